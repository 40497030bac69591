#pragma once

#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/drinfeld/places.h"

// Drinfeld modules. A module phi lets A = F_q[T] act on a field through a skew polynomial phi_T in tau, the q-th power.
// For a prime l of A, the roots of phi_l are the l-torsion: a vector space over F_l = A/l on which Galois acts, with
// the rank of the module as its dimension. In rank 2 it behaves like the torsion of an elliptic curve.
//
// This folder has the module over F_q(u), and Frobenius at one place:
//   places           Place and TorsionPrime, the primes of F_q[u] and of A.
//   reduction        The module modulo a place, and the characteristic polynomial of its Frobenius.
//   frobenius        frobeniusAt() adds the class of Frobenius in GL(2, F_l).
//   minimal_model    In rank 2: the j-invariant, the determinant of Galois, and complex_multiplication.
//   coprime_parts    Valuations at all primes at once, without factoring.
//
// image/ finds the image of Galois in rank 2. galoisImage() first looks for witnesses: Frobenius elements that lie in
// no maximal subgroup of some family (see core/groups). That is the method of [Gebhardt], and proves an image large. To
// prove it small, proveBeyondWitnesses() calls stable_lines, invariant_forms and resolvents. prime_survey, level and
// frobenius_statistics do the same at many primes l, modulo a composite, and over many places.
//
// census/ does it for millions of modules. Its sieve finds witnesses in tables, and hands the rest to image/.
//
// endomorphisms/ finds the endomorphism ring and isogenies, in any rank and over more base fields. endomorphisms()
// lifts them from finite fields by the recurrence of [Kuhn], until a bound from Frobenius shows that there are no more.
//
// [Gebhardt] M. Gebhardt, Galoisdarstellungen auf den Torsionspunkten von Drinfeld-Moduln des Rangs zwei, 2003.
// [Kuhn] N. Kuhn, Computing the endomorphism ring of a Drinfeld module in generic characteristic, 2016.
namespace frobscope::drinfeld {

/// A polynomial in X over A = F_q[T], constant term first.
using PolynomialOverA = std::vector<FqPolynomial>;

/// The Drinfeld F_q[T]-module over F_q(u) with phi_T = a_0 + a_1 tau + ... + a_n tau^n. Galois images need a_0 = u.
/// With any other a_0 it stands for its reductions, which are all the modules over finite fields.
class DrinfeldModule {
public:
    /// \throws InvalidInput if tau does not occur.
    DrinfeldModule(FiniteField field, SkewPolynomial<RationalFunction> phi);

    [[nodiscard]] const FiniteField& field() const { return field_; }
    [[nodiscard]] const SkewPolynomial<RationalFunction>& phi() const { return phi_; }
    [[nodiscard]] long rank() const { return phi_.degree(); }
    [[nodiscard]] bool hasConstantTermU() const;
    /// Whether u does not occur, so that the module lies over F_q.
    [[nodiscard]] bool isConstant() const;

    /// An isomorphic module whose reduction at `place` has the same rank; empty if there is none. Coefficients that
    /// reduce to 0 are replaced by 0, so it is good for that reduction only.
    [[nodiscard]] std::optional<DrinfeldModule> goodModelAt(const Place& place, const Progress& progress) const;

private:
    FiniteField field_;
    SkewPolynomial<RationalFunction> phi_;
};

/// The m with which a twist by P^-m makes a module integral and minimal at P: the least floor(v_i/(q^i - 1)).
/// valuations[i - 1] is v_i = v_P(a_i), or empty if a_i = 0. \pre Not all are empty.
long minimalTwist(const std::vector<std::optional<long>>& valuations, const ZZ& q);

} // namespace frobscope::drinfeld
