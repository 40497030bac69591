#pragma once

#include "core/drinfeld/image/frobenius_statistics.h"
#include "core/drinfeld/image/level.h"
#include "core/jobs/json.h"

#include <QJsonObject>

namespace frobscope::tasks {

using jobs::toJson;

/// The result object of the task `galois`, without `statistics`.
QJsonObject toJson(const drinfeld::GaloisImage& image);

QJsonObject toJson(const drinfeld::ExactImage& exact);
QJsonObject toJson(const FiniteField& field, const drinfeld::LevelImage& level);
QJsonObject toJson(const FiniteField& field, const drinfeld::FrobeniusStatistics& statistics);

} // namespace frobscope::tasks
