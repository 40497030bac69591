#include "app/commands/line_reader.h"

#include "core/jobs/files/text_file.h"

#include <QFile>
#include <algorithm>
#include <fcntl.h>
#include <system_error>
#include <unistd.h>

namespace frobscope::app {

LineReader::LineReader(const QString& path, qsizetype longest)
    : path_(path), longest_(longest),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(QFile::encodeName(path).constData(), O_RDONLY)) {
    if (descriptor_ < 0)
        fail();
}

LineReader::~LineReader() {
    close(descriptor_);
}

void LineReader::fail() const {
    throw std::system_error(errno, std::generic_category(), ("Cannot read " + path_).toStdString());
}

QByteArray LineReader::readSome() {
    // read() returns what a pipe holds, so a program can wait for each answer before it sends the next job.
    QByteArray bytes(1 << 16, Qt::Uninitialized);
    ssize_t count = 0;
    while ((count = read(descriptor_, bytes.data(), bytes.size())) < 0)
        if (errno != EINTR)
            fail();
    bytes.truncate(count);
    return bytes;
}

bool LineReader::refill() {
    const QByteArray bytes = readSome();
    if (!std::exchange(started_, true))
        if (const auto encoding = QStringConverter::encodingForData(bytes, u'{'))
            decoder_.emplace(*encoding);
    buffer_ = decoder_ ? QString(decoder_->decode(bytes)).toUtf8() : bytes;
    at_ = 0;
    return !bytes.isEmpty();
}

std::optional<LineReader::Line> LineReader::next() {
    Line line{{}, ++lines_, false};
    while (at_ < buffer_.size() || refill()) {
        if (at_ < buffer_.size() && std::exchange(afterCarriageReturn_, false) && buffer_.at(at_) == '\n')
            ++at_;
        const auto* const start = buffer_.cbegin() + at_;
        const auto* const end = std::find_if(start, buffer_.cend(), [](char c) { return c == '\n' || c == '\r'; });
        line.tooLong = line.tooLong || line.text.size() + (end - start) > longest_;
        if (line.tooLong)
            line.text.clear();
        else
            line.text.append(start, end - start);
        at_ = end - buffer_.cbegin() + 1;
        if (end != buffer_.cend()) {
            afterCarriageReturn_ = *end == '\r';
            line.text = jobs::asUtf8(line.text);
            return line;
        }
    }
    line.text = jobs::asUtf8(line.text);
    return line.text.isEmpty() && !line.tooLong ? std::nullopt : std::optional(line);
}

} // namespace frobscope::app
