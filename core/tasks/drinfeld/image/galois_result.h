#pragma once

#include "core/drinfeld/image/frobenius_statistics.h"
#include "core/drinfeld/image/level.h"

#include <QJsonObject>

namespace frobscope {

/// The result object of the task `galois`, without `statistics`.
QJsonObject toJson(const GaloisImage& image);

QJsonObject toJson(const ExactImage& exact);
QJsonObject toJson(const FiniteField& field, const LevelImage& level);
QJsonObject toJson(const FiniteField& field, const FrobeniusStatistics& statistics);

} // namespace frobscope
