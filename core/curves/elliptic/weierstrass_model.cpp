#include "core/curves/elliptic/weierstrass_model.h"

#include "core/algebra/arithmetic.h"

namespace frobscope::curves {
namespace {

using NTL::ZZ_pE;

/// Tate's formulas, which hold in every characteristic.
struct Invariants {
    explicit Invariants(const WeierstrassModel& model) {
        const auto a1 = load<ZZ_pE>(model.a1);
        const auto a2 = load<ZZ_pE>(model.a2);
        const auto a3 = load<ZZ_pE>(model.a3);
        const auto a4 = load<ZZ_pE>(model.a4);
        const auto a6 = load<ZZ_pE>(model.a6);
        const ZZ_pE b2 = a1 * a1 + 4 * a2;
        const ZZ_pE b4 = a1 * a3 + 2 * a4;
        const ZZ_pE b6 = a3 * a3 + 4 * a6;
        const ZZ_pE b8 = b2 * a6 - a1 * a3 * a4 + a2 * a3 * a3 - a4 * a4;
        c4 = b2 * b2 - 24 * b4;
        c6 = b2 * (36 * b4 - b2 * b2) - 216 * b6;
        discriminant = b2 * (9 * b4 * b6 - b2 * b8) - 8 * b4 * b4 * b4 - 27 * b6 * b6;
    }

    ZZ_pE c4;
    ZZ_pE c6;
    ZZ_pE discriminant;
};

} // namespace

WeierstrassModel WeierstrassModel::of(const HyperellipticCurve& curve) {
    const FiniteField::Scope scope(curve.field);
    const auto h = [&](long i) { return load<ZZ_pE>(curve.h[i]); };
    const auto f = [&](long i) { return load<ZZ_pE>(curve.f[i]); };
    const auto a = weierstrassCoefficients<ZZ_pE>({h(0), h(1), h(2)}, {f(0), f(1), f(2), f(3), f(4)});
    return {curve.field, store(a[0]), store(a[1]), store(a[2]), store(a[3]), store(a[4])};
}

WeierstrassModel WeierstrassModel::shortened() const {
    const FiniteField::Scope scope(field);
    const Invariants invariants(*this);
    return {field, {}, {}, {}, store(-27 * invariants.c4), store(-54 * invariants.c6)};
}

FieldElement WeierstrassModel::jInvariant() const {
    const FiniteField::Scope scope(field);
    const Invariants invariants(*this);
    return store(NTL::power(invariants.c4, 3) / invariants.discriminant);
}

BivariatePolynomial WeierstrassModel::equation() const {
    return HyperellipticCurve{field, FqPolynomial({a3, a1}), FqPolynomial({a6, a4, a2, FieldElement{ZZ(1)}})}
        .equation();
}

} // namespace frobscope::curves
