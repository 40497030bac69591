#pragma once

#include "core/algebra/integers/long_products.h"

namespace frobscope::zeta {

/// The products M(1) M(2) ... M(n) modulo p for many pairs (n, p), where M(t) = constant + t slope is an integer
/// matrix, by accumulating remainder trees (Costa, Gerbicz and Harvey 2014; Harvey and Sutherland 2014). Each call
/// grows a few trees. Only the first rows of the product so far pass to the next, modulo the primes still to come.
class RemainderForest {
public:
    struct Query {
        long length = 0;
        long prime = 2;
    };

    /// The first rows of a product modulo its prime, one after the other.
    using Residues = std::vector<long>;

    /// `primes` is the product of all that will be asked for.
    RemainderForest(NTL::mat_ZZ constant, NTL::mat_ZZ slope, long rows, ZZ primes);

    /// \pre The lengths ascend, also from one call to the next.
    std::vector<Residues> next(std::span<const Query> queries, const Progress& progress);

private:
    struct Tree;

    /// Takes the trees of the last call into the product so far.
    void carry(const Progress& progress);
    [[nodiscard]] NTL::mat_ZZ steps(long done, long length, const Progress& progress) const;
    [[nodiscard]] Tree grow(std::span<const Query> queries, long done, const Progress& progress) const;

    NTL::mat_ZZ constant_;
    NTL::mat_ZZ slope_;
    NTL::mat_ZZ carried_;
    ZZ remaining_;
    std::vector<std::pair<NTL::mat_ZZ, ZZ>> uncarried_; ///< The product and the primes of each tree of the last call.
    long length_ = 0;
};

} // namespace frobscope::zeta
