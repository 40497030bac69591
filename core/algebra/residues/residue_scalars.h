#pragma once

#include "core/algebra/fields/field_arithmetic.h"
#include "core/algebra/residues/residue_arithmetic.h"

// The coefficients of residues of small degree, where F_q has no Zech tables. Unlike NtlField they need no Scope.
namespace frobscope {
inline namespace algebra {

/// A model may also have dot(x, y, count), a sum of products that it reduces only once.
template <class K>
concept ResidueScalars = FieldArithmetic<K> && requires(const K& k, const typename K::Element& x) {
    { k.store(x) } -> std::same_as<FieldElement>;
};

/// F_p for p < 2^64.
struct WordScalars {
    using Element = std::uint64_t;
    Element p;

    static Element zero() { return 0; }
    static Element one() { return 1; }
    static bool isZero(Element x) { return x == 0; }
    static Element load(const FieldElement& c) { return NTL::conv<Element>(c.code); }
    static FieldElement store(Element x) { return {NTL::conv<ZZ>(x)}; }
    [[nodiscard]] Element add(Element x, Element y) const { return subtract(x, p - y); }
    [[nodiscard]] Element subtract(Element x, Element y) const { return x - y + (x < y ? p : 0); }
    [[nodiscard]] Element multiply(Element x, Element y) const { return dot(&x, &y, 1); }
    [[nodiscard]] Element inverse(Element x) const {
        if (p < NTL_SP_BOUND)
            return NTL::InvMod(static_cast<long>(x), static_cast<long>(p));
        return load({NTL::InvMod(NTL::conv<ZZ>(x), NTL::conv<ZZ>(p))});
    }
    /// \pre count <= 256, so that products of 56 bits add up within a word.
    Element dot(const Element* x, const Element* y, long count) const {
        if (p >> 28 == 0) {
            Element sum = 0;
            for (long i = 0; i < count; ++i)
                sum += x[i] * y[i];
            return sum >> 32 == 0 ? static_cast<std::uint32_t>(sum) % static_cast<std::uint32_t>(p) : sum % p;
        }
        // Adding a product to a sum below p 2^64 may wrap; subtracting p 2^64 then undoes that.
        const __uint128_t bound = static_cast<__uint128_t>(p) << 64;
        __uint128_t sum = 0;
        for (long i = 0; i < count; ++i)
            if (__builtin_add_overflow(sum, static_cast<__uint128_t>(x[i]) * y[i], &sum) || sum >= bound)
                sum -= bound;
        return sum % p;
    }
};

/// F_p for any p.
struct LargeScalars {
    using Element = ZZ;
    const ZZ& p;

    static ZZ zero() { return {}; }
    static ZZ one() { return ZZ(1); }
    static bool isZero(const ZZ& x) { return NTL::IsZero(x) != 0; }
    static ZZ load(const FieldElement& c) { return c.code; }
    static FieldElement store(const ZZ& x) { return {x}; }
    [[nodiscard]] ZZ add(const ZZ& x, const ZZ& y) const { return NTL::AddMod(x, y, p); }
    [[nodiscard]] ZZ subtract(const ZZ& x, const ZZ& y) const { return NTL::SubMod(x, y, p); }
    [[nodiscard]] ZZ multiply(const ZZ& x, const ZZ& y) const { return NTL::MulMod(x, y, p); }
    [[nodiscard]] ZZ inverse(const ZZ& x) const { return NTL::InvMod(x, p); }
    ZZ dot(const ZZ* x, const ZZ* y, long count) const {
        ZZ sum;
        for (long i = 0; i < count; ++i)
            NTL::MulAddTo(sum, x[i], y[i]);
        return sum % p;
    }
};

/// F_q as a residue field over F_p.
class TowerScalars {
public:
    using Element = ResidueValue;

    explicit TowerScalars(const ResidueField& field)
        : p_(field.characteristic()), below_(*field.arithmetic_), zero_(field.zero().value_), one_(field.one().value_) {
    }

    [[nodiscard]] const Element& zero() const { return zero_; }
    [[nodiscard]] const Element& one() const { return one_; }
    [[nodiscard]] bool isZero(const Element& x) const { return below_.isZero(x); }
    [[nodiscard]] Element load(const FieldElement& c) const { return below_.reduce(FqPolynomial::atIndex(c.code, p_)); }
    [[nodiscard]] FieldElement store(const Element& x) const { return {below_.lift(x).index(p_)}; }
    [[nodiscard]] Element add(const Element& x, const Element& y) const { return below_.add(x, y); }
    [[nodiscard]] Element subtract(const Element& x, const Element& y) const { return below_.subtract(x, y); }
    [[nodiscard]] Element multiply(const Element& x, const Element& y) const { return below_.multiply(x, y); }
    [[nodiscard]] Element inverse(const Element& x) const { return below_.inverse(x); }

private:
    const ZZ& p_;
    const ResidueArithmetic& below_;
    const Element& zero_;
    const Element& one_;
};

} // namespace algebra
} // namespace frobscope
