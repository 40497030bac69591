#include "tests/support/paths.h"

namespace frobscope::test {

QString sourcePath(const QString& relative) {
    return FROBSCOPE_SOURCE_DIR "/" + relative;
}

QString programPath() {
    return FROBSCOPE_BINARY_DIR "/frobscope";
}

} // namespace frobscope::test
