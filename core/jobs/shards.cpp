#include "core/jobs/shards.h"

#include "core/base/unicode.h"
#include "core/jobs/json.h"
#include "core/jobs/run_job.h"

#include <QRegularExpression>

namespace frobscope::jobs {
namespace {

constexpr long mostShards = 1'000'000'000;

std::string differenceOf(const QJsonObject& first, const QJsonObject& second) {
    for (const QString& key : first.keys() + second.keys())
        if (first[key] != second[key])
            return "\"" + key.toStdString() + "\" is " + abridged(inputText(first[key]).toStdString()) +
                   " in one and " + abridged(inputText(second[key]).toStdString()) + " in the other";
    return {};
}

} // namespace

Parameter shardParameter() {
    return {"shard", Parameter::Kind::Formula, Parameter::Role::Optional, "Shard",
            "i/n: do only part i of n, from 0; frobscope merge adds the parts"};
}

Shard readShard(const Job& job) {
    if (!job.has("shard"))
        return {};
    return job.read("shard", [](const std::string& text) {
        static const QRegularExpression pair(R"(^\s*\[?\s*(-?\d{1,18})\s*[/,]\s*(-?\d{1,18})\s*\]?\s*$)");
        const QRegularExpressionMatch match = pair.match(QString::fromStdString(text));
        if (!match.hasMatch())
            throw InvalidInput("A shard is written [i, n] or i/n, not " + abridged(text) + ".");
        const Shard shard{match.captured(1).toLong(), match.captured(2).toLong()};
        if (shard.index < 0 || shard.index >= shard.count)
            throw InvalidInput("Shard i of n needs 0 <= i < n, and " + text + " does not have that.");
        if (shard.count > mostShards)
            throw LimitExceeded("A job may have at most " + std::to_string(mostShards) + " shards.");
        return shard;
    });
}

void stampResult(QJsonObject& result, const QJsonObject& normalJob, const Shard& shard) {
    result["job"] = normalJob;
    if (shard.count > 1)
        result["shard"] = QJsonArray{toJson(shard.index), toJson(shard.count)};
}

Outcome mergeShards(const std::vector<ShardResult>& shards) {
    if (shards.empty())
        throw InvalidInput("There is no result to merge.");
    const QJsonObject job = shards[0].result["job"].toObject();
    std::map<long, const ShardResult*> byIndex;
    long count = 0;
    for (const ShardResult& shard : shards) {
        if (shard.result.contains("error"))
            throw InvalidInput(shard.source + " holds an error, not a result: " +
                               shard.result["error"]["message"].toString().toStdString());
        if (!shard.result["job"].isObject())
            throw InvalidInput(shard.source + " is not the result of a task that has shards.");
        if (const std::string difference = differenceOf(job, shard.result["job"].toObject()); !difference.empty())
            throw InvalidInput(shards[0].source + " and " + shard.source +
                               " are shards of different jobs: " + difference + ".");
        const Shard part = readShard(Job(shard.result));
        if (count != 0 && part.count != count)
            throw InvalidInput(shards[0].source + " is one of " + std::to_string(count) + " shards, but " +
                               shard.source + " is one of " + std::to_string(part.count) + ".");
        count = part.count;
        if (const auto [earlier, isNew] = byIndex.emplace(part.index, &shard); !isNew)
            throw InvalidInput("Shard " + std::to_string(part.index) + " is repeated: in " + earlier->second->source +
                               " and in " + shard.source + ".");
    }
    std::vector<QJsonObject> results;
    for (long index = 0; index < count; ++index) {
        if (!byIndex.contains(index))
            throw InvalidInput("Shard " + std::to_string(index) + " of " + std::to_string(count) + " is missing" +
                               (count - std::ssize(byIndex) > 1
                                    ? ", and " + std::to_string(count - std::ssize(byIndex) - 1) + " more."
                                    : "."));
        results.push_back(byIndex[index]->result);
    }
    return mergeResults(job, results);
}

long storedCount(const QJsonValue& value) {
    bool read = false;
    const long count = inputText(value).toLong(&read);
    if (!read || count < 0)
        throw InvalidInput("A stored result is damaged: it has \"" + abridged(inputText(value).toStdString()) +
                           "\" where a count belongs.");
    return count;
}

} // namespace frobscope::jobs
