#pragma once

#include "core/correspondences/local/local_rings.h"
#include "core/correspondences/maps/ideals.h"
#include "core/notation/ring_expression.h"
#include "core/zeta/zeta_function.h"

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
    std::optional<Orders> orders = {};
    std::optional<Basis> basis = {};
    std::optional<std::vector<Generator>> generators = {};
    std::optional<std::string> obstacle = {}; ///< Why the detail that was asked for is out of reach.

    [[nodiscard]] bool ringIsSettled() const { return orders && orders->undecided.empty(); }
};

/// Shows each level before it starts on the next. \throws Unsupported for generators without a one-point model.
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
