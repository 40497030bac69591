#include "core/curves/field_change.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/field_extension.h"
#include "core/base/errors.h"

#include <map>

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
    const ZZ exponent = (field.size() - 1) / (NTL::power(field.characteristic(), degree) - 1);
    for (FieldElement candidate{field.characteristic()};; ++candidate.code) {
        const auto base = load<ZZ_pE>(candidate);
        ZZ_pE norm(1);
        for (long bit = NTL::NumBits(exponent) - 1; bit >= 0; --bit) {
            progress.poll();
            norm = NTL::bit(exponent, bit) != 0 ? NTL::sqr(norm) * base : NTL::sqr(norm);
        }
        if (NTL::deg(minimalPolynomial(norm)) == degree)
            return norm;
    }
}

/// Writes elements of a subfield as polynomials in its generator, by Gaussian elimination.
class SubfieldBasis {
public:
    SubfieldBasis(const ZZ_pE& generator, long degree, const Progress& progress) {
        ZZ_pE power(1);
        for (long i = 0; i < degree; ++i, power *= generator) {
            progress.poll();
            const Row row = reduced({NTL::rep(power), ZZ_pX(NTL::INIT_MONO, i)});
            rows_[NTL::deg(row.value)] = row;
        }
    }

    [[nodiscard]] FieldElement coordinates(const ZZ_pE& element) const {
        const Row row = reduced({-NTL::rep(element), {}});
        ensure(NTL::IsZero(row.value) != 0, "the coefficients lie in the subfield");
        return store(NTL::conv<ZZ_pE>(row.combination));
    }

private:
    struct Row {
        ZZ_pX value;
        ZZ_pX combination; ///< Of the powers of the generator that went into `value`.
    };

    [[nodiscard]] Row reduced(Row row) const {
        for (auto pivot = rows_.find(NTL::deg(row.value)); pivot != rows_.end();
             pivot = rows_.find(NTL::deg(row.value))) {
            const NTL::ZZ_p ratio = NTL::LeadCoeff(row.value) / NTL::LeadCoeff(pivot->second.value);
            row.value -= pivot->second.value * ratio;
            row.combination -= pivot->second.combination * ratio;
        }
        return row;
    }

    std::map<long, Row> rows_; ///< By the degree of the value.
};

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
    const SubfieldBasis basis(generator, degree, progress);
    const auto restricted = [&](const FieldElement& c) {
        progress.poll();
        return basis.coordinates(load<ZZ_pE>(c));
    };
    return Descent{mapCoefficients(model, small, restricted), {small, field, store(generator)}};
}

} // namespace frobscope::curves
