#pragma once

#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/zech_field.h"

#include <NTL/mat_lzz_p.h>
#include <bit>

// Two forms of the field F_Q that points are counted over, with one interface. forOrbits() numbers the elements from 0
// to Q - 1, and visits the least of each orbit under the q-th power, with the orbit's length. Both need an open Scope.
namespace frobscope::zeta {

class TabulatedField : public ZechField {
public:
    TabulatedField(const FiniteField& field, long q, const Progress& progress) : ZechField(field, progress), q_(q) {
        for (long i = 0; field.characteristic() == 2 && i < field.degree(); ++i)
            traces_ |= NTL::rep(NTL::trace(load<NTL::zz_pE>(FieldElement{ZZ(1L << i)}))) << i;
    }

    [[nodiscard]] Element from(const FieldElement& c) const { return fromCode(NTL::conv<long>(c.code)); }
    static Element one() { return 1; }
    static bool isZero(Element x) { return x == 0; }
    /// \pre x != 0, and `exponent` divides Q - 1.
    static bool isPower(Element x, long exponent) { return (x - 1) % static_cast<Element>(exponent) == 0; }
    /// \pre p = 2
    [[nodiscard]] bool hasTraceZero(Element x) const { return std::popcount(code(x) & traces_) % 2 == 0; }

    template <class Visit>
    void forOrbits(long first, long end, const Visit& visit) const {
        const long units = size() - 1;
        const long q = q_ % units;
        const NTL::mulmod_precon_t prepared = units > 1 ? NTL::PrepMulModPrecon(q, units) : 0;
        for (long x = first; x < end; ++x) {
            long length = 1;
            long logarithm = x - 1;
            while (x > 1 && (logarithm = NTL::MulModPrecon(logarithm, q, units, prepared)) > x - 1)
                ++length;
            if (logarithm == x - 1)
                visit(static_cast<Element>(x), length);
        }
    }

private:
    long q_;
    unsigned long traces_ = 0; ///< Of the powers of the generator, one bit each.
};

/// F is zz_p or zz_pE.
template <FieldType F>
class ComputedField {
public:
    using Element = F;

    ComputedField(const FiniteField& field, long q) : size_(NTL::conv<long>(field.size())), whole_(q == size_) {
        if constexpr (std::same_as<F, NTL::zz_pE>) {
            frobenius_.SetDims(F::degree(), F::degree());
            for (long i = 0; i < F::degree(); ++i)
                NTL::VectorCopy(frobenius_[i], NTL::PowerXMod(ZZ(q) * i, F::modulus()), F::degree());
        }
    }

    [[nodiscard]] long size() const { return size_; }
    static F from(const FieldElement& c) { return load<F>(c); }
    static F one() { return F(1); }
    static bool isZero(const F& x) { return NTL::IsZero(x) != 0; }
    static F add(const F& x, const F& y) { return x + y; }
    static F multiply(const F& x, const F& y) { return x * y; }
    static F negative(const F& x) { return -x; }
    static F inverse(const F& x) { return NTL::inv(x); }
    static bool hasTraceZero(const F& x) { return splitsQuadratic(x); }
    [[nodiscard]] bool isPower(const F& x, long exponent) const {
        return exponent == 1 || (exponent == 2 ? splitsQuadratic(x) : NTL::power(x, (size_ - 1) / exponent) == 1);
    }

    template <class Visit>
    void forOrbits(long first, long end, const Visit& visit) const {
        for (long code = first; code < end; ++code)
            if (const long length = whole_ ? 1 : orbitLength(code); length > 0)
                visit(load<F>(FieldElement{ZZ(code)}), length);
    }

private:
    /// 0 unless the element is the least of its orbit.
    [[nodiscard]] long orbitLength(long code) const {
        const long p = NTL::zz_p::modulus();
        NTL::vec_zz_p digits(NTL::INIT_SIZE, frobenius_.NumRows());
        for (long i = 0, rest = code; rest > 0; rest /= p)
            digits[i++] = rest % p;
        for (long length = 1;; ++length) {
            digits = digits * frobenius_;
            long image = 0;
            for (long i = digits.length() - 1; i >= 0; --i)
                image = image * p + NTL::rep(digits[i]);
            if (image <= code)
                return image == code ? length : 0;
        }
    }

    long size_;
    bool whole_; ///< Whether Q = q.
    NTL::mat_zz_p frobenius_;
};

} // namespace frobscope::zeta
