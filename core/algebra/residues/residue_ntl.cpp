#include "core/algebra/arithmetic.h"
#include "core/algebra/power.h"
#include "core/algebra/residues/residue_arithmetic.h"

#include <algorithm>
#include <cmath>
#include <mutex>

// Residue fields of large degree, on NTL's polynomials.
namespace frobscope {
inline namespace algebra {
namespace {

template <FieldType F>
using PowerTable =
    std::conditional_t<std::same_as<F, NTL::zz_p>, NTL::zz_pXArgument,
                       std::conditional_t<std::same_as<F, NTL::zz_pE>, NTL::zz_pEXArgument, NTL::ZZ_pEXArgument>>;

template <FieldType F>
class NtlPolynomials {
public:
    using Element = Poly<F>;

    /// Needs an open Scope; the other members open their own.
    NtlPolynomials(const ResidueContext& context, const FqPolynomial& modulus)
        : field_(context.field()), progress_(context.progress()), d_(modulus.degree()), modulus_(load<F>(modulus)) {}

    [[nodiscard]] Element reduce(const FqPolynomial& f) const {
        return inScope([&] { return load<F>(f) % modulus_; });
    }
    [[nodiscard]] FqPolynomial lift(const Element& x) const {
        return inScope([&] { return store(x); });
    }
    static bool isZero(const Element& x) { return NTL::IsZero(x) != 0; }
    [[nodiscard]] Element add(const Element& x, const Element& y) const {
        return inScope([&] { return x + y; });
    }
    [[nodiscard]] Element subtract(const Element& x, const Element& y) const {
        return inScope([&] { return x - y; });
    }
    [[nodiscard]] Element multiply(const Element& x, const Element& y) const {
        return inScope([&] { return &x == &y ? NTL::SqrMod(x, modulus_) : NTL::MulMod(x, y, modulus_); });
    }
    [[nodiscard]] Element inverse(const Element& x) const {
        return inScope([&] { return NTL::InvMod(x, modulus_.val()); });
    }
    [[nodiscard]] FieldElement norm(const Element& x) const {
        return inScope([&] { return store(NTL::NormMod(x, modulus_.val())); });
    }
    [[nodiscard]] Element frobenius(const Element& x) const {
        constexpr long rowsPerProduct =
            std::same_as<F, NTL::zz_p> ? crossover::primeRowsPerProduct : crossover::extensionRowsPerProduct;
        const long products = NTL::NumBits(field_.size()) + NTL::weight(field_.size()) - 2;
        return inScope([&] { return products * rowsPerProduct <= d_ ? qthPower(x) : compose(x); });
    }

private:
    template <class Body>
    auto inScope(const Body& body) const {
        progress_.poll();
        const FiniteField::Scope scope(field_);
        return body();
    }
    [[nodiscard]] Element qthPower(const Element& x) const {
        return binaryPower(x, field_.size(), [&](const Element& a, const Element& b) { return multiply(a, b); });
    }

    /// x^q is x(X^q), as the coefficients lie in F_q. By Horner's rule on blocks as long as the table.
    [[nodiscard]] Element compose(const Element& x) const {
        const PowerTable<F>& powers = table();
        const long block = powers.H.length() - 1;
        Element image;
        for (long start = NTL::deg(x) / block * block; start >= 0; start -= block)
            image = multiply(image, powers.H[block]) + NTL::CompMod(NTL::trunc(x >> start, block), powers, modulus_);
        return image;
    }

    /// The first powers of X^q: as many as keep one block to a few milliseconds and megabytes.
    const PowerTable<F>& table() const {
        const std::lock_guard lock(mutex_);
        if (table_.H.length() == 0) {
            const long entries = std::same_as<F, NTL::zz_p> ? 1L << 22 : (1L << 18) / field_.degree();
            const long block = std::clamp(entries / d_, std::lround(std::sqrt(d_)), d_);
            const Element image = qthPower(Element(NTL::INIT_MONO, 1));
            NTL::Vec<Element> powers(NTL::INIT_SIZE, block + 1);
            powers[0] = 1;
            for (long i = 1; i <= block; ++i)
                powers[i] = multiply(powers[i - 1], image);
            table_.H.swap(powers);
        }
        return table_;
    }

    const FiniteField& field_;
    const Progress& progress_;
    long d_;
    typename Element::modulus_type modulus_;
    mutable std::mutex mutex_;
    mutable PowerTable<F> table_;
};

} // namespace

std::unique_ptr<ResidueArithmetic> ntlArithmetic(const ResidueContext& context, const FqPolynomial& modulus) {
    return withArithmetic(context.field(), [&]<class F>(std::type_identity<F>) -> std::unique_ptr<ResidueArithmetic> {
        return std::make_unique<ArithmeticOf<NtlPolynomials<F>>>(context, modulus);
    });
}

} // namespace algebra
} // namespace frobscope
