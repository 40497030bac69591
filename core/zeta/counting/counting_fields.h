#pragma once

#include "core/algebra/fields/ntl_field.h"
#include "core/algebra/fields/zech_field.h"

#include <NTL/mat_lzz_p.h>
#include <bit>

// Two forms of the field F_Q that points are counted over. Both need an open Scope.
namespace frobscope::zeta {

/// isPower(x, e) needs x != 0 and an e that divides Q - 1. splitsQuadratic(x) needs p = 2, and says whether y^2 + y = x
/// has a solution. forOrbits() numbers the elements from 0 to Q - 1, and within a range of them visits the least of
/// each orbit under the q-th power, with the orbit's length.
template <class K>
concept CountingField = FieldArithmetic<K> &&
    requires(const K& k, const typename K::Element& x, void (&visit)(typename K::Element, long)) {
    { k.size() } -> std::same_as<long>;
    { k.isPower(x, 2L) } -> std::same_as<bool>;
    { k.splitsQuadratic(x) } -> std::same_as<bool>;
    k.forOrbits(0L, 1L, visit);
};

class TabulatedField : public ZechField {
public:
    TabulatedField(const FiniteField& field, long q, const Progress& progress) : ZechField(field, progress), q_(q) {
        for (long i = 0; field.characteristic() == 2 && i < field.degree(); ++i)
            traces_ |= NTL::rep(NTL::trace(algebra::load<NTL::zz_pE>(FieldElement{ZZ(1L << i)}))) << i;
    }

    /// The element x is the power x - 1 of a generator.
    static bool isPower(Element x, long exponent) { return (x - 1) % static_cast<Element>(exponent) == 0; }
    /// That is so if the trace is 0, and the trace is linear in the bits of the code.
    [[nodiscard]] bool splitsQuadratic(Element x) const { return std::popcount(code(x) & traces_) % 2 == 0; }

    /// The q-th power multiplies a logarithm by q.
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
    unsigned long traces_ = 0; ///< Of 1, a, a^2, ..., one bit each.
};

/// F is zz_p or zz_pE.
template <FieldType F>
class ComputedField : public NtlField<F> {
public:
    ComputedField(const FiniteField& field, long q)
        : NtlField<F>(field), size_(NTL::conv<long>(field.size())), whole_(q == size_) {
        if constexpr (std::same_as<F, NTL::zz_pE>) {
            frobenius_.SetDims(F::degree(), F::degree());
            for (long i = 0; i < F::degree(); ++i)
                NTL::VectorCopy(frobenius_[i], NTL::PowerXMod(ZZ(q) * i, F::modulus()), F::degree());
        }
    }

    [[nodiscard]] long size() const { return size_; }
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
    bool whole_;              ///< Whether Q = q.
    NTL::mat_zz_p frobenius_; ///< The q-th power, on the coefficients over F_p.
};

} // namespace frobscope::zeta
