#pragma once

#include <QByteArray>
#include <QString>
#include <stdexcept>

namespace frobscope::ui {

/// Its message names the file and the cause.
class WriteError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Replaces the file atomically: on failure the old one stays whole. \throws WriteError
void writeFile(const QString& path, const QByteArray& content);

} // namespace frobscope::ui
