#pragma once

#include "core/base/progress.h"
#include "core/bounds/arguments/candidate.h"

#include <map>

namespace frobscope::bounds {

enum class Criteria { All, Lauter };

/// Applies the arguments to real Weil polynomials for one q, and remembers what it learns of their factors.
/// For one thread; `progress` must outlive it.
class Judge {
public:
    Judge(const PrimePower& q, Criteria criteria, const Progress& progress)
        : power_(q), q_(NTL::power(q.prime, q.exponent)), criteria_(criteria), progress_(progress) {}

    /// With the first argument that removes it, if any does. \pre h is a real Weil polynomial.
    Candidate judge(const NTL::ZZX& h);
    Candidate judge(std::vector<IntegerFactor> factors);
    /// One argument by itself. \pre For those after `genus_2`, the genus is at least 3.
    std::optional<Removal> apply(Argument argument, const Candidate& candidate);

private:
    Candidate judge(NTL::ZZX h, std::vector<IntegerFactor> factors);
    [[nodiscard]] bool isOrdinary(const NTL::ZZX& f) const { return NTL::ConstTerm(f) % power_.prime != 0; }
    long indexOf(const NTL::ZZX& f);

    std::optional<Removal> hondaTate(const Candidate& candidate);
    [[nodiscard]] std::optional<Removal> maximalGenus(const Candidate& candidate) const;
    [[nodiscard]] std::optional<Removal> supersingular(const Candidate& candidate) const;
    [[nodiscard]] std::optional<Removal> hermitian(const Candidate& candidate) const;
    // In genus_two.cpp.
    std::optional<Removal> genusTwo(const Candidate& candidate);
    // In covers.cpp.
    static std::optional<Removal> resultantOne(const Candidate& candidate);
    std::optional<Removal> resultantTwo(const Candidate& candidate);
    std::optional<Removal> ellipticFactor(const Candidate& candidate);
    /// Empty if the candidate may be a double cover of a curve with these factors.
    std::optional<Companion> obstacleToCover(const Candidate& candidate, std::vector<IntegerFactor> quotient);
    // In descent.cpp.
    [[nodiscard]] std::optional<Removal> descent(const Candidate& candidate) const;

    PrimePower power_;
    ZZ q_;
    Criteria criteria_;
    const Progress& progress_;
    std::map<NTL::ZZX, long, PolynomialOrder> indices_;
    std::map<NTL::ZZX, std::shared_ptr<const Removal>, PolynomialOrder> quotients_;
};

/// False also if n is too large to factor. \pre n != 0
bool isKnownSquarefree(const ZZ& n);

} // namespace frobscope::bounds
