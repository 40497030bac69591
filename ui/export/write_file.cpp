#include "ui/export/write_file.h"

#include "core/jobs/files/text_file.h"

namespace frobscope::ui {

void writeFile(const QString& path, const QByteArray& content) {
    if (const auto cause = jobs::replaceFile(path, content))
        throw WriteError(("Cannot write " + path + ": " + *cause + ".").toStdString());
}

} // namespace frobscope::ui
