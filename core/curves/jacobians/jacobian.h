#pragma once

#include "core/base/random.h"
#include "core/curves/curve_model.h"
#include "core/curves/jacobians/divisor_class.h"

#include <NTL/lzz_pE.h>
#include <functional>
#include <memory>

namespace frobscope::curves {

using FieldAutomorphism = std::function<NTL::zz_pE(const NTL::zz_pE&)>;

/// The divisor classes of degree 0 on a curve: Mumford pairs on a hyperelliptic one, and ideals on any other. Every
/// search in the group is written once, against this. No Scope is needed, and threads may share a Jacobian.
class Jacobian {
public:
    /// Null if no rational point is found, which happens only over small fields: extend the field then.
    /// `progress` must outlive the result. \pre The genus is positive.
    static std::unique_ptr<const Jacobian> of(const CurveModel& model, const Progress& progress);
    /// A rough time for one addition.
    static double additionSeconds(const CurveModel& model);

    virtual ~Jacobian() = default;

    [[nodiscard]] virtual DivisorClass zero() const = 0;
    [[nodiscard]] virtual DivisorClass add(const DivisorClass& a, const DivisorClass& b) const = 0;
    [[nodiscard]] virtual DivisorClass negate(const DivisorClass& a) const = 0;
    /// Equal for equal classes.
    [[nodiscard]] virtual std::uint64_t hash(const DivisorClass& a) const = 0;
    /// Not uniform, but in no proper subgroup.
    [[nodiscard]] virtual DivisorClass random(Random& random) const = 0;

    /// The image under an automorphism of the field. \pre It fixes the curve, and p < 2^60. A hyperelliptic curve has
    /// its points at infinity rational over this field.
    [[nodiscard]] virtual DivisorClass conjugate(const DivisorClass& a, const FieldAutomorphism& map) const = 0;

    [[nodiscard]] bool isZero(const DivisorClass& a) const { return a == zero(); }
    [[nodiscard]] DivisorClass multiply(const DivisorClass& a, const ZZ& n) const;
};

} // namespace frobscope::curves
