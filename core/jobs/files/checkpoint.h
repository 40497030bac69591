#pragma once

#include <QJsonObject>
#include <chrono>
#include <optional>

namespace frobscope::jobs {

/// A file that holds how far one job has come. It is replaced atomically, and never if it could not be read.
class Checkpoint {
public:
    static constexpr int version = 1;

    /// Saves every 10 s, or as often as FROBSCOPE_CHECKPOINT_SECONDS says.
    explicit Checkpoint(QString path);

    /// The stored state; empty if there is no file yet. `job` names the work, its shard included.
    /// \throws InvalidInput if the file is damaged, newer, or belongs to another job.
    std::optional<QJsonObject> resume(const QJsonObject& job);

    [[nodiscard]] bool due() const;
    /// \pre resume() has been called. \throws InvalidInput if the file cannot be written.
    void save(const QJsonObject& state);

private:
    [[noreturn]] void refuse(const std::string& complaint) const;

    QString path_;
    QJsonObject job_;
    std::chrono::duration<double> interval_;
    std::chrono::steady_clock::time_point saved_;
};

} // namespace frobscope::jobs
