#include "core/curves/field_change.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/field_extension.h"
#include "core/algebra/power.h"
#include "core/base/errors.h"

namespace frobscope::curves {
namespace {

using NTL::ZZ_pE;
using NTL::ZZ_pX;

ZZ_pX minimalPolynomial(const ZZ_pE& c) {
    return NTL::IrredPolyMod(NTL::rep(c), ZZ_pE::modulus());
}

/// The degree over F_p of the field that the coefficients generate.
long degreeOfDefinition(const CurveModel& model, const Progress& progress) {
    const FiniteField& field = fieldOf(model);
    long degree = 1;
    mapCoefficients(model, field, [&](const FieldElement& c) {
        progress.poll();
        if (degree < field.degree() && c.code >= field.characteristic())
            degree = std::lcm(degree, NTL::deg(minimalPolynomial(load<ZZ_pE>(c))));
        return c;
    });
    return degree;
}

/// The norm of the first element whose norm generates the subfield. Under a Conway modulus that element is a, and its
/// norm is a root of the Conway polynomial of the subfield.
ZZ_pE subfieldGenerator(const FiniteField& field, long degree, const Progress& progress) {
    // The norm is the product of the conjugates, and so this power.
    const ZZ exponent = (field.size() - 1) / (NTL::power(field.characteristic(), degree) - 1);
    for (FieldElement candidate{field.characteristic()};; ++candidate.code) {
        ZZ_pE norm = binaryPower(load<ZZ_pE>(candidate), exponent, [&](const ZZ_pE& a, const ZZ_pE& b) {
            progress.poll();
            return &a == &b ? NTL::sqr(a) : a * b;
        });
        if (NTL::deg(minimalPolynomial(norm)) == degree)
            return norm;
    }
}

FieldElement unchanged(const FieldElement& c) {
    return c;
}

} // namespace

CurveModel extendScalars(const CurveModel& model, long degree) {
    const FieldExtension extension(fieldOf(model), degree);
    return mapCoefficients(model, extension.field(), [&](const FieldElement& c) { return extension.embed(c); });
}

std::optional<Descent> descend(const CurveModel& model, const Progress& progress) {
    const FiniteField& field = fieldOf(model);
    if (field.degree() == 1)
        return std::nullopt;
    const FiniteField::Scope scope(field);
    const long degree = degreeOfDefinition(model, progress);
    if (degree == field.degree())
        return std::nullopt;
    if (degree == 1) {
        const FiniteField prime = FiniteField::ofKnownPrime(field.characteristic());
        return Descent{mapCoefficients(model, prime, unchanged), {prime, field, {}}};
    }
    const ZZ_pE generator = subfieldGenerator(field, degree, progress);
    const FiniteField small = FiniteField::withModulus(NTL::power(field.characteristic(), degree),
                                                       NTL::conv<NTL::ZZX>(minimalPolynomial(generator)), progress);
    // An element of the subfield is its own coordinate on 1.
    const SubfieldCoordinates<ZZ_pE> subfield(generator, degree, {ZZ_pE(1)}, progress);
    const auto restricted = [&](const FieldElement& c) {
        progress.poll();
        const auto below = subfield.of(load<ZZ_pE>(c));
        ensure(below.has_value(), "the coefficients lie in the subfield");
        return below->front();
    };
    return Descent{mapCoefficients(model, small, restricted), {small, field, store(generator)}};
}

} // namespace frobscope::curves
