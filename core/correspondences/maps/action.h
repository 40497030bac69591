#pragma once

#include "core/correspondences/maps/ideals.h"
#include "core/correspondences/torsion/class_groups.h"

#include <variant>

namespace frobscope::correspondences {

/// (x, y) goes to its p^frobenius-th power, and then to (xTop/xBottom, (yShift + yScale y)/yBottom), all in x.
struct PlaneMap {
    FqPolynomial xTop = FqPolynomial::fromCodes({0, 1});
    FqPolynomial xBottom = FqPolynomial::fromCodes({1});
    FqPolynomial yShift = {};
    FqPolynomial yScale = FqPolynomial::fromCodes({1});
    FqPolynomial yBottom = FqPolynomial::fromCodes({1});
    long frobenius = 0;
};

/// A map of curves, as steps that are applied in turn.
struct CurveMap {
    std::vector<PlaneMap> steps;
    ZZ degree = ZZ(1); ///< As an endomorphism, it times its adjoint is this number.
};

/// Something that gives a divisor for nearly every point.
using PointRule = std::variant<CurveMap, CorrespondenceIdeal>;

/// The homomorphism of class groups that a rule induces over one field.
class Action {
public:
    /// The groups must outlive it. \pre They are of one-point models, over one field that has points to spare.
    Action(const PointRule& rule, const ClassGroup& source, const ClassGroup& target);

    curves::DivisorClass operator()(const curves::DivisorClass& a);

private:
    struct Fraction {
        NTL::zz_pEX top;
        NTL::zz_pEX bottom;
    };
    /// A PlaneMap over this field.
    struct Step {
        Fraction x;
        NTL::zz_pEX yShift;
        NTL::zz_pEX yScale;
        NTL::zz_pEX yBottom;
        long frobenius = 0;
    };
    /// The class of the image divisor, less as many points at infinity; empty where the rule has a pole.
    [[nodiscard]] std::optional<curves::DivisorClass> at(const curves::AffinePoint& point) const;
    [[nodiscard]] std::optional<curves::DivisorClass> alongSteps(curves::AffinePoint point) const;
    /// For a divisor that splits into points without poles: the sum of at(), and their number.
    [[nodiscard]] std::optional<std::pair<curves::DivisorClass, long>> onPoints(const curves::DivisorClass& a) const;
    /// Moves the class by g random points until that works, which needs no knowledge of the image of infinity.
    curves::DivisorClass byMoving(const curves::DivisorClass& a);
    const std::pair<curves::DivisorClass, curves::DivisorClass>& sparePoint(std::size_t i);

    const ClassGroup& source_;
    const ClassGroup& target_;
    std::vector<Step> steps_;
    std::vector<std::vector<std::vector<std::vector<Fraction>>>> rows_;
    std::vector<std::pair<curves::DivisorClass, curves::DivisorClass>>
        spare_;                     ///< Classes of points, with at() of them.
    curves::DivisorClass infinity_; ///< What at() would give there.
    Random random_{0};
};

} // namespace frobscope::correspondences
