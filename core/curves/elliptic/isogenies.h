#pragma once

#include "core/curves/elliptic/modular_forms.h"
#include "core/curves/elliptic/weierstrass_model.h"

#include <functional>
#include <map>
#include <optional>

namespace frobscope::curves {

struct Isogeny {
    WeierstrassModel target;
    long eigenvalue = 0; ///< Of Frobenius on the kernel.
};

/// The isogenies of one odd prime degree l between short Weierstrass models over F_q, by Elkies's method.
///
/// The sums of x over the l + 1 kernels, and the coefficients of the l + 1 images, are modular forms for subgroups.
/// Their traces are forms for SL(2, Z), and so polynomials in the coefficients of the curve (Charlap, Coley and
/// Robbins).
class IsogenyFinder {
public:
    /// `progress` must outlive this. \pre p > degree + 4
    IsogenyFinder(const FiniteField& field, long degree, const Progress& progress);

    /// The first that is `wanted` for its eigenvalue. Kernels that share their sum of x with another are passed over.
    /// The eigenvalue is confirmed by the group law on the kernel, so it does not rest on the modular forms.
    std::optional<Isogeny> find(const WeierstrassModel& curve, const std::function<bool(long)>& wanted);

private:
    /// For k = 0, 1, ...: the trace of the k-th power of the sum, times E_4 or E_6 of the image, or times 1 for weight
    /// 0.
    const std::vector<ModularForm>& traces(long weight);
    template <class F>
    std::optional<Isogeny> findOver(const WeierstrassModel& curve, const std::function<bool(long)>& wanted);

    long degree_;
    /// A trace has a weight up to 2(l + 4), so its terms up to q^n with n = (l + 4)/6 fix it. They come from q^(ln).
    long terms_;
    const Progress& progress_;
    std::vector<NTL::ZZ_pX> powers_; ///< The first few of l E_2(q^l) - E_2(q).
    std::map<long, std::vector<ModularForm>> traces_;
};

/// Whether there is a rational point of order 2. \pre The model is short.
bool hasTwoTorsion(const WeierstrassModel& curve, const Progress& progress);

} // namespace frobscope::curves
