#include "core/base/duration.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace frobscope {

std::string roughDuration(double seconds) {
    constexpr std::array<std::pair<double, const char*>, 6> units{
        {{3.156e7, " years"}, {86400, " days"}, {3600, " hours"}, {60, " minutes"}, {1, " s"}, {1e-3, " ms"}}};
    if (seconds > 1e6 * units[0].first)
        return "10^" + std::to_string(std::lround(std::log10(seconds / units[0].first))) + " years";
    for (const auto& [length, unit] : units)
        if (seconds >= 1.5 * length) {
            const double digit = std::pow(10, std::max(0.0, std::floor(std::log10(seconds / length)) - 1));
            return std::to_string(std::lround(std::round(seconds / length / digit) * digit)) + unit;
        }
    return "1 ms";
}

} // namespace frobscope
