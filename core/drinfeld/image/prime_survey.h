#pragma once

#include "core/drinfeld/image/galois_image.h"

#include <functional>

namespace frobscope::drinfeld {

/// The Galois image of one module at every prime l up to some degree.
struct PrimeSurvey {
    static constexpr long mostPrimes = 2000;

    struct Entry {
        TorsionPrime l;
        Verdict verdict = Verdict::Undecided;
        ZZ determinantIndex;
        std::optional<ExactImage> exact;
    };

    DrinfeldModule module;
    long degree = 1;
    long primes = 0;
    std::vector<Entry> entries = {}; ///< In standard order; fewer than `primes` while it runs.
};

/// The greatest degree up to which there are at most that many primes, about; 0 if there is none.
long degreeForPrimes(const FiniteField& field, long most);

/// Calls `partial`, unless it is empty, whenever a partial result is due. \pre The degree has at most mostPrimes.
PrimeSurvey surveyPrimes(const DrinfeldModule& module, long degree, Progress& progress,
                         const std::function<void(const PrimeSurvey&)>& partial = {});

} // namespace frobscope::drinfeld
