#pragma once

#include "core/weil/angle_rank.h"

// What L tells about an abelian variety up to isogeny, by the theorems of Honda and Tate.
namespace frobscope::weil {

struct IsogenyClass {
    static constexpr long largestDimension = 20;
    struct Factor {
        LPolynomial l; ///< Of a simple abelian variety.
        long multiplicity = 1;
    };

    /// \throws InvalidInput, with the reason, if no abelian variety has this L; LimitExceeded
    IsogenyClass(LPolynomial polynomial, const Progress& progress);

    [[nodiscard]] bool isSimple() const { return factors.size() == 1 && factors[0].multiplicity == 1; }

    LPolynomial l;
    std::vector<Factor> factors; ///< By dimension, then by coefficients.
    long endomorphismDegree = 1;
    bool geometricallySimple = false;
    AngleRank angles;
};

/// \throws as IsogenyClass does.
std::vector<IsogenyClass::Factor> simpleFactors(const LPolynomial& l, const Progress& progress);
/// The least r for which all endomorphisms are defined over F_(q^r).
long endomorphismDegree(const LPolynomial& l, const Progress& progress);

struct Comparison {
    std::optional<long> isogenousOver; ///< The least r for which they are isogenous over F_(q^r).
    long commonDimension = 0;          ///< Of the largest abelian variety that is a factor of both over F_q.
};

/// \pre Both are over one field.
Comparison compare(const LPolynomial& first, const LPolynomial& second, const Progress& progress);

/// From the coefficients of L or of the polynomial of Frobenius, constant term first.
/// \throws InvalidInput if they are neither, since the functional equation fails.
LPolynomial lFromEitherPolynomial(std::vector<ZZ> coefficients, const PrimePower& q);

} // namespace frobscope::weil
