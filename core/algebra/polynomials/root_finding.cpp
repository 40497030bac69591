#include "core/algebra/polynomials/root_finding.h"

#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

namespace frobscope {
inline namespace algebra {
namespace {

/// Polls where that takes long.
template <FieldType F>
F elementPower(const F& c, const ZZ& exponent, const Progress& progress) {
    if constexpr (!std::same_as<F, NTL::zz_p>)
        if (NTL::NumBits(fieldSize<F>()) < 600)
            return NTL::power(c, exponent);
    if (exponent == 0)
        return F(1);
    const auto square = [&](const F& power) {
        progress.poll();
        return NTL::sqr(power);
    };
    return binaryPower(c, exponent, square, [&](const F& power) { return power * c; });
}

/// By Tonelli and Shanks. \pre q is odd, and c is a square and not 0.
template <FieldType F>
F squareRoot(const F& c, const Progress& progress) {
    ZZ odd = fieldSize<F>() - 1;
    long order = NTL::MakeOdd(odd);
    const F half = elementPower(c, odd / 2, progress);
    F root = half * c;
    F error = root * half; // root^2 / c
    F generator;
    for (Random random(0); error != 1 && generator == 0;)
        if (const auto other = randomElement<F>(random); !splitsQuadratic(other))
            generator = elementPower(other, odd, progress);
    while (error != 1) {
        progress.poll();
        long exponent = 0;
        for (F power = error; power != 1; power = NTL::sqr(power))
            ++exponent;
        const F correction = elementPower(generator, NTL::power2_ZZ(order - exponent - 1), progress);
        root *= correction;
        generator = NTL::sqr(correction);
        error *= generator;
        order = exponent;
    }
    return root;
}

template <FieldType F>
std::vector<F> quadraticRoots(const Poly<F>& f, const Progress& progress) {
    const F centre = f[1] / -2;
    const F square = NTL::sqr(centre) - f[0];
    if (square == 0 || !splitsQuadratic(square))
        return std::vector<F>(square == 0 ? 1 : 0, centre);
    const F root = squareRoot(square, progress);
    return {centre + root, centre - root};
}

/// By Cantor and Zassenhaus. \pre q is odd, and f is a product of two or more distinct linear factors.
template <FieldType F>
Poly<F> properFactor(const Poly<F>& f, const Progress& progress) {
    const typename Poly<F>::modulus_type modulus(f);
    for (Random random(0, hashOf(f));;) {
        const Poly<F> shifted = Poly<F>(NTL::INIT_MONO, 1) + randomElement<F>(random);
        Poly<F> factor = NTL::GCD(powerPolling(shifted, fieldSize<F>() / 2, modulus, progress) - 1, f);
        if (NTL::deg(factor) > 0 && factor != f)
            return 2 * NTL::deg(factor) <= NTL::deg(f) ? factor : f / factor;
    }
}

/// \pre q is odd, and f is a product of distinct linear factors.
template <FieldType F>
void appendRoots(const Poly<F>& f, std::vector<F>& roots, const Progress& progress) {
    if (NTL::deg(f) > 2) {
        const Poly<F> factor = properFactor<F>(f, progress);
        appendRoots(factor, roots, progress);
        appendRoots<F>(f / factor, roots, progress);
    } else if (NTL::deg(f) == 2) {
        std::ranges::move(quadraticRoots<F>(f, progress), std::back_inserter(roots));
    } else if (NTL::deg(f) == 1) {
        roots.push_back(-f[0]);
    }
}

} // namespace

template <FieldType F>
Poly<F> splitPart(const Poly<F>& f, const Progress& progress) {
    const Poly<F> x(NTL::INIT_MONO, 1);
    return NTL::deg(f) < 2
               ? f
               : NTL::GCD(powerPolling(x, fieldSize<F>(), typename Poly<F>::modulus_type(f), progress) - x, f);
}

template <FieldType F>
F someRoot(Poly<F> f, const Progress& progress) {
    while (NTL::deg(f) > 2)
        f = properFactor<F>(f, progress);
    return NTL::deg(f) == 2 ? quadraticRoots<F>(f, progress).at(0) : -f[0];
}

template <FieldType F>
std::vector<F> distinctRoots(const Poly<F>& f, const Progress& progress) {
    std::vector<F> roots;
    if (NTL::IsOdd(fieldSize<F>()) != 0) {
        appendRoots<F>(NTL::deg(f) == 2 ? f : splitPart<F>(f, progress), roots, progress);
    } else {
        const auto found = NTL::FindRoots(splitPart<F>(f, progress));
        roots.assign(found.begin(), found.end());
    }
    std::ranges::sort(roots, {}, [](const F& root) { return hashOf(root); });
    return roots;
}

template NTL::ZZ_pX splitPart<NTL::ZZ_p>(const NTL::ZZ_pX&, const Progress&);
template NTL::ZZ_pEX splitPart<NTL::ZZ_pE>(const NTL::ZZ_pEX&, const Progress&);
template NTL::ZZ_p someRoot(NTL::ZZ_pX, const Progress&);
template NTL::ZZ_pE someRoot(NTL::ZZ_pEX, const Progress&);
template std::vector<NTL::zz_p> distinctRoots(const NTL::zz_pX&, const Progress&);
template std::vector<NTL::zz_pE> distinctRoots(const NTL::zz_pEX&, const Progress&);
template std::vector<NTL::ZZ_pE> distinctRoots(const NTL::ZZ_pEX&, const Progress&);

} // namespace algebra
} // namespace frobscope
