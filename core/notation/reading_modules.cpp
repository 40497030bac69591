#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/unicode.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/notation/syntax/skew_terms.h"

namespace frobscope::notation {
namespace {

using NTL::ZZ_pE;
using NTL::ZZ_pEX;

RationalFunction lowestTerms(ZZ_pEX numerator, ZZ_pEX denominator) {
    const ZZ_pEX common = NTL::GCD(numerator, denominator) * NTL::LeadCoeff(denominator);
    numerator /= common;
    denominator /= common;
    return {store(numerator), store(denominator)};
}

} // namespace

SkewPolynomial<RationalFunction> readSkewPolynomial(const Setting& setting, std::string_view text,
                                                    const Progress& progress) {
    const FiniteField::Scope scope(setting.field);
    std::vector<RationalFunction> coefficients;
    for (const auto& [numerator, denominator] : readSkewTerms(setting, text, "", progress)) {
        for (const ZZ_pEX& row : asRows<ZZ_pEX>(numerator)) {
            progress.poll();
            coefficients.push_back(lowestTerms(row, asRows<ZZ_pEX>(denominator)[0]));
        }
    }
    return SkewPolynomial<RationalFunction>(std::move(coefficients));
}

std::optional<FiniteBase> finiteBaseIn(const Setting& setting, std::string_view text) {
    const FiniteField& field = setting.field;
    PastedText pasted(text, {}, setting.generator);
    const auto extension = [&](const std::string& generator, long degree) -> std::optional<FiniteBase> {
        if (degree <= field.degree() || degree % field.degree() != 0)
            return std::nullopt;
        return FiniteBase{generator, degree / field.degree()};
    };
    if (const auto& named = pasted.field; named && named->size > field.size()) {
        const long degree = valuation(named->size, field.characteristic());
        const std::string generator =
            named->generator.empty() ? std::string("z").append(std::to_string(degree)) : named->generator;
        return named->size == NTL::power(field.characteristic(), degree) ? extension(generator, degree) : std::nullopt;
    }
    std::set<std::string> names = namesIn(parseModule(pasted));
    names.insert(""); // so that there is one
    const std::string largest = std::ranges::max(names, {}, sageDegree);
    return extension(largest, sageDegree(largest));
}

FqPolynomial conwayPlace(const Setting& setting) {
    const FiniteField& field = setting.field;
    const FiniteBase& base = setting.base.value();
    const ZZ& p = field.characteristic();
    const std::optional<NTL::ZZX> conway = conwayPolynomial(p, base.degree * field.degree());
    if (!conway || (field.degree() > 1 && conwayPolynomial(p, field.degree()) != field.modulus()))
        throw InvalidInput(base.generator + " is a root of Conway's polynomial, " +
                           (conway ? "but F_q has a modulus of its own" : "which is not tabulated for its field") +
                           ". Give its minimal polynomial over F_q as the place.");
    // Of the factors over F_q, that whose roots have the norm a: Conway's polynomials are chosen so.
    const FiniteField::Scope scope(field);
    const auto norm = NTL::conv<ZZ_pE>(NTL::ZZ_pX(NTL::INIT_MONO, 1));
    for (const PolynomialFactor& factor : factorise(field, store(NTL::conv<ZZ_pEX>(NTL::conv<NTL::ZZ_pX>(*conway)))))
        if (field.degree() == 1 || load<ZZ_pE>(factor.prime[0]) == (base.degree % 2 == 0 ? norm : -norm)) {
            if (setting.warn && sageDegree(base.generator) == 0)
                setting.warn("No place is given, so " + base.generator + " is read as a root of " +
                             abridged(print(field, factor.prime, "u").plain()) + ", as Conway's polynomial has it.");
            return factor.prime;
        }
    throw InternalError("Conway's polynomials of two degrees do not agree.");
}

} // namespace frobscope::notation
