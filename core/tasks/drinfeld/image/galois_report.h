#pragma once

#include "core/drinfeld/image/frobenius_statistics.h"
#include "core/drinfeld/image/galois_image.h"
#include "core/drinfeld/image/level.h"
#include "core/report/report.h"

namespace frobscope::tasks {

/// `statistics` may be null, or still running: the report is then unfinished.
report::Report galoisReport(const drinfeld::GaloisImage& image, const std::optional<drinfeld::LevelImage>& level,
                            const drinfeld::FrobeniusStatistics* statistics);

// Its parts. Each adds its sections and their details.
void addSubgroups(report::Report& report, const drinfeld::GaloisImage& image);
void addSwitchingGraph(report::Report& report, const drinfeld::GaloisImage& image);
void addStatistics(report::Report& report, const drinfeld::GaloisImage& image,
                   const drinfeld::FrobeniusStatistics& statistics);
void addPlaces(report::Report& report, const drinfeld::GaloisImage& image,
               const drinfeld::FrobeniusStatistics* statistics);

/// One frame for each step of the proof, drawn by `picture`. A long run of places that prove nothing is cut short.
std::vector<report::Aspect> timeline(const drinfeld::GaloisImage& image,
                                     const std::function<report::Picture(std::size_t step)>& picture);

} // namespace frobscope::tasks
