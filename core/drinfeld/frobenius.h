#pragma once

#include "core/drinfeld/reduction.h"
#include "core/groups/conjugacy.h"

// Frobenius of a Drinfeld module at one place, and its class on the l-torsion.
namespace frobscope::drinfeld {

/// A class of GL(2, F_l), by what determines it.
struct ClassInvariants {
    Residue trace;
    Residue determinant;
    bool scalar = false;
};

/// \pre The rank is 2, `c` is the reduction's polynomial, and the modulus l of `torsionField` is not its
/// characteristic.
ClassInvariants invariantsModulo(const ResidueField& torsionField, const Reduction& reduction,
                                 const CharacteristicPolynomial& c);

/// A prime l, checked and made monic. \throws as Prime::checked(); LimitExceeded if F_l is too large.
TorsionPrime checkedTorsionPrime(const FiniteField& field, const FqPolynomial& l, const Progress& progress);
/// The place that was given, or that `setting` implies; checked and made monic. A constant module needs none.
/// \throws as Prime::checked(); LimitExceeded if Frobenius there would take hours; InvalidInput if it is missing.
Place checkedPlace(const notation::Setting& setting, const DrinfeldModule& module,
                   const std::optional<FqPolynomial>& given, const Progress& progress);

struct FrobeniusResult {
    struct ModL {
        TorsionPrime l;
        CharacteristicPolynomial charpoly = {};
        std::optional<groups::ConjugacyClass> conjugacy = {}; ///< In rank 2.
        std::optional<ZZ> order = {};                         ///< In GL(2), where the Classifier knows orders.
    };
    DrinfeldModule module;
    Place place;
    CharacteristicPolynomial charpoly;
    TorsionPrime characteristic = {}; ///< The prime of A that acts inseparably on the reduction.
    long height = 1;
    std::optional<ModL> modL = {};
    /// Pi, with T as the outer variable and theta as the inner one. Empty unless it is small enough to read.
    std::vector<std::vector<BivariatePolynomial>> matrix = {};

    [[nodiscard]] bool isSupersingular() const { return height == module.rank(); }
};

/// \throws InvalidInput if the place is bad, or l is the characteristic.
FrobeniusResult frobeniusAt(const DrinfeldModule& module, const Place& place, const std::optional<TorsionPrime>& l,
                            Progress& progress);

} // namespace frobscope::drinfeld
