#pragma once

#include "core/drinfeld/image/galois_image.h"

#include <functional>
#include <map>

namespace frobscope::drinfeld {

/// How many places have each ClassType.
struct TypeCounts {
    std::array<long, groups::classTypes.size()> counts = {};

    long& operator[](groups::ClassType type) { return counts[static_cast<std::size_t>(type)]; }
    long operator[](groups::ClassType type) const { return counts[static_cast<std::size_t>(type)]; }
    [[nodiscard]] long total() const { return counts[0] + counts[1] + counts[2] + counts[3]; }
};

/// The classes of Frobenius in GL(2, F_l) over the first places in standard order, less the bad ones and l(u).
struct FrobeniusStatistics {
    static constexpr long mostPlaces = 1'000'000;
    static constexpr std::size_t mostListed = 10'000;

    /// Trace and determinant are given by their positions in standard order.
    struct ClassKey {
        ZZ trace;
        ZZ determinant;
        bool scalar = false;

        friend bool operator<(const ClassKey& left, const ClassKey& right);
    };
    struct Tally {
        groups::ConjugacyClass conjugacy;
        long count = 0;
    };

    long asked = 0;
    long visited = 0; ///< Below `asked` while the count is running.
    TypeCounts types = {};
    std::map<long, TypeCounts> byDegree = {};
    std::map<ClassKey, Tally> classes = {};
    /// Empty if F_l is too large for a Classifier to know orders.
    std::map<ZZ, long> projectiveOrders = {};
    bool hasOrders = false;
    std::vector<TypeCounts> history = {}; ///< `types` at a few hundred moments, evenly spread on a logarithmic scale.
    std::vector<PlaceClass> listed = {};  ///< The first `mostListed` places.
};

/// Uses progress.threads(), and calls `partial`, unless it is empty, whenever a partial result is due.
/// \pre 0 <= places <= FrobeniusStatistics::mostPlaces.
FrobeniusStatistics frobeniusStatistics(const MinimalModel& model, const TorsionPrime& l, long places,
                                        Progress& progress,
                                        const std::function<void(const FrobeniusStatistics&)>& partial = {});

} // namespace frobscope::drinfeld
