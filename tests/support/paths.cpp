#include "tests/support/paths.h"

#include <QFile>

namespace frobscope::test {

QString sourcePath(const QString& relative) {
    return FROBSCOPE_SOURCE_DIR "/" + relative;
}

QString programPath() {
    return FROBSCOPE_BINARY_DIR "/frobscope";
}

QByteArray contentOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace frobscope::test
