#include "core/jobs/suggestions.h"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace frobscope::jobs {
namespace {

/// Levenshtein's distance, ignoring the case of `typed`.
std::size_t editDistance(std::string_view typed, std::string_view name) {
    std::vector<std::size_t> row(name.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char c : typed) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced =
                diagonal + (std::tolower(static_cast<unsigned char>(c)) == name[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string suggestion(std::string_view typed, const std::vector<std::string>& names) {
    if (names.empty())
        return "There is none to choose from.";
    constexpr std::size_t longestCompared = 40;
    const std::string& nearest = *std::ranges::min_element(
        names, {}, [&](const std::string& name) { return editDistance(typed.substr(0, longestCompared), name); });
    std::string all;
    for (const std::string& name : names)
        all.append(all.empty() ? "" : ", ").append(name);
    return "Did you mean \"" + nearest + "\"? The choices are: " + all + ".";
}

} // namespace frobscope::jobs
