#pragma once

#include "core/algebra/fields/definition_field.h"
#include "core/algebra/polynomials/skew_polynomial.h"
#include "core/drinfeld/endomorphisms/ring_structure.h"

#include <functional>

// The endomorphisms of a Drinfeld module phi of rank r over a field K: the skew polynomials that commute with phi_T.
// The geometric ring has those over an algebraic closure. Over a field of functions it is commutative, its rank over A
// divides r, and it embeds in the ring of each good reduction. The manual's page on endomorphisms has the whole proof.
//
//   finite_module    Homomorphisms over a finite field, by linear algebra. finite_ring answers a request there.
//   generic_module   The module over a field of functions, and its reductions at random points.
//   recurrence       A homomorphism from its constant term. With it, lifting raises the ring that is known.
//   twist            The small model on which the recurrence runs.
//   rank_bound       Lowers the bound on the rank, from Frobenius at two places.
//   root_ratios      Which eigenvalues of Frobenius differ by roots of unity.
//   isogeny          Compares two modules.
//   ring_structure   Discriminant, maximal order and genus, from the multiplication table alone.
namespace frobscope::drinfeld {

/// A skew polynomial as plain data, which outlives its field: its coefficients are fractions in u, w and e.
using SkewFractions = SkewPolynomial<MultivariateFraction>;

struct EndomorphismRequest {
    static constexpr long largestPlaceDegree = 200;
    static constexpr long largestRank = 64;

    SkewFractions phi; ///< Not zero.
    // The base field K is F_q(u), or what at most one of these three makes of it.
    std::optional<Place> place = {};
    std::optional<Multivariate> extension = {}; ///< Irreducible, in u and w.
    bool twoVariables = false;                  ///< The second variable is then called v.

    std::optional<SkewFractions> psi = {};
    std::optional<std::vector<MultivariateFraction>> lift = {};
    std::optional<std::vector<SkewFractions>> operators = {};

    [[nodiscard]] const FiniteField& field() const { return phi[0].numerator.field(); }
    [[nodiscard]] long rank() const { return phi.degree(); }
};

/// Of a ring that is not commutative, it is computed only if the centre is A.
enum class Maximality { Maximal, NotMaximal, NotComputed };

struct EndomorphismRing {
    RingTable table;
    std::vector<SkewFractions> basis;
    std::vector<PolynomialOverA> minimalPolynomials = {};
    FqPolynomial discriminant = {};
    std::optional<OrderInvariants> order = {}; ///< If it is commutative.
    long centreDegree = 0;                     ///< Else: the rank of its centre.
    Maximality maximality = Maximality::NotComputed;
};

/// A point of K over a finite field: u is a root of `place`, and the second variable is a polynomial in that root.
struct ClosedPoint {
    Place place;
    std::optional<FqPolynomial> second;
};

/// Two places whose Frobenius fields share no larger subfield.
struct RankCertificate {
    /// Modulo `prime`, the two polynomials have factors of these degrees, which no common subfield for `rank` allows.
    struct Exclusion {
        long rank = 0;
        TorsionPrime prime;
        std::array<std::vector<long>, 2> degrees;
    };
    std::array<ClosedPoint, 2> places;
    std::array<PolynomialOverA, 2> polynomials;
    std::vector<Exclusion> exclusions;
};

struct SearchStep {
    /// Of a candidate: its span is no commutative ring, it fails mayLift(), it fails liftRing(), or it lifts.
    enum class Outcome { NoRing, Filtered, NotLifted, Lifted };
    ClosedPoint place;
    std::vector<long> degrees = {}; ///< Of the endomorphisms of the reduction that are shorter than Frobenius.
    std::vector<std::pair<long, Outcome>> candidates = {}; ///< Each with its rank.
    std::optional<long> height = {};
    long rank = 1; ///< The bounds after this step.
    long upper = 1;
};

struct Isogenies {
    bool isogenous = false;
    bool geometricallyIsogenous = false;
    std::optional<long> degree = {};
    std::optional<long> geometricDegree = {}; ///< Not computed over a finite field.
    std::optional<SkewFractions> isogeny = {};
    std::optional<ClosedPoint> witness = {}; ///< Where Frobenius tells the modules apart.
};

struct Lift {
    SkewFractions endomorphism;
    PolynomialOverA minimalPolynomial;
};

struct FiniteFrobenius {
    PolynomialOverA characteristicPolynomial;
    long height = 1;
    std::optional<FqPolynomial> index = {}; ///< Of A[Frobenius] in the ring, if that is commutative.
};

struct Endomorphisms {
    static constexpr long largestFiniteDegree = 40; ///< Over F_q, of a field for which the geometric ring is built.

    EndomorphismRing ring;
    std::optional<EndomorphismRing> geometricRing;
    long geometricRank = 1;
    ZZ fieldDegree = ZZ(1); ///< Over K, of the least field K(e) that has all endomorphisms.
    std::optional<std::vector<MultivariateFraction>> fieldPolynomial = {}; ///< The coefficients of 1, e, e^2, ...
    std::vector<SearchStep> steps = {};
    std::optional<RankCertificate> certificate = {};
    std::optional<ClosedPoint> liftedFrom = {};
    std::vector<std::optional<Lift>> lifts = {};
    std::optional<long> coefficientRank = {};
    std::optional<Isogenies> hom = {};
    std::optional<FiniteFrobenius> frobenius = {};
};

/// Shows the steps so far now and then. \throws InvalidInput, Unsupported, LimitExceeded
Endomorphisms endomorphisms(const EndomorphismRequest& request, Progress& progress,
                            const std::function<void(const std::vector<SearchStep>&)>& show = {});

/// Fills in what the table tells. `traces` are the reduced ones, needed if it is not commutative.
EndomorphismRing describedRing(const FiniteField& field, RingTable table, std::vector<SkewFractions> basis,
                               const Progress& progress, const std::vector<FqPolynomial>& traces = {});

} // namespace frobscope::drinfeld
