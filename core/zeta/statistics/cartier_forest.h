#pragma once

#include "core/zeta/padic/cartier_matrix.h"
#include "core/zeta/statistics/rational_curve.h"
#include "core/zeta/statistics/remainder_forest.h"

#include <map>

namespace frobscope::zeta {

/// The Cartier matrices of one curve y^m = f at many primes. The steps that raise the exponent of f are, modulo p,
/// integer matrices that do not depend on p, so a RemainderForest serves each block of the matrix.
class CartierForest {
public:
    /// With `diagonal`, only the blocks that the trace needs are filled in.
    /// \pre `primes` ascend, lie above m and are ordinary for the curve.
    CartierForest(RationalCurve::Cover cover, std::span<const long> primes, bool diagonal, const Progress& progress);

    /// Computes the products for the next of those primes, and forgets the earlier ones.
    void prepare(std::span<const long> primes, const Progress& progress);

    /// \pre `reduction` is the cover modulo a prime of the last prepare().
    [[nodiscard]] CartierMatrix matrixOf(const curves::SuperellipticCurve& reduction) const;

private:
    struct Block {
        RemainderForest numerators;
        RemainderForest divisors;
        std::map<long, std::pair<RemainderForest::Residues, long>> prepared = {};
    };

    /// Of those primes, the ones at which the differentials over y^j go to those over y^l.
    [[nodiscard]] std::vector<long> primesOf(long j, long l, std::span<const long> primes) const;

    RationalCurve::Cover cover_;
    ZZ denominator_;
    std::map<std::pair<long, long>, Block> blocks_;
};

} // namespace frobscope::zeta
