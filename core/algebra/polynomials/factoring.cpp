#include "core/algebra/polynomials/factoring.h"

#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/polynomials/root_finding.h"

#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <algorithm>
#include <bit>
#include <cmath>

namespace frobscope {
inline namespace algebra {
namespace {

/// In characteristic 2 the code of an element is its polynomial, bit by bit, and NTL's packed type is far faster.
std::vector<FieldElement> binaryRoots(const FiniteField& field, const FqPolynomial& f) {
    const NTL::GF2EPush scope(NTL::conv<NTL::GF2X>(field.modulus()));
    NTL::GF2EX g;
    for (long i = 0; i <= f.degree(); ++i) {
        NTL::GF2X c;
        for (long bit = 0; bit < field.degree(); ++bit)
            NTL::SetCoeff(c, bit, NTL::bit(f[i].code, bit));
        NTL::SetCoeff(g, i, NTL::conv<NTL::GF2E>(c));
    }
    NTL::MakeMonic(g);
    const NTL::GF2EX split = NTL::GCD(NTL::PowerXMod(field.size(), g) - NTL::GF2EX(NTL::INIT_MONO, 1), g);
    std::vector<FieldElement> found(NTL::deg(split));
    const NTL::vec_GF2E packed = found.empty() ? NTL::vec_GF2E() : NTL::FindRoots(split);
    for (long i = 0; i < packed.length(); ++i)
        for (long bit = 0; bit < field.degree(); ++bit)
            if (NTL::IsOne(NTL::coeff(NTL::rep(packed[i]), bit)) != 0)
                NTL::SetBit(found[i].code, bit);
    std::ranges::sort(found);
    return found;
}

template <class F>
Poly<F> loadMonic(const FqPolynomial& f) {
    Poly<F> loaded = load<F>(f);
    NTL::MakeMonic(loaded);
    return loaded;
}

/// Rabin's test: x^(q^d) = x mod f, and x^(q^k) - x is prime to f for each maximal proper divisor k of d.
/// The first few k are tried too, since most reducible polynomials have a small factor.
template <class P>
bool passesRabin(const P& f, const ZZ& q, const Progress& progress) {
    constexpr long earlyDegrees = 8;
    const long d = NTL::deg(f);
    const typename P::modulus_type modulus(f);
    const P x(NTL::INIT_MONO, 1);
    // powers[i] = x^(q^(2^i)). For small q, repeated q-th powers cost less than composing these.
    std::vector<P> powers{powerPolling(x, q, modulus, progress)};
    const auto advance = [&](P h, long steps) {
        const double compositionCost = 3 * std::sqrt(static_cast<double>(d)); // in modular products
        if (1.5 * static_cast<double>(steps * (NTL::NumBits(q) - 1)) <=
            compositionCost * static_cast<double>(std::bit_width<unsigned long>(steps))) {
            for (long i = 0; i < steps; ++i)
                h = powerPolling(h, q, modulus, progress);
            return h;
        }
        for (std::size_t i = 0; steps >> i != 0; ++i) {
            progress.poll();
            if (i == powers.size())
                powers.push_back(NTL::CompMod(powers.back(), powers.back(), modulus));
            if ((steps >> i & 1) != 0)
                h = NTL::CompMod(h, powers[i], modulus);
        }
        return h;
    };
    P h = powers[0];
    long reached = 1;
    for (long k = 1; 2 * k <= d; ++k) {
        if (k > earlyDegrees && (d % k != 0 || !isPrime(ZZ(d / k))))
            continue;
        h = advance(h, k - reached);
        reached = k;
        if (!NTL::IsOne(NTL::GCD(h - x, f)))
            return false;
    }
    return d / 2 <= earlyDegrees || advance(h, d - reached) == x;
}

/// A product of two elements, counted in products of words.
double productWork(const FiniteField& field) {
    const bool word = field.degree() == 1 && field.hasWordCharacteristic();
    return static_cast<double>(word ? 1 : 4 * field.degree() + NTL::NumBits(field.size()) / 4);
}

template <class Pairs>
std::vector<PolynomialFactor> storeFactors(const Pairs& pairs) {
    std::vector<PolynomialFactor> factors;
    factors.reserve(pairs.length());
    for (const auto& pair : pairs)
        factors.push_back({store(pair.a), pair.b});
    return factors;
}

} // namespace

FqPolynomial monic(const FiniteField& field, const FqPolynomial& f) {
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) { return store(loadMonic<F>(f)); });
}

