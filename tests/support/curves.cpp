#include "tests/support/curves.h"

#include "core/base/errors.h"
#include "core/curves/simplification.h"
#include "core/notation/reading.h"

namespace frobscope::test {

using namespace curves;
using namespace notation;

BivariatePolynomial randomCurve(const FiniteField& field, const std::string& shape, Random& random) {
    const BivariatePolynomial monomials = readCurve(field, shape + " = 0");
    for (;;) {
        std::vector<FqPolynomial> rows;
        for (const FqPolynomial& row : monomials.coefficients()) {
            std::vector<FieldElement> coefficients = row.coefficients();
            for (FieldElement& c : coefficients)
                c.code = c.isZero() ? c.code : random.below(field.size());
            rows.emplace_back(std::move(coefficients));
        }
        BivariatePolynomial equation(std::move(rows));
        try {
            if (equation.degreeInX() == monomials.degreeInX() && equation.degreeInY() == monomials.degreeInY() &&
                genusOf(simplify(field, equation, Progress()).model) > 0)
                return equation;
        } catch (const InvalidInput&) {
            continue; // it is reducible
        }
    }
}

} // namespace frobscope::test
