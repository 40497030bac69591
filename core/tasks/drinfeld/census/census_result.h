#pragma once

#include "core/drinfeld/census/census.h"
#include "core/jobs/json.h"

#include <QJsonObject>

namespace frobscope::tasks {

using jobs::toJson;

/// The job that gives this request, in a normal form and without its shard.
QJsonObject toJson(const drinfeld::CensusRequest& request);

QJsonObject toJson(const drinfeld::CensusRequest& request, const drinfeld::CensusCounts& counts);

/// The counts of such a result. \throws InvalidInput if it is damaged.
drinfeld::CensusCounts storedCounts(const FiniteField& field, const QJsonObject& result);

} // namespace frobscope::tasks
