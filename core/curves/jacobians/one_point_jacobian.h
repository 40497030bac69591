#pragma once

#include "core/algebra/linear/polynomial_matrix.h"
#include "core/curves/jacobians/jacobian.h"
#include "core/curves/one_point_model.h"

namespace frobscope::curves {

struct AffinePoint {
    NTL::zz_pE x;
    NTL::zz_pE y;
};

/// An ideal of the affine ring as a lattice over F_q[x]: row j has the coefficients of 1, y, ..., y^j, the last monic.
using IdealRows = PolyMatrix<NTL::zz_pE>;

/// The classes D - deg(D) infinity of a one-point model, which can be opened up into ideals and points.
/// The members here need an open Scope.
class OnePointJacobian : public Jacobian {
public:
    /// `progress` must outlive the result. \pre p < 2^60
    static std::unique_ptr<const OnePointJacobian> of(const OnePointModel& model, const Progress& progress);

    [[nodiscard]] virtual DivisorClass classOf(const IdealRows& ideal) const = 0;
    /// The effective divisor of least degree in the class, in Hermite form.
    [[nodiscard]] virtual IdealRows idealOf(const DivisorClass& a) const = 0;
    [[nodiscard]] virtual const PolyVector<NTL::zz_pE>& equation() const = 0;

    [[nodiscard]] DivisorClass classOf(const AffinePoint& point) const;
    /// The points of that divisor, if they are rational and have distinct x.
    [[nodiscard]] std::optional<std::vector<AffinePoint>> split(const DivisorClass& a) const;
    [[nodiscard]] std::vector<AffinePoint> pointsOver(const NTL::zz_pE& x) const;

private:
    [[nodiscard]] virtual const Progress& progress() const = 0;
};

/// The distinct roots of a monic polynomial, in an order that depends on nothing else. Needs an open Scope.
std::vector<NTL::zz_pE> rootsOf(const NTL::zz_pEX& f, const Progress& progress = Progress());

} // namespace frobscope::curves
