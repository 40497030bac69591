#pragma once

#include "core/base/shard.h"
#include "core/jobs/job.h"
#include "core/jobs/task.h"

// Jobs that run in parts. The result of such a task holds `job`, its input in a normal form, and `shard` if it is one.
namespace frobscope::jobs {

Parameter shardParameter();

/// From [i, n] or "i/n". \throws InvalidInput
Shard readShard(const Job& job);

/// Puts `job` and `shard` into a result.
void stampResult(QJsonObject& result, const QJsonObject& normalJob, const Shard& shard);

struct ShardResult {
    std::string source; ///< Where it was read, for messages.
    QJsonObject result;
};

/// The outcome of the whole job. \throws InvalidInput unless these are all the shards of one job, each once.
Outcome mergeShards(const std::vector<ShardResult>& shards);

/// A count in a stored result. \throws InvalidInput if it is none.
long storedCount(const QJsonValue& value);

} // namespace frobscope::jobs
