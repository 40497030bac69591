#pragma once

#include "core/algebra/fields/field_extension.h"
#include "core/curves/jacobians/one_point_jacobian.h"
#include "core/weil/l_polynomial.h"

#include <NTL/mat_lzz_p.h>
#include <map>

namespace frobscope::correspondences {

/// F_(q^k) over F_q, with the q-th power. Members with NTL's types need an open Scope of field().
class FrobeniusExtension : public FieldExtension {
public:
    /// \pre p < 2^60
    FrobeniusExtension(const FiniteField& base, long degree, const Progress& progress);

    [[nodiscard]] long degree() const { return field().degree() / base().degree(); }
    [[nodiscard]] NTL::zz_pE frobenius(const NTL::zz_pE& c) const;
    [[nodiscard]] NTL::zz_pEX loaded(const FqPolynomial& f) const { return load<NTL::zz_pE>(embed(f)); }

private:
    NTL::mat_zz_p frobenius_; ///< The q-th power is linear over F_p.
};

/// The divisor classes over F_(q^k).
class ClassGroup {
public:
    /// Of a one-point model over F_q.
    ClassGroup(const curves::OnePointModel& model, long degree, const Progress& progress);
    /// Of any model over a subfield of F_q. `jacobian` is null if it has no rational point.
    ClassGroup(const curves::CurveModel& model, long degreeOfQ, long degree, const Progress& progress);

    [[nodiscard]] curves::DivisorClass frobenius(const curves::DivisorClass& a) const;
    /// f(Frobenius) a.
    [[nodiscard]] curves::DivisorClass apply(const NTL::ZZX& f, const curves::DivisorClass& a) const;
    /// The sum of coefficients[i] classes[i].
    [[nodiscard]] curves::DivisorClass combination(std::span<const ZZ> coefficients,
                                                   std::span<const curves::DivisorClass> classes) const;

    FrobeniusExtension extension;
    std::unique_ptr<const curves::Jacobian> jacobian;
    const curves::OnePointJacobian* onePoint = nullptr; ///< The same, for a one-point model.

private:
    long steps_ = 1; ///< The degree of F_q over the field of the model.
};

/// The class groups of one curve over all extensions, each made when it is first needed.
class ClassGroups {
public:
    /// With a one-point model, that is used. `progress` must outlive this.
    ClassGroups(const curves::CurveModel& model, std::optional<curves::OnePointModel> onePoint, weil::LPolynomial l,
                const Progress& progress);

    [[nodiscard]] const weil::LPolynomial& l() const { return l_; }
    [[nodiscard]] const std::optional<curves::OnePointModel>& onePoint() const { return onePoint_; }
    [[nodiscard]] const Progress& progress() const { return progress_; }
    [[nodiscard]] ZZ order(long degree) const { return l_.extended(degree, progress_).jacobianOrder(); }
    /// The least multiple of `degree` over which the classes can be held, and if `roomy`, split into points.
    /// \throws LimitExceeded if work there would take too long.
    long usableDegree(long degree, bool roomy);
    /// \pre The degree is usable.
    const ClassGroup& over(long degree);

private:
    void requireInReach(long degree) const;

    curves::CurveModel model_;
    std::optional<curves::OnePointModel> onePoint_;
    weil::LPolynomial l_;
    const Progress& progress_;
    bool evenOnly_ = false; ///< The two points at infinity are conjugate.
    std::map<long, ClassGroup> groups_;
};

/// A polynomial with small coefficients that acts as f does where `zero` and mu vanish at Frobenius. Applying it takes
/// a fraction of the doublings that a large integer would.
NTL::ZZX shortenedModulo(const NTL::ZZX& f, const NTL::ZZX& zero, const NTL::ZZX& mu);
/// A degree from which on there are points to spare for moving divisors, and a multiple of `degree`.
long roomyDegree(const ZZ& q, long genus, long degree);

} // namespace frobscope::correspondences
