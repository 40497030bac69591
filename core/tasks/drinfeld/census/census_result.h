#pragma once

#include "core/drinfeld/census/census.h"

#include <QJsonObject>

namespace frobscope {

/// The job that gives this request, in a normal form and without its shard.
QJsonObject toJson(const CensusRequest& request);

QJsonObject toJson(const CensusRequest& request, const CensusCounts& counts);

/// The counts of such a result. \throws InvalidInput if it is damaged.
CensusCounts storedCounts(const FiniteField& field, const QJsonObject& result);

} // namespace frobscope
