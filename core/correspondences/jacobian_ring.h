#pragma once

#include "core/correspondences/local/local_rings.h"
#include "core/correspondences/maps/ideals.h"
#include "core/notation/ring_expression.h"
#include "core/zeta/zeta_function.h"

// End, the ring of the endomorphisms over F_q of a Jacobian J, and its elements as correspondences: maps from the
// points of the curve to its divisors. The source is a thesis on Deuring's theory of correspondences (chapters 3 and
// 4). Where that tests each candidate by interpolation, we mostly read the ring from torsion, by Tate's theorem.
//
// Throughout, pi is Frobenius, chi its characteristic polynomial and mu the radical of that. K = Q[pi] = Q[t]/mu is the
// centre of End (x) Q, with the maximal order O_K. The adjoint a' of a is its image under the Rosati involution, so
// pi' = q/pi. The pairing is <a, b> = Tr(a b'), and the height of a is <a, a>/2.
//
// jacobianRing() below and calculate() (calculator.h) both drive an EndomorphismSolver (solver.h), which calls:
//
//   algebra/          End (x) Q from chi alone (Honda and Tate), and exact arithmetic in it
//   local/            End at each prime where Z[pi, q/pi] may be too small: from torsion, from the crystalline
//                     cohomology at p, or on an ordinary elliptic curve from isogenies (Kohel; Bisson and Sutherland)
//   torsion/          J over the extensions of F_q, bases of its torsion, and the matrices of maps on them
//   maps/             correspondences as ideals, their action on divisor classes, and the two ways between them and
//                     the algebra: identification.h finds the element of an ideal, and interpolation.h the converse
//   noncommutative/   where K is not everything: maps of the curve that span the algebra, and the ring that they give
//
// Chance never makes an answer wrong: each group is complete by its order, and each interpolation by a count
// of zeros and poles. What is out of reach throws LimitExceeded, which jacobianRing() records beside what it settled.
namespace frobscope::correspondences {

enum class RingDetail { Algebra, Ring, Basis, Generators };

/// End(Jac) over F_q, as far as it was asked for and could be settled.
struct JacobianRing {
    static constexpr long mostThetaTerms = 50;

    struct Undecided {
        ZZ prime;
        std::string reason;
    };
    struct Orders {
        ZZ powersInFrobenius;  ///< The index of Z[pi] in Z[pi, q/pi].
        ZZ frobeniusInMaximal; ///< That of Z[pi, q/pi] in O_K.
        std::vector<LocalRing> primes;
        std::vector<Undecided> undecided;
        Lattice centre; ///< End ∩ K, except at the undecided primes. So are the indices.
        ZZ overFrobenius;
        ZZ index;
    };
    struct Named {
        std::string name;
        CorrespondenceIdeal ideal;
    };
    struct Basis {
        std::vector<notation::RingExpression> elements;
        std::vector<Named> names;
        std::vector<NTL::mat_ZZ> products; ///< [i][j] has the coordinates of b_i b_j.
        NTL::mat_ZZ rosati;
        NTL::mat_ZZ gram;
        NTL::vec_ZZ frobenius;
        std::vector<ZZ> theta;
    };
    struct Generator {
        notation::RingExpression element;
        NTL::vec_ZZ coordinates;
        ZZ height;
        CorrespondenceIdeal ideal;
        long secondDegree = 0;
    };

    FiniteField field;
    BivariatePolynomial equation;
    FrobeniusAlgebra algebra;
    std::optional<curves::OnePointModel> model = {}; ///< An isomorphic curve, on which the ideals are written.
    std::optional<Orders> orders = {};
    std::optional<Basis> basis = {};
    std::optional<std::vector<Generator>> generators = {};
    std::optional<std::string> obstacle = {}; ///< Why the detail that was asked for is out of reach.

    [[nodiscard]] bool ringIsSettled() const { return orders && orders->undecided.empty(); }
    [[nodiscard]] bool hasIdeals() const {
        return (basis && !basis->names.empty()) || (generators && !generators->empty());
    }
};

/// Works on the equation if that is a one-point model, and else on such a model of the curve, if it finds one. Shows
/// each level before it starts on the next. \throws Unsupported for generators without such a model.
JacobianRing jacobianRing(const zeta::ZetaFunction& zeta, RingDetail detail, long thetaTerms, Progress& progress,
                          const std::function<void(const JacobianRing&)>& show = {});

/// \throws Unsupported unless the curve is one.
curves::OnePointModel requireOnePointModel(const FiniteField& field, const BivariatePolynomial& equation, long genus);
/// The combination of `words` with the coefficients in a row.
notation::RingExpression spelled(const RationalMatrix& coefficients,
                                 const std::vector<notation::RingExpression>& words);
/// 1, pi, pi^2, ...
std::vector<notation::RingExpression> powersOfFrobenius(long count);

} // namespace frobscope::correspondences
