#include "ui/export/write_file.h"

#include <QSaveFile>

namespace frobscope::ui {

void writeFile(const QString& path, const QByteArray& content) {
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size() || !file.commit())
        throw WriteError(("Cannot write " + path + ": " + file.errorString() + ".").toStdString());
}

} // namespace frobscope::ui
