#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/kernels/limb_modulus.h"
#include "core/algebra/polynomials/polynomials.h"

namespace frobscope {
inline namespace algebra {

/// Z_q modulo p^digits, as (Z/p^digits)[a] modulo the field's modulus with its coefficients read as integers.
/// Single elements are ZZX of degree below n; bulk arithmetic is PadicMatrix's. Cheap to copy; may cross threads.
class UnramifiedRing {
public:
    /// \pre p < 2^50 and digits >= 1
    UnramifiedRing(const FiniteField& field, long digits);

    [[nodiscard]] const FiniteField& residueField() const { return data_->field; }
    [[nodiscard]] const ZZ& prime() const { return data_->field.characteristic(); }
    [[nodiscard]] long degree() const { return data_->degree; }
    [[nodiscard]] long digits() const { return data_->digits; }
    /// p^digits.
    [[nodiscard]] const ZZ& modulus() const { return data_->modulus; }
    [[nodiscard]] const LimbModulus& limbModulus() const { return data_->limbModulus; }
    [[nodiscard]] UnramifiedRing withDigits(long digits) const { return {data_->field, digits}; }

    /// The lift whose coefficients lie between 0 and p - 1.
    [[nodiscard]] NTL::ZZX lift(const FieldElement& element) const;
    [[nodiscard]] FieldElement reduce(const NTL::ZZX& element) const;
    /// \pre `unit` is not divisible by p.
    [[nodiscard]] NTL::ZZX inverse(const NTL::ZZX& unit) const;
    /// The root of the modulus that is congruent to a^p: the image of a under the Frobenius automorphism.
    [[nodiscard]] NTL::ZZX frobeniusOfGenerator(const Progress& progress) const;

    /// While it lives, NTL's ZZ_p and ZZ_pE on this thread mean Z and Z_q modulo p^digits. NTL cannot invert there.
    class Scope {
    public:
        explicit Scope(const UnramifiedRing& ring)
            : integers_(ring.data_->integers), extension_(ring.data_->extension) {}

    private:
        NTL::ZZ_pPush integers_;
        NTL::ZZ_pEPush extension_;
    };

private:
    struct Data {
        FiniteField field;
        long degree;
        long digits;
        ZZ modulus;
        LimbModulus limbModulus;
        NTL::ZZ_pContext integers;
        NTL::ZZ_pEContext extension;
    };
    std::shared_ptr<const Data> data_;
};

/// Between ZZX and the ZZ_pE of an open Scope.
NTL::ZZ_pE toElement(const NTL::ZZX& coefficients);
NTL::ZZX toCoefficients(const NTL::ZZ_pE& element);

} // namespace algebra
} // namespace frobscope
