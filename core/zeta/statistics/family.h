#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/base/shard.h"
#include "core/weil/l_polynomial.h"

#include <functional>
#include <map>

// Frobenius across the members of a family of curves over one field, with one parameter.
namespace frobscope::zeta {

/// The L of each value of the parameter, by its code. Empty where the equation defines no curve.
using FamilyValues = std::map<long, std::optional<weil::LPolynomial>>;

struct FamilyRequest {
    static constexpr long largestField = 1L << 20;
    /// Of the values that are done, one in so many also gets the independent checks of zetaFunction().
    static constexpr long checkedOneIn = 64;

    FiniteField field;
    std::function<std::optional<BivariatePolynomial>(const FieldElement&)> equationAt; ///< Called on several threads.
    Shard shard;
};

/// Adds to `values`, which holds the first of the shard's values or none, all the others. Calls `sofar` after each
/// batch. \throws LimitExceeded if a member is out of reach, or all of them would take more than 48 hours.
void runFamily(const FamilyRequest& request, FamilyValues& values, Progress& progress,
               const std::function<void()>& sofar);

/// Over the members: the values at which the genus is greatest.
struct FamilyStatistics {
    struct Record {
        long points = 0;
        std::vector<long> at;
    };

    FamilyStatistics(const FamilyValues& values, long bins);

    long genus = 0;
    std::vector<std::pair<long, const weil::LPolynomial*>> members; ///< They point into the values.
    std::vector<long> degenerate;
    ZZ traceSum;
    ZZ squareSum;
    std::vector<double> moments; ///< The means of the first 8 powers of the trace over sqrt(q); none without a member.
    std::vector<long> histogram; ///< Of that, from -2g to 2g.
    long isogenyClasses = 0;
    Record most;
    Record fewest;
};

/// The floor of bins (trace/sqrt(q) + 2g)/4g, exactly; but the value 2g goes in the last bin. \pre genus > 0
long traceBin(long trace, long q, long genus, long bins);

} // namespace frobscope::zeta
