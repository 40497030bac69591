#pragma once

#include <QString>
#include <QStringDecoder>
#include <optional>

namespace frobscope::app {

/// Reads lines from a file or a pipe as they arrive, in bounded memory. A byte-order mark selects UTF-8, UTF-16 or
/// UTF-32; without one a line is UTF-8, or else Windows-1252. Lines end with LF, CRLF or CR.
class LineReader {
public:
    static constexpr qsizetype longestLine = 16'000'000;

    struct Line {
        QByteArray text;
        long number = 0;
        bool tooLong = false; ///< Then `text` is empty.
    };

    /// "-" is standard input. \throws std::runtime_error, naming the file, here and in next().
    explicit LineReader(const QString& path, qsizetype longest = longestLine);
    LineReader(const LineReader&) = delete;
    LineReader& operator=(const LineReader&) = delete;
    ~LineReader();

    /// Empty at the end of the input.
    std::optional<Line> next();

private:
    bool refill();
    QByteArray readSome();
    [[noreturn]] void fail() const;

    QString path_;
    qsizetype longest_;
    int descriptor_;
    std::optional<QStringDecoder> decoder_;
    bool started_ = false;
    bool afterCarriageReturn_ = false;
    QByteArray buffer_;
    qsizetype at_ = 0;
    long lines_ = 0;
};

} // namespace frobscope::app
