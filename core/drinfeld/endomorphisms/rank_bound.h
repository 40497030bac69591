#pragma once

#include "core/base/random.h"
#include "core/drinfeld/endomorphisms/endomorphism_ring.h"

#include <deque>

namespace frobscope::drinfeld {

/// An upper bound on the geometric rank. At a place whose height is the inseparable degree, Frobenius generates a
/// field that holds the separable part of the ring. A subfield that two such fields share shows in how their
/// polynomials factor modulo every prime of A, so one prime can rule it out.
class RankBound {
public:
    RankBound(const ResidueContext& context, long moduleRank)
        : context_(context), moduleRank_(moduleRank), upper_(moduleRank) {}

    [[nodiscard]] long upper() const { return upper_; }
    /// Empty while the bound is the rank of the module.
    [[nodiscard]] const std::optional<RankCertificate>& certificate() const { return certificate_; }
    /// `known` is the rank of a subring, which divides that of the ring.
    void add(const ClosedPoint& place, const PolynomialOverA& polynomial, long height, long known, Random& random);
    /// After the known rank has grown: ranks that are no multiples of it drop out.
    void update(long known);

private:
    struct Frobenius {
        ClosedPoint name;
        PolynomialOverA polynomial;
        long height = 1;
        std::vector<std::vector<long>> patterns = {}; ///< For each prime. Empty where a factor is repeated.
    };

    const std::vector<long>& pattern(Frobenius& place, std::size_t prime) const;
    void adopt(const RankCertificate& certificate, long known);

    const ResidueContext& context_;
    long moduleRank_;
    long upper_;
    std::deque<ResidueField> primes_;
    std::deque<Frobenius> places_;
    std::optional<RankCertificate> certificate_;
};

} // namespace frobscope::drinfeld
