#pragma once

#include "core/drinfeld/drinfeld_module.h"

namespace frobscope::drinfeld {

/// The minimal model u + g tau + Delta tau^2 of a module of rank 2, and what can be read from g and Delta alone. It is
/// the isomorphic module whose g and Delta are polynomials of the least degrees.
class MinimalModel {
public:
    /// A product of distinct primes, at each of which g and Delta have these valuations.
    struct Part {
        FqPolynomial primes;
        long inG = 0; ///< 0 if g = 0.
        long inDelta = 0;
    };
    /// The index in F_l^* of the determinants of the Galois image.
    struct DeterminantIndex {
        ZZ arithmetic; ///< Over F_q(u).
        ZZ geometric;  ///< Over the algebraic closure of F_q: larger if the determinant brings new constants.
    };

    /// \pre The constant term is u.
    /// \throws InvalidInput in rank 1; Unsupported above rank 2; LimitExceeded if the minimal model has a huge degree.
    MinimalModel(const DrinfeldModule& module, const Progress& progress);

    [[nodiscard]] const DrinfeldModule& module() const { return module_; }
    [[nodiscard]] const FiniteField& field() const { return module_.field(); }
    [[nodiscard]] const FqPolynomial& g() const { return module_.phi()[1].numerator; }
    [[nodiscard]] const FqPolynomial& delta() const { return module_.phi()[2].numerator; }
    /// Pairwise coprime; with the leading coefficients they give g and Delta.
    [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

    /// The valuation of j = g^(q+1)/Delta. \pre g != 0
    [[nodiscard]] ZZ valuationOfJ(const Part& part) const;
    /// \pre g != 0
    [[nodiscard]] FieldElement leadingCoefficientOfJ(const Progress& progress) const;
    /// Empty if its numerator or denominator has a degree above `largestDegree`.
    [[nodiscard]] std::optional<RationalFunction> j(long largestDegree, const Progress& progress) const;
    /// Places where j has a pole of order prime to p. Inertia there holds all transvections along a line, for every l
    /// [Gebhardt, 4.7.6].
    [[nodiscard]] std::optional<Part> tamePole() const;
    /// For a product of distinct primes, it is the index in the units modulo that product.
    /// \pre `level` is monic and squarefree. \throws LimitExceeded if this needs the factors of a huge q - 1.
    [[nodiscard]] DeterminantIndex determinantIndex(const FqPolynomial& level, const Progress& progress) const;

private:
    DrinfeldModule module_;
    std::vector<Part> parts_;
};

/// Whether the module has complex multiplication over an algebraic closure: whether j is in Schweizer's list
/// [Gebhardt, 4.3.1].
bool hasComplexMultiplication(const MinimalModel& model, const Progress& progress);

} // namespace frobscope::drinfeld
