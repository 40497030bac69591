#include "core/jobs/files/text_file.h"

#include "core/base/errors.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
#include <QStringDecoder>

namespace frobscope::jobs {

QByteArray asUtf8(const QByteArray& bytes) {
    if (QByteArrayView(bytes).isValidUtf8())
        return bytes;
    constexpr std::u16string_view upper = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
    QString text = QString::fromLatin1(bytes);
    for (QChar& c : text)
        if (c.unicode() >= 0x80 && c.unicode() < 0xa0)
            c = upper[c.unicode() - 0x80];
    return text.toUtf8();
}

QString readTextFile(const QString& path, qint64 mostBytes) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        throw InvalidInput("Cannot read " + path.toStdString() + ": " +
                           (QFileInfo(path).isFile() ? file.errorString().toStdString() : "there is no such file") +
                           ".");
    if (file.size() > mostBytes)
        throw LimitExceeded(path.toStdString() + " is larger than the limit of " +
                            std::to_string(mostBytes / 1'000'000) + " MB.");
    const QByteArray bytes = file.readAll();
    auto encoding = QStringConverter::encodingForData(bytes);
    // Without a mark, UTF-16 shows by a zero beside the first character, which is plain in all our formats.
    if (!encoding && bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        encoding = bytes[0] == 0 ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
    QString text = encoding ? QString(QStringDecoder(*encoding).decode(bytes)) : QString::fromUtf8(asUtf8(bytes));
    return text.replace("\r\n", "\n").replace('\r', '\n');
}

// With a buffer, Qt 6.4 would overlook that the last write failed. After a short write only the next tells the cause.
std::optional<QString> replaceFile(const QString& path, QByteArrayView content) {
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        return file.errorString();
    for (qint64 written = 0; !content.isEmpty(); content = content.sliced(written)) {
        written = file.write(content.data(), content.size());
        if (written <= 0)
            return file.errorString();
    }
    return file.commit() ? std::nullopt : std::optional(file.errorString());
}

} // namespace frobscope::jobs
