#pragma once

#include "core/algebra/residues/residue_field.h"
#include "core/drinfeld/drinfeld_module.h"

namespace frobscope::drinfeld {

/// c_0, ..., c_n = 1 in F_q[T], for the polynomial sum of c_i X^i.
using CharacteristicPolynomial = PolynomialOverA;

/// A Drinfeld module of rank n reduced at a place P of degree d, over F_P = F_q(theta), where theta is the class of
/// u. Its Frobenius is tau^d. Its characteristic is the prime of A that has the root a_0(theta): P(T) if a_0 = u.
class Reduction {
public:
    /// A polynomial in T over F_P, constant term first.
    using Entry = std::vector<Residue>;
    using Matrix = std::vector<std::vector<Entry>>;

    /// \pre `place` divides no denominator of the module.
    Reduction(const ResidueContext& context, const DrinfeldModule& module, const Place& place);

    [[nodiscard]] const ResidueField& field() const { return field_; }
    [[nodiscard]] long rank() const { return std::ssize(a_) - 1; }
    /// Whether a_n stays non-zero. The members below require it.
    [[nodiscard]] bool isGood() const { return !a_.back().isZero(); }

    /// In O(n^2 d) operations in F_P. \throws InternalError if it breaks the degree bounds.
    [[nodiscard]] CharacteristicPolynomial characteristicPolynomial() const;
    /// Checks that phi_m kills a random element of F_P, for m the sum of the c_i. \throws InternalError
    void verify(const CharacteristicPolynomial& c) const;
    /// The height: the order at X = 0 of the polynomial of Frobenius, modulo the characteristic.
    [[nodiscard]] long height(const CharacteristicPolynomial& c) const;

    /// The matrix Pi of Frobenius on the motive, modulo a monic polynomial in T. Its degree in T is at most d.
    [[nodiscard]] Matrix motiveMatrix(const FqPolynomial& modulus) const;
    /// Whether Frobenius acts as a scalar on the l-torsion. \pre l is not the characteristic.
    [[nodiscard]] bool isScalarModulo(const TorsionPrime& l) const;

private:
    /// `tail` holds the coefficients of the modulus without the leading 1.
    [[nodiscard]] Matrix motiveMatrix(const Entry& tail) const;
    [[nodiscard]] Residue deligneTrace() const;

    ResidueField field_;
    std::vector<Residue> a_; ///< a_0(theta), ..., a_n(theta).
    bool constantTermU_;
};

} // namespace frobscope::drinfeld
