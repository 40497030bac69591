#pragma once

#include "core/algebra/residues/residue_field.h"

// The arithmetics behind ResidueField. Only its own source files and their tests include this.
namespace frobscope {
inline namespace algebra {

/// Where one arithmetic gives way to the next. They decide only the speed, and are rough: no timings are on record.
namespace crossover {

/// The largest q that gets Zech tables: those that are built in a fraction of a millisecond, and for heavy work.
constexpr long quickTables = 1L << 12;
constexpr long heavyTables = 1L << 20;

/// For each kind of coefficient the last degree of the schoolbook, about where NTL's products, with their higher fixed
/// cost, catch up.
constexpr long wordDegree = 128;
constexpr long largePrimeDegree = 48;
constexpr long zechDegree = 256;
constexpr long towerDegree = 6;

/// One of NTL's modular products costs about as much as this many rows of the table of a composition.
constexpr long primeRowsPerProduct = 100;
constexpr long extensionRowsPerProduct = 15;

} // namespace crossover

class ResidueArithmetic {
public:
    virtual ~ResidueArithmetic() = default;
    [[nodiscard]] virtual ResidueValue reduce(const FqPolynomial& f) const = 0;
    [[nodiscard]] virtual FqPolynomial lift(const ResidueValue& x) const = 0;
    [[nodiscard]] virtual bool isZero(const ResidueValue& x) const = 0;
    [[nodiscard]] virtual ResidueValue add(const ResidueValue& x, const ResidueValue& y) const = 0;
    [[nodiscard]] virtual ResidueValue subtract(const ResidueValue& x, const ResidueValue& y) const = 0;
    [[nodiscard]] virtual ResidueValue multiply(const ResidueValue& x, const ResidueValue& y) const = 0;
    [[nodiscard]] virtual ResidueValue inverse(const ResidueValue& x) const = 0;
    [[nodiscard]] virtual ResidueValue frobenius(const ResidueValue& x) const = 0;
    [[nodiscard]] virtual FieldElement norm(const ResidueValue& x) const = 0;
};

/// Wraps a class that has the same members on its own type `Element`, one of the forms of a ResidueValue.
template <class Typed>
class ArithmeticOf final : public ResidueArithmetic {
public:
    template <class... Arguments>
    explicit ArithmeticOf(const Arguments&... arguments) : typed_(arguments...) {}

    [[nodiscard]] ResidueValue reduce(const FqPolynomial& f) const override { return put(typed_.reduce(f)); }
    [[nodiscard]] FqPolynomial lift(const ResidueValue& x) const override { return typed_.lift(get(x)); }
    [[nodiscard]] bool isZero(const ResidueValue& x) const override { return typed_.isZero(get(x)); }
    [[nodiscard]] ResidueValue add(const ResidueValue& x, const ResidueValue& y) const override {
        return put(typed_.add(get(x), get(y)));
    }
    [[nodiscard]] ResidueValue subtract(const ResidueValue& x, const ResidueValue& y) const override {
        return put(typed_.subtract(get(x), get(y)));
    }
    [[nodiscard]] ResidueValue multiply(const ResidueValue& x, const ResidueValue& y) const override {
        return put(typed_.multiply(get(x), get(y)));
    }
    [[nodiscard]] ResidueValue inverse(const ResidueValue& x) const override { return put(typed_.inverse(get(x))); }
    [[nodiscard]] ResidueValue frobenius(const ResidueValue& x) const override { return put(typed_.frobenius(get(x))); }
    [[nodiscard]] FieldElement norm(const ResidueValue& x) const override { return typed_.norm(get(x)); }

private:
    using Element = typename Typed::Element;

    // A field of degree 1 over a tower keeps the values of the field below as they are.
    static const Element& get(const ResidueValue& x) {
        if constexpr (std::same_as<Element, ResidueValue>)
            return x;
        else
            return std::get<Element>(x.form);
    }
    static ResidueValue put(Element&& x) {
        if constexpr (std::same_as<Element, ResidueValue>)
            return std::move(x);
        else
            return {std::in_place, std::move(x)};
    }

    Typed typed_;
};

/// Packed bits. \pre q = 2
std::unique_ptr<ResidueArithmetic> binaryArithmetic(const FqPolynomial& modulus);
/// Quadratic algorithms on plain arrays. Null if the degree is too large for them to pay.
std::unique_ptr<ResidueArithmetic> schoolbookArithmetic(const ResidueContext& context, const FqPolynomial& modulus);
std::unique_ptr<ResidueArithmetic> ntlArithmetic(const ResidueContext& context, const FqPolynomial& modulus);

} // namespace algebra
} // namespace frobscope
