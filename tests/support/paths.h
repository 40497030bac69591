#pragma once

#include <QString>

namespace frobscope::test {

/// A path below the project's root.
QString sourcePath(const QString& relative);
/// The built program.
QString programPath();

/// Empty if the file cannot be read.
QByteArray contentOf(const QString& path);

} // namespace frobscope::test
