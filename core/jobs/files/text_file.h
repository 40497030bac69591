#pragma once

#include <QString>
#include <optional>

namespace frobscope::jobs {

/// UTF-8 as it is; anything else is taken as Windows-1252.
QByteArray asUtf8(const QByteArray& bytes);
/// The text of a whole file as people save them: UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order
/// mark, with any line ends. \throws InvalidInput, naming the file; LimitExceeded above `mostBytes`.
QString readTextFile(const QString& path, qint64 mostBytes);
/// Replaces the file atomically: on failure the old one stays whole. Returns the cause of a failure.
[[nodiscard]] std::optional<QString> replaceFile(const QString& path, QByteArrayView content);

} // namespace frobscope::jobs
