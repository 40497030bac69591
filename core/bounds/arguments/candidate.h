#pragma once

#include "core/algebra/integers/integer_polynomials.h"

#include <memory>
#include <optional>
#include <string_view>

namespace frobscope::bounds {

/// Reasons why no curve has a real Weil polynomial, in the order in which they are tried. The manual states each.
enum class Argument {
    Resultant1,
    Places,
    HondaTate,
    GenusTwo,
    MaximalGenus,
    Supersingular,
    Hermitian,
    Resultant2,
    EllipticFactor,
    Descent
};
std::string_view name(Argument argument);

/// The rows of the tables of Howe, Nart and Ritzenthaler: first for h = (x - s)(x - t), then for a simple surface.
enum class GenusTwoRule {
    TracesDifferByOne,
    SmallDiscriminant,
    OppositeOverTwo,
    SquarefreeDifference,
    SupersingularPair,
    NoPrincipalPolarisation,
    TraceZero
};

struct Removal;

/// A curve that would have to exist as well, a quotient or a model over a subfield, and why it cannot.
struct Companion {
    NTL::ZZX h;
    std::shared_ptr<const Removal> removal; ///< If null, h survives but cannot be covered twice.
    long ramification = 0;                  ///< 2g + 2 - 4 deg h, for a quotient.
};

/// What a reader needs to check a removal by hand.
struct Removal {
    Argument argument = Argument::Places;
    /// Resultants: the splitting. Honda-Tate: the factor. Supersingular, Hermitian, elliptic factor: x - t.
    std::vector<NTL::ZZX> parts = {};
    /// Places: d. Honda-Tate: the multiplicity. Elliptic factor: the greatest degree of the map. Descent: q_0.
    ZZ degree = {};
    /// Places: a_d. Honda-Tate: the index. Supersingular: h_0(t). Hermitian: t^2 - 4q. Elliptic factor: e.
    ZZ value = {};
    std::vector<Companion> companions = {};
    GenusTwoRule rule = {};
};

struct Candidate {
    NTL::ZZX h;
    std::vector<IntegerFactor> factors;
    std::vector<ZZ> places; ///< a_1, ..., a_g.
    std::optional<Removal> removal;
};

/// a_1, ..., a_count.
std::vector<ZZ> placesOf(const NTL::ZZX& h, const PrimePower& q, long count);

} // namespace frobscope::bounds
