#include "core/curves/hyperelliptic_curve.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/base/errors.h"

#include <NTL/lzz_pEXFactoring.h>

namespace frobscope::curves {
namespace {

using NTL::zz_pE;
using NTL::zz_pEX;

/// In a field of 2^n elements it is the 2^(n-1)-th power.
zz_pE squareRoot(zz_pE c, const Progress& progress) {
    progress.poll();
    for (long i = 1; i < zz_pE::degree(); ++i)
        NTL::sqr(c, c);
    return c;
}

/// With f = even^2 + x odd^2: `even` for parity 0, `odd` for parity 1.
zz_pEX halve(const zz_pEX& f, long parity, const Progress& progress) {
    zz_pEX half;
    for (long i = parity; i <= NTL::deg(f); i += 2)
        NTL::SetCoeff(half, i / 2, squareRoot(f[i], progress));
    return half;
}

/// \pre r is squarefree. Then its odd half, whose square is r', is a unit, and even(r)/odd(r) is a square root of x.
zz_pEX squareRootModulo(const zz_pEX& f, const zz_pEX& r, const Progress& progress) {
    const zz_pEX rootOfX = halve(r, 0, progress) * NTL::InvMod(halve(r, 1, progress), r);
    const zz_pEX reduced = f % r;
    return (halve(reduced, 0, progress) + rootOfX * halve(reduced, 1, progress)) % r;
}

} // namespace

BivariatePolynomial HyperellipticCurve::equation() const {
    const FiniteField::Scope scope(field);
    return BivariatePolynomial({store(-load<NTL::ZZ_pE>(f)), h, FqPolynomial::fromCodes({1})});
}

HyperellipticCurve HyperellipticCurve::twisted() const {
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) {
        // With c no square, the twist is y^2 = cf. In characteristic 2 it is y^2 + hy = f + ch^2, with c of trace 1.
        Random random(0);
        F c;
        while (NTL::IsZero(c) != 0 || splitsQuadratic(c))
            c = randomElement<F>(random);
        return HyperellipticCurve{field, h, store(h.isZero() ? load<F>(f) * c : load<F>(f) + NTL::sqr(load<F>(h)) * c)};
    });
}

HyperellipticCurve randomHyperellipticCurve(const FiniteField& field, long genus, Random& random,
                                            const Progress& progress) {
    for (;;) {
        progress.poll();
        HyperellipticCurve curve{field, {}, randomPolynomial(field, 2 * genus + 1, random)};
        if (field.characteristic() == 2) {
            curve.h = randomPolynomial(field, random.between(0, genus), random);
            if (const auto smooth = smoothBinaryModel(field, curve.h, curve.f, progress);
                smooth && smooth->genus() == genus)
                return curve;
        } else if (squarefreeParts(field, curve.f).back().multiplicity == 1) {
            return curve;
        }
    }
}

FqPolynomial quotientByRadical(const HyperellipticCurve& curve, const Progress& progress) {
    if (curve.h.degree() == 0)
        return curve.f;
    const FiniteField::Scope scope(curve.field);
    zz_pEX radical(NTL::INIT_MONO, 0);
    for (const PolynomialFactor& part : squarefreeParts(curve.field, curve.h, progress))
        radical *= load<zz_pE>(part.prime);
    const zz_pEX shift = squareRootModulo(load<zz_pE>(curve.f), radical, progress);
    return store((load<zz_pE>(curve.f) + shift * (shift + load<zz_pE>(curve.h))) / radical);
}

std::optional<HyperellipticCurve> smoothBinaryModel(const FiniteField& field, const FqPolynomial& givenH,
                                                    const FqPolynomial& givenF, const Progress& progress) {
    constexpr long mostBits = 100'000; // one product of such polynomials, which cannot be cancelled, takes 0.05 s
    if (const long degree = std::max(givenF.degree(), 2 * givenH.degree());
        givenH.degree() > 0 && degree * field.degree() > mostBits)
        throw LimitExceeded("A double cover of degree " + std::to_string(degree) +
                            " in x is too large over this field: "
                            "the limit is " +
                            std::to_string(mostBits / field.degree()) + ".");
    const FiniteField::Scope scope(field);
    zz_pEX h = load<zz_pE>(givenH);
    zz_pEX f = load<zz_pE>(givenF);
    const PolynomialRing ring(field, progress);
    const auto shiftY = [&](const zz_pEX& s) { f += s * (s + h); };
    while (NTL::deg(h) != 0) {
        // At a singular point both derivatives vanish: h = 0, so that y^2 = f, and h'y = f'.
        const FqPolynomial derivative = store(NTL::diff(f));
        const FqPolynomial slope = store(NTL::diff(h));
        const FqPolynomial singular =
            ring.gcd(store(h), ring.add(ring.multiply(derivative, derivative),
                                        ring.multiply(store(f), ring.multiply(slope, slope))));
        if (singular.degree() == 0)
            break;
        zz_pEX radical(NTL::INIT_MONO, 0);
        for (const PolynomialFactor& part : squarefreeParts(field, singular, progress))
            radical *= load<zz_pE>(part.prime);
        // This puts the singular points on y = 0, and so makes the square of the radical divide f.
        shiftY(squareRootModulo(f, radical, progress));
        h /= radical;
        f /= NTL::sqr(radical);
    }
    // The same at infinity, where a leading term that is a square and outweighs h is a singularity.
    while (NTL::deg(f) % 2 == 0 && NTL::deg(f) > 2 * NTL::deg(h))
        shiftY(zz_pEX(NTL::INIT_MONO, NTL::deg(f) / 2, squareRoot(NTL::LeadCoeff(f), progress)));
    const HyperellipticCurve curve{field, store(h), store(f)};
    return curve.genus() < 0 ? std::nullopt : std::optional(curve);
}

} // namespace frobscope::curves
