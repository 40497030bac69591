#include "core/algebra/padic/unramified_ring.h"

#include "core/algebra/arithmetic.h"

namespace frobscope {
inline namespace algebra {

using NTL::ZZ_pE;
using NTL::ZZ_pX;
using NTL::ZZX;

ZZ_pE toElement(const ZZX& coefficients) {
    return NTL::conv<ZZ_pE>(NTL::conv<ZZ_pX>(coefficients));
}

ZZX toCoefficients(const ZZ_pE& element) {
    return NTL::conv<ZZX>(NTL::rep(element));
}

UnramifiedRing::UnramifiedRing(const FiniteField& field, long digits) {
    const ZZ modulus = NTL::power(field.characteristic(), digits);
    const NTL::ZZ_pContext integers(modulus);
    const NTL::ZZ_pPush push(integers);
    data_ = std::make_shared<const Data>(Data{field, field.degree(), digits, modulus, LimbModulus(modulus), integers,
                                              NTL::ZZ_pEContext(NTL::conv<ZZ_pX>(field.modulus()))});
}

ZZX UnramifiedRing::lift(const FieldElement& element) const {
    const FiniteField::Scope scope(residueField());
    return toCoefficients(load<ZZ_pE>(element));
}

FieldElement UnramifiedRing::reduce(const ZZX& element) const {
    const FiniteField::Scope scope(residueField());
    return store(toElement(element));
}

ZZX UnramifiedRing::inverse(const ZZX& unit) const {
    ZZX start;
    {
        const FiniteField::Scope scope(residueField());
        start = toCoefficients(NTL::inv(toElement(unit)));
    }
    const Scope scope(*this);
    const ZZ_pE u = toElement(unit);
    ZZ_pE inverse = toElement(start);
    // Newton's step squares 1 - u inverse, so it doubles the digits.
    for (long known = 1; known < digits(); known *= 2)
        inverse *= 2 - u * inverse;
    return toCoefficients(inverse);
}

ZZX UnramifiedRing::frobeniusOfGenerator(const Progress& progress) const {
    const ZZX previous = digits() == 1 ? ZZX() : withDigits((digits() + 1) / 2).frobeniusOfGenerator(progress);
    progress.poll();
    const Scope scope(*this);
    const NTL::ZZ_pXModulus& modulus = ZZ_pE::modulus();
    if (digits() == 1 || degree() == 1)
        return toCoefficients(NTL::power(toElement(ZZX(NTL::INIT_MONO, 1)), degree() == 1 ? ZZ(1) : prime()));
    // One step of Newton's iteration. Composition takes polynomials of degree below n, so a^n goes separately.
    const ZZ_pE root = toElement(previous);
    ZZ_pX lower;
    ZZ_pX slope;
    NTL::Comp2Mod(lower, slope, NTL::trunc(modulus.val(), degree()), NTL::diff(modulus.val()), NTL::rep(root), modulus);
    progress.poll();
    const ZZ_pE value = NTL::power(root, degree()) + NTL::conv<ZZ_pE>(lower);
    return toCoefficients(root - value * toElement(inverse(NTL::conv<ZZX>(slope))));
}

} // namespace algebra
} // namespace frobscope
