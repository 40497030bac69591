#include "core/bounds/arguments/candidate.h"

#include "core/weil/weil_roots.h"

#include <array>

namespace frobscope::bounds {

std::string_view name(Argument argument) {
    return std::array{"resultant_1",   "places",    "honda_tate",  "genus_2",         "maximal_genus",
                      "supersingular", "hermitian", "resultant_2", "elliptic_factor", "descent"}
        .at(static_cast<std::size_t>(argument));
}

std::vector<ZZ> placesOf(const NTL::ZZX& h, const PrimePower& q, long count) {
    // N_n is the sum of the d a_d over the divisors d of n.
    std::vector<ZZ> places = weil::fromRealWeilPolynomial(h, q).pointCounts(count);
    for (long d = 1; d <= count; ++d) {
        for (long multiple = 2 * d; multiple <= count; multiple += d)
            places[multiple - 1] -= places[d - 1];
        places[d - 1] /= d;
    }
    return places;
}

} // namespace frobscope::bounds
