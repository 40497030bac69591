#include "core/curves/curve_model.h"

#include "core/algebra/arithmetic.h"
#include "core/base/costs.h"
#include "core/base/errors.h"

#include <cmath>

namespace frobscope::curves {
namespace {

using NTL::ZZ_pE;

FqPolynomial mapped(const FqPolynomial& f, const CoefficientMap& map) {
    std::vector<FieldElement> coefficients = f.coefficients();
    for (FieldElement& c : coefficients)
        if (!c.isZero())
            c = map(c);
    return FqPolynomial(std::move(coefficients));
}

BivariatePolynomial mapped(const BivariatePolynomial& f, const CoefficientMap& map) {
    std::vector<FqPolynomial> rows = f.coefficients();
    for (FqPolynomial& row : rows)
        row = mapped(row, map);
    return BivariatePolynomial(std::move(rows));
}

/// In characteristic 2, y^2 + cy = ax^m + b is x^m = (y^2 + cy + b)/a.
std::optional<SuperellipticCurve> exchangeVariables(const HyperellipticCurve& curve) {
    const long m = curve.f.degree();
    if (curve.field.characteristic() != 2 || curve.h.degree() != 0)
        return std::nullopt;
    for (long i = 1; i < m; ++i)
        if (!curve.f[i].isZero())
            return std::nullopt;
    const FiniteField::Scope scope(curve.field);
    const FqPolynomial quadratic({curve.f[0], curve.h[0], FieldElement{ZZ(1)}});
    return SuperellipticCurve{curve.field, m, store(load<ZZ_pE>(quadratic) / load<ZZ_pE>(curve.f[m]))};
}

} // namespace

const FiniteField& fieldOf(const CurveModel& model) {
    return std::visit([](const auto& curve) -> const FiniteField& { return curve.field; }, model);
}

long genusOf(const CurveModel& model) {
    return std::visit([](const auto& curve) { return curve.genus(); }, model);
}

BivariatePolynomial equationOf(const CurveModel& model) {
    return std::visit(Overloaded{[](const ProjectiveLine&) {
                                     return BivariatePolynomial({FqPolynomial(), FqPolynomial::fromCodes({1})});
                                 },
                                 [](const GeneralCurve& curve) { return curve.equation; },
                                 [](const auto& curve) { return curve.equation(); }},
                      model);
}

GeneralCurve asGeneral(const CurveModel& model, const Progress& progress) {
    if (const auto* curve = std::get_if<GeneralCurve>(&model))
        return *curve;
    std::optional<GeneralCurve> curve = generalModel(fieldOf(model), equationOf(model), progress);
    if (!curve || curve->genus() != genusOf(model))
        throw InternalError("Two computations of the genus disagree.");
    return std::move(*curve);
}

std::optional<SuperellipticCurve> asSuperelliptic(const CurveModel& model) {
    if (const auto* curve = std::get_if<HyperellipticCurve>(&model))
        return exchangeVariables(*curve);
    const auto* curve = std::get_if<KummerCurve>(&model);
    if (curve == nullptr || !curve->isSquarefree())
        return std::nullopt;
    const FiniteField::Scope scope(curve->field);
    return SuperellipticCurve{curve->field, curve->m,
                              store(load<ZZ_pE>(curve->parts[0].prime) * load<ZZ_pE>(curve->constant))};
}

std::optional<HyperellipticCurve> asHyperelliptic(const CurveModel& model) {
    if (const auto* curve = std::get_if<HyperellipticCurve>(&model))
        return *curve;
    if (const auto curve = asSuperelliptic(model); curve && curve->m == 2)
        return HyperellipticCurve{curve->field, {}, curve->f};
    return std::nullopt;
}

CurveModel mapCoefficients(CurveModel model, const FiniteField& field, const CoefficientMap& map) {
    std::visit([&](auto& curve) { curve.field = field; }, model);
    std::visit(Overloaded{[](ProjectiveLine&) {},
                          [&](KummerCurve& curve) {
                              curve.constant = map(curve.constant);
                              for (PolynomialFactor& part : curve.parts)
                                  part.prime = mapped(part.prime, map);
                          },
                          [&](HyperellipticCurve& curve) {
                              curve.h = mapped(curve.h, map);
                              curve.f = mapped(curve.f, map);
                          },
                          [&](GeneralCurve& curve) {
                              curve.equation = mapped(curve.equation, map);
                              curve.specialFibres = mapped(curve.specialFibres, map);
                              for (FqPolynomial& coordinate : curve.scaledY)
                                  coordinate = mapped(coordinate, map);
                              for (auto& row : curve.products)
                                  for (auto& product : row)
                                      for (FqPolynomial& coordinate : product)
                                          coordinate = mapped(coordinate, map);
                          }},
               model);
    return model;
}

double productSeconds(const FiniteField& field) {
    const double length = std::pow(static_cast<double>(field.degree()), 1.5);
    if (field.hasWordCharacteristic())
        return field.degree() == 1 ? costs::primeProduct
                                   : costs::extensionProduct + costs::extensionProductLength * length;
    return costs::longProductLength * length * (2 + static_cast<double>(NTL::NumBits(field.characteristic())) / 128);
}

} // namespace frobscope::curves
