#pragma once

#include "core/drinfeld/image/frobenius_statistics.h"
#include "core/drinfeld/image/galois_image.h"
#include "core/drinfeld/image/level.h"
#include "core/report/report.h"

namespace frobscope {

/// `statistics` may be null, or still running: the report is then unfinished.
Report galoisReport(const GaloisImage& image, const std::optional<LevelImage>& level,
                    const FrobeniusStatistics* statistics);

// Its parts. Each adds its sections and their details.
void addSubgroups(Report& report, const GaloisImage& image);
void addSwitchingGraph(Report& report, const GaloisImage& image);
void addStatistics(Report& report, const GaloisImage& image, const FrobeniusStatistics& statistics);
void addPlaces(Report& report, const GaloisImage& image, const FrobeniusStatistics* statistics);

/// One frame for each step of the proof, drawn by `picture`. A long run of places that prove nothing is cut short.
std::vector<Aspect> timeline(const GaloisImage& image, const std::function<Picture(std::size_t step)>& picture);

} // namespace frobscope
