#include "core/curves/splitting.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/base/unicode.h"
#include "core/notation/printing.h"

namespace frobscope::curves {

std::string describeSplitting(const FiniteField& field, const BivariatePolynomial& f) {
    // FLINT cannot be cancelled. Up to these sizes it factors in a fraction of a second.
    constexpr long largestDegree = 48;
    constexpr long largestFieldDegree = 64;
    const bool small = f.totalDegree() <= largestDegree && field.degree() <= largestFieldDegree;
    const auto factors = small ? factorBivariate(field, f) : std::nullopt;
    if (!factors)
        return "The equation is reducible, or a power, over the algebraic closure of the field.";
    const std::string first = abridged(notation::print(field, factors->front().prime).plain());
    if (factors->size() > 1)
        return "The equation is reducible: it has the factor " + first + ", and also " +
               abridged(notation::print(field, factors->back().prime).plain(), 120) + ". Give one component at a time.";
    if (factors->front().multiplicity > 1)
        return "The equation is a power: up to a constant it is (" + first + ")^" +
               std::to_string(factors->front().multiplicity) + " = 0. Leave out the exponent.";
    return "The equation is geometrically reducible: it splits into conjugate factors over an extension of the field.";
}

} // namespace frobscope::curves
