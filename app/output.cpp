#include "app/output.h"

#include <QJsonDocument>
#include <iostream>
#include <system_error>
#include <unistd.h>

namespace frobscope::app {
namespace {

int resultDescriptor = STDOUT_FILENO;

} // namespace

void reserveStandardOutput() {
    if (const int copy = dup(STDOUT_FILENO); copy >= 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0)
        resultDescriptor = copy;
}

void printOut(std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = write(resultDescriptor, text.data(), text.size());
        if (written < 0 && errno != EINTR)
            throw std::system_error(errno, std::generic_category(), "Cannot write to standard output");
        text.remove_prefix(std::max<ssize_t>(written, 0));
    }
}

void printResult(const QJsonObject& result) {
    printOut(QJsonDocument(result).toJson(QJsonDocument::Compact).append('\n').toStdString());
}

void printWarning(std::string_view message) {
    if (!message.empty())
        std::cerr << "frobscope: warning: " << message << '\n';
}

void printError(std::string_view message) {
    std::cerr << "frobscope: " << message << '\n';
}

} // namespace frobscope::app
