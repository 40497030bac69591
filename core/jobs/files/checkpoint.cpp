#include "core/jobs/files/checkpoint.h"

#include "core/base/errors.h"
#include "core/jobs/files/text_file.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QJsonDocument>

namespace frobscope::jobs {
namespace {

constexpr QLatin1String checkpointFormat("frobscope checkpoint");

QString digestOf(const QJsonValue& job, const QJsonValue& state) {
    const QJsonDocument both(QJsonObject{{"job", job}, {"state", state}});
    return QCryptographicHash::hash(both.toJson(QJsonDocument::Compact), QCryptographicHash::Sha256).toHex();
}

} // namespace

Checkpoint::Checkpoint(QString path)
    : path_(std::move(path)), interval_(qEnvironmentVariable("FROBSCOPE_CHECKPOINT_SECONDS", "10").toDouble()) {}

void Checkpoint::refuse(const std::string& complaint) const {
    throw InvalidInput("The checkpoint " + path_.toStdString() + " " + complaint);
}

std::optional<QJsonObject> Checkpoint::resume(const QJsonObject& job) {
    job_ = job;
    if (!QFileInfo::exists(path_))
        return std::nullopt;
    const std::string untouched = " It is left as it is; remove it or name another file to start afresh.";
    QFile file(path_);
    if (!QFileInfo(path_).isFile() || !file.open(QIODevice::ReadOnly))
        refuse("cannot be read." + untouched);
    const QJsonObject stored = QJsonDocument::fromJson(file.readAll()).object();
    if (stored["format"] == checkpointFormat && stored["version"].toInt() > version)
        refuse("was written by a newer Frobscope." + untouched);
    if (stored["format"] != checkpointFormat || stored["version"] != version ||
        stored["sha256"] != digestOf(stored["job"], stored["state"]))
        refuse("is damaged, or is no checkpoint." + untouched);
    if (stored["job"] != job)
        refuse("belongs to another job or shard." + untouched);
    return stored["state"].toObject();
}

bool Checkpoint::due() const {
    return std::chrono::steady_clock::now() - saved_ >= interval_;
}

void Checkpoint::save(const QJsonObject& state) {
    const QJsonObject stored{{"format", checkpointFormat},
                             {"version", version},
                             {"job", job_},
                             {"state", state},
                             {"sha256", digestOf(job_, state)}};
    if (const auto cause = replaceFile(path_, QJsonDocument(stored).toJson(QJsonDocument::Compact).append('\n')))
        refuse("cannot be written: " + cause->toStdString() + ".");
    saved_ = std::chrono::steady_clock::now();
}

} // namespace frobscope::jobs
