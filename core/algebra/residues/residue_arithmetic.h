#pragma once

#include "core/algebra/residues/residue_field.h"

// The arithmetics behind ResidueField. Only its own source files include this.
namespace frobscope::inline algebra {

class ResidueArithmetic {
public:
    virtual ~ResidueArithmetic() = default;
    [[nodiscard]] virtual std::any reduce(const FqPolynomial& f) const = 0;
    [[nodiscard]] virtual FqPolynomial lift(const std::any& x) const = 0;
    [[nodiscard]] virtual bool isZero(const std::any& x) const = 0;
    [[nodiscard]] virtual std::any add(const std::any& x, const std::any& y) const = 0;
    [[nodiscard]] virtual std::any subtract(const std::any& x, const std::any& y) const = 0;
    [[nodiscard]] virtual std::any multiply(const std::any& x, const std::any& y) const = 0;
    [[nodiscard]] virtual std::any inverse(const std::any& x) const = 0;
    [[nodiscard]] virtual std::any frobenius(const std::any& x) const = 0;
    [[nodiscard]] virtual FieldElement norm(const std::any& x) const = 0;
};

/// Wraps a class that has the same members on its own type `Element`.
template <class Typed>
class ErasedArithmetic final : public ResidueArithmetic {
public:
    template <class... Arguments>
    explicit ErasedArithmetic(const Arguments&... arguments) : typed_(arguments...) {}

    [[nodiscard]] std::any reduce(const FqPolynomial& f) const override { return typed_.reduce(f); }
    [[nodiscard]] FqPolynomial lift(const std::any& x) const override { return typed_.lift(get(x)); }
    [[nodiscard]] bool isZero(const std::any& x) const override { return typed_.isZero(get(x)); }
    [[nodiscard]] std::any add(const std::any& x, const std::any& y) const override {
        return typed_.add(get(x), get(y));
    }
    [[nodiscard]] std::any subtract(const std::any& x, const std::any& y) const override {
        return typed_.subtract(get(x), get(y));
    }
    [[nodiscard]] std::any multiply(const std::any& x, const std::any& y) const override {
        return typed_.multiply(get(x), get(y));
    }
    [[nodiscard]] std::any inverse(const std::any& x) const override { return typed_.inverse(get(x)); }
    [[nodiscard]] std::any frobenius(const std::any& x) const override { return typed_.frobenius(get(x)); }
    [[nodiscard]] FieldElement norm(const std::any& x) const override { return typed_.norm(get(x)); }

private:
    static const typename Typed::Element& get(const std::any& x) {
        return std::any_cast<const typename Typed::Element&>(x);
    }
    Typed typed_;
};

/// Packed bits. \pre q = 2
std::unique_ptr<ResidueArithmetic> binaryArithmetic(const FqPolynomial& modulus);
/// Quadratic algorithms on plain arrays. Null if the degree is too large for them to pay.
std::unique_ptr<ResidueArithmetic> schoolbookArithmetic(const ResidueContext& context, const FqPolynomial& modulus);
std::unique_ptr<ResidueArithmetic> ntlArithmetic(const ResidueContext& context, const FqPolynomial& modulus);

/// x^exponent by squaring, with a poll at each bit. \pre exponent > 0
template <class Element, class Multiply>
Element raise(const Element& x, const ZZ& exponent, const Progress& progress, const Multiply& multiply) {
    Element power = x;
    for (long bit = NTL::NumBits(exponent) - 2; bit >= 0; --bit) {
        progress.poll();
        power = multiply(power, power);
        if (NTL::bit(exponent, bit) != 0)
            power = multiply(power, x);
    }
    return power;
}

} // namespace frobscope::inline algebra
