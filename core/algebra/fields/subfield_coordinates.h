#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

namespace frobscope {
inline namespace algebra {

class FieldExtension;

/// Coordinates over a subfield F_q on some elements e_i of a finite field. With b the generator of F_q, the products
/// e_i b^j span the same space over F_p, where Gaussian elimination finds the digits of each coordinate.
/// F is zz_pE or ZZ_pE. Every member needs an open Scope of the larger field.
template <class F>
class SubfieldCoordinates {
public:
    /// Over the subfield F_p[generator], which has that degree.
    SubfieldCoordinates(const F& generator, long degree, const std::vector<F>& elements, const Progress& progress);
    /// Over the base of the extension.
    SubfieldCoordinates(const FieldExtension& extension, const std::vector<F>& elements,
                        const Progress& progress = Progress());

    [[nodiscard]] bool independent() const { return independent_; }
    /// Empty if c is not in their span. \pre They are independent.
    [[nodiscard]] std::optional<std::vector<FieldElement>> of(const F& c) const;

private:
    struct Row {
        typename F::rep_type value;
        typename F::rep_type combination; ///< Its coefficient i * degree + j is that of e_i b^j in the value.
    };

    /// Until the value is 0, or has a degree that no pivot has.
    void reduce(Row& row) const;

    long degree_;
    long count_;
    bool independent_ = true;
    std::vector<Row> pivots_; ///< At d, one whose value is monic of degree d, or else 0.
};

/// 1, x, ..., x^(count - 1).
template <class F>
std::vector<F> firstPowers(const F& x, long count) {
    std::vector<F> powers{F(1)};
    while (std::ssize(powers) < count)
        powers.push_back(powers.back() * x);
    return powers;
}

} // namespace algebra
} // namespace frobscope
