#include "core/algebra/integers/integer_polynomials.h"

#include "core/algebra/adapters/pari_adapter.h"

#include <NTL/ZZXFactoring.h>
#include <algorithm>
#include <cmath>

namespace frobscope {
inline namespace algebra {

using NTL::ZZX;

namespace {

/// Whether NTL takes only milliseconds for the resultant or the gcd. It works modulo one prime for each word of the
/// resultant, and each costs Euclid's algorithm and the reduction of all coefficients.
bool eliminatesQuickly(const ZZX& f, const ZZX& g) {
    const auto d = static_cast<double>(NTL::deg(f) + NTL::deg(g) + 2);
    const double words = d * (static_cast<double>(std::max(NTL::MaxBits(f), NTL::MaxBits(g))) + std::log2(d + 1)) / 60;
    return words * (d * d + words) < 1e7;
}

} // namespace

bool PolynomialOrder::operator()(const ZZX& f, const ZZX& g) const {
    if (NTL::deg(f) != NTL::deg(g))
        return NTL::deg(f) < NTL::deg(g);
    for (long i = NTL::deg(f); i >= 0; --i)
        if (f[i] != g[i])
            return f[i] < g[i];
    return false;
}

std::vector<IntegerFactor> factorise(const ZZX& f) {
    ZZ content;
    NTL::vec_pair_ZZX_long found;
    NTL::factor(content, found, f);
    std::vector<IntegerFactor> factors;
    for (const auto& factor : found)
        factors.push_back({factor.a, factor.b});
    std::ranges::sort(factors, PolynomialOrder(), &IntegerFactor::prime);
    return factors;
}

ZZX expand(std::span<const IntegerFactor> factors) {
    ZZX product(1);
    for (const IntegerFactor& factor : factors)
        for (long i = 0; i < factor.multiplicity; ++i)
            product *= factor.prime;
    return product;
}

ZZX radical(const ZZX& f) {
    return NTL::deg(f) < 2 ? f : f / NTL::GCD(f, NTL::diff(f));
}

ZZX oddPart(const ZZX& f, const Progress& progress) {
    if (NTL::deg(f) > 0 && !eliminatesQuickly(f, f))
        return oddPartByPari(f, progress);
    ZZX product(1);
    for (const auto& part : NTL::SquareFreeDecomp(f))
        if (part.b % 2 != 0)
            product *= part.a;
    return product;
}

ZZX polynomialOf(std::span<const ZZ> coefficients) {
    ZZX f;
    f.SetLength(std::ssize(coefficients));
    std::ranges::copy(coefficients, f.rep.begin());
    f.normalize();
    return f;
}

ZZ valueAt(const ZZX& f, const ZZ& x) {
    ZZ value;
    for (long i = NTL::deg(f); i >= 0; --i) {
        value *= x;
        value += f[i];
    }
    return value;
}

ZZX translated(ZZX f, const ZZ& shift) {
    for (long done = 0; done < NTL::deg(f) && shift != 0; ++done)
        for (long i = NTL::deg(f) - 1; i >= done; --i)
            NTL::MulAddTo(f[i], f[i + 1], shift);
    return f;
}

ZZX composed(const ZZX& f, const ZZX& g) {
    ZZX value;
    for (long i = NTL::deg(f); i >= 0; --i)
        value = value * g + f[i];
    return value;
}

ZZ resultant(const ZZX& f, const ZZX& g, const Progress& progress) {
    return eliminatesQuickly(f, g) ? NTL::resultant(f, g, 1) : resultantByPari(f, g, progress);
}

ZZ absoluteResultant(const ZZX& f, const ZZX& g) {
    if (NTL::deg(f) > NTL::deg(g))
        return absoluteResultant(g, f);
    if (NTL::deg(f) == 1)
        return NTL::abs(valueAt(g, -f[0]));
    return NTL::abs(NTL::resultant(f, g, 1));
}

ZZ reducedResultant(const ZZX& f, const ZZX& g) {
    if (NTL::deg(f) == 1 || NTL::deg(g) == 1)
        return absoluteResultant(f, g);
    ZZ resultant;
    ZZX s;
    ZZX t;
    NTL::XGCD(resultant, s, t, f, g, 1);
    return NTL::abs(resultant) / NTL::GCD(resultant, NTL::GCD(NTL::content(s), NTL::content(t)));
}

} // namespace algebra
} // namespace frobscope
