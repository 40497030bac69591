#pragma once

#include "core/algebra/integers/integers.h"
#include "core/algebra/power.h"

#include <vector>

namespace frobscope {
inline namespace algebra {

// Schoolbook arithmetic on short polynomials, constant term first, over any field whose elements have the operators,
// isZero(), inverse(), and field() with zero() and one(). The variable commutes with the coefficients; for tau, which
// does not, see skew_polynomial.h.

/// In lowest terms, for the kinds of element that are not always so.
template <class C>
C tidied(const C& c) {
    if constexpr (requires { c.reduced(); })
        return c.reduced();
    else
        return c;
}

template <class C>
std::vector<C> trimmed(std::vector<C> f) {
    while (!f.empty() && f.back().isZero())
        f.pop_back();
    return f;
}

template <class C>
std::vector<C> timesScalar(const C& c, std::vector<C> f) {
    for (C& entry : f)
        if (!entry.isZero())
            entry = c * entry;
    return f;
}

/// f += c x^shift g
template <class C>
void addShifted(std::vector<C>& f, const C& c, const std::vector<C>& g, std::size_t shift = 0) {
    if (f.size() < g.size() + shift)
        f.resize(g.size() + shift, c.field().zero());
    for (std::size_t i = 0; i < g.size() && !c.isZero(); ++i)
        if (!g[i].isZero())
            f[i + shift] = f[i + shift] + c * g[i];
}

/// \pre f is trimmed and not zero.
template <class C>
std::vector<C> madeMonic(std::vector<C> f) {
    const C scale = f.back().inverse();
    for (C& c : f)
        c = tidied(scale * c);
    return f;
}

template <class C>
std::vector<C> polynomialProduct(const std::vector<C>& f, const std::vector<C>& g) {
    std::vector<C> product;
    for (std::size_t i = 0; i < f.size(); ++i)
        addShifted(product, f[i], g, i);
    return trimmed(std::move(product));
}

/// Replaces f by its remainder and returns the quotient. The divisor times x^shift is divisorAt(shift), shifted.
template <class C, class DivisorAt>
std::vector<C> longDivision(std::vector<C>& f, const DivisorAt& divisorAt) {
    const std::vector<C>& g = divisorAt(0);
    std::vector<C> quotient;
    if (f.size() >= g.size()) {
        const bool monic = g.back() == g.back().field().one();
        quotient.resize(f.size() - g.size() + 1, g.back().field().zero());
        for (std::size_t shift = quotient.size(); shift-- > 0; f.pop_back()) {
            const std::vector<C>& divisor = divisorAt(shift);
            quotient[shift] = tidied(monic ? f.back() : f.back() * divisor.back().inverse());
            addShifted(f, -quotient[shift], divisor, shift);
        }
    }
    f = trimmed(std::move(f));
    return quotient;
}

/// Replaces f by its remainder and returns the quotient. \pre g is trimmed and not zero.
template <class C>
std::vector<C> divideBy(std::vector<C>& f, const std::vector<C>& g) {
    return longDivision(
        f, [&](std::size_t) -> const auto& { return g; });
}

template <class C>
std::vector<C> remainderOf(std::vector<C> f, const std::vector<C>& g) {
    divideBy(f, g);
    for (C& c : f)
        c = tidied(c);
    return f;
}

/// Monic, or zero.
template <class C>
std::vector<C> commonDivisor(std::vector<C> f, std::vector<C> g) {
    for (f = trimmed(std::move(f)), g = trimmed(std::move(g)); !g.empty(); f.swap(g)) {
        g = madeMonic(std::move(g));
        divideBy(f, g);
    }
    return f.empty() ? f : madeMonic(std::move(f));
}

/// \pre exponent > 0
template <class C>
std::vector<C> powerModulo(const std::vector<C>& f, const ZZ& exponent, const std::vector<C>& modulus) {
    return binaryPower(remainderOf(f, modulus), exponent, [&](const std::vector<C>& g, const std::vector<C>& h) {
        return remainderOf(polynomialProduct(g, h), modulus);
    });
}

} // namespace algebra
} // namespace frobscope
