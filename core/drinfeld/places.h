#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"
#include "core/notation/setting.h"

namespace frobscope::drinfeld {

/// A monic irreducible polynomial over F_q in the variable `Letter`. Its degree() is that of its residue field over
/// F_q. The letter keeps the two kinds of prime apart: see Place and TorsionPrime.
template <char Letter>
class Prime : public FqPolynomial {
public:
    /// The variable itself, which is the first prime in standard order.
    Prime() : FqPolynomial(fromCodes({0, 1})) {}

    /// `f` made monic. \throws InvalidInput if it is zero, constant or reducible.
    static Prime checked(const FiniteField& field, const FqPolynomial& f, const Progress& progress = Progress());
    /// For what a sieve or a factorisation gives. \pre f is irreducible. \throws InternalError unless it is monic.
    static Prime ofKnownPrime(FqPolynomial f);

private:
    explicit Prime(FqPolynomial f) : FqPolynomial(std::move(f)) {}
};

/// A finite place P of the base field F_q(u), at which a module is reduced.
using Place = Prime<'u'>;
/// A prime l of A = F_q[T], whose torsion is studied. It equals a Place P if P is l(u).
using TorsionPrime = Prime<'T'>;

/// The place that is written in `text`; if that is empty, the one that the generator of a finite base field implies.
/// Not yet checked to be prime. \throws InvalidInput if its degree is not that of the base field.
std::optional<FqPolynomial> namedPlace(const notation::Setting& setting, std::string_view text,
                                       const Progress& progress);

} // namespace frobscope::drinfeld
