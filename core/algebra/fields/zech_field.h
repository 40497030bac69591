#pragma once

#include "core/algebra/fields/field_arithmetic.h"
#include "core/algebra/fields/finite_field.h"
#include "core/base/large_memory.h"

#include <cstdint>

namespace frobscope {
inline namespace algebra {

/// FieldArithmetic for a small F_q, by tables of logarithms: a product is a sum, and a sum is one look-up of
/// log(1 + g^k). Takes 12 bytes an element. Immutable, so threads may share it.
class ZechField {
public:
    /// 0 is zero, and k + 1 is the k-th power of the least generator g in standard order; so 1 is one.
    using Element = std::uint32_t;
    static constexpr long largestSize = 1L << 24;

    /// \pre field.size() <= largestSize
    explicit ZechField(const FiniteField& field, const Progress& progress = Progress());

    [[nodiscard]] long size() const { return units_ + 1L; }
    /// From and to the code of a FieldElement.
    [[nodiscard]] Element fromCode(long code) const { return elements_[code]; }
    [[nodiscard]] long code(Element x) const { return codes_[x]; }
    [[nodiscard]] Element load(const FieldElement& c) const { return fromCode(NTL::conv<long>(c.code)); }
    [[nodiscard]] FieldElement store(Element x) const { return {ZZ(code(x))}; }

    static Element zero() { return 0; }
    static Element one() { return 1; }
    static bool isZero(Element x) { return x == 0; }
    /// The squares are zero and the even powers of g; if q - 1 is odd, every element is one.
    [[nodiscard]] bool isSquare(Element x) const { return x % 2 == 1 || x == 0 || units_ % 2 == 1; }

    [[nodiscard]] Element multiply(Element x, Element y) const {
        if (x == 0 || y == 0)
            return 0;
        const Element sum = x + y - 1;
        return sum > units_ ? sum - units_ : sum;
    }
    /// \pre x != 0
    [[nodiscard]] Element inverse(Element x) const { return x == 1 ? 1 : units_ + 2 - x; }
    [[nodiscard]] Element negative(Element x) const { return multiply(x, minusOne_); }
    [[nodiscard]] Element add(Element x, Element y) const {
        if (x == 0 || y == 0)
            return x + y;
        return multiply(x, successors_[y >= x ? y - x : y + units_ - x]);
    }
    [[nodiscard]] Element subtract(Element x, Element y) const { return add(x, negative(y)); }

private:
    Element units_; ///< q - 1.
    Element minusOne_ = 1;
    LargeVector<std::uint32_t> codes_;
    LargeVector<Element> elements_;
    LargeVector<Element> successors_; ///< 1 + g^k.
};

} // namespace algebra
} // namespace frobscope