bool isIrreducible(const FiniteField& field, const FqPolynomial& f, const Progress& progress) {
    progress.poll();
    if (f.degree() <= 1)
        return f.degree() == 1;
    if (field.size() == 2) {
        NTL::GF2X bits;
        for (long i = f.degree(); i >= 0; --i)
            NTL::SetCoeff(bits, i, f[i].isOne() ? 1 : 0);
        return passesRabin(bits, field.size(), progress);
    }
    if (field.degree() == 1 && !field.hasWordCharacteristic()) {
        const FiniteField::Scope scope(field);
        return passesRabin(loadMonic<NTL::ZZ_p>(f), field.size(), progress);
    }
    return withArithmetic(
        field, [&]<class F>(std::type_identity<F>) { return passesRabin(loadMonic<F>(f), field.size(), progress); });
}

std::vector<PolynomialFactor> factorise(const FiniteField& field, const FqPolynomial& f) {
    auto factors = withArithmetic(
        field, [&]<class F>(std::type_identity<F>) { return storeFactors(NTL::CanZass(loadMonic<F>(f))); });
    std::ranges::sort(factors, [](const auto& a, const auto& b) { return a.prime < b.prime; });
    return factors;
}

std::vector<PolynomialFactor> factorise(const FiniteField& field, const FqPolynomial& f, const Progress& progress) {
    constexpr double mostWork = 1e6; // a tenth of a second
    progress.poll();
    // About d + log q products modulo f, of d elements each.
    const auto d = static_cast<double>(f.degree());
    if (d < 2 || (d + 4 * static_cast<double>(NTL::NumBits(field.size()))) * d * productWork(field) < mostWork)
        return factorise(field, f);
    std::vector<PolynomialFactor> factors = factorByPari(field, monic(field, f), Factoring::Full, progress);
    std::ranges::sort(factors, {}, &PolynomialFactor::prime);
    return factors;
}

std::vector<PolynomialFactor> squarefreeParts(const FiniteField& field, const FqPolynomial& f,
                                              const Progress& progress) {
    constexpr double mostWork = 1e8; // a tenth of a second in Euclid's algorithm
    progress.poll();
    if (std::pow(static_cast<double>(f.degree()), 2) * productWork(field) < mostWork)
        return squarefreeParts(field, f);
    return factorByPari(field, monic(field, f), Factoring::Squarefree, progress);
}

std::vector<PolynomialFactor> squarefreeParts(const FiniteField& field, const FqPolynomial& f) {
    auto parts = withArithmetic(
        field, [&]<class F>(std::type_identity<F>) { return storeFactors(NTL::SquareFreeDecomp(loadMonic<F>(f))); });
    std::ranges::sort(parts, {}, &PolynomialFactor::multiplicity);
    return parts;
}

std::vector<FieldElement> roots(const FiniteField& field, const FqPolynomial& f, const Progress& progress) {
    std::vector<FieldElement> found;
    if (f.degree() < 1)
        return found;
    if (field.characteristic() == 2 && field.degree() > 1)
        return binaryRoots(field, f);
    withArithmetic(field, [&]<class F>(std::type_identity<F>) {
        for (const F& root : distinctRoots<F>(loadMonic<F>(f), progress))
            found.push_back(store(root));
    });
    std::ranges::sort(found);
    return found;
}

} // namespace algebra
} // namespace frobscope
