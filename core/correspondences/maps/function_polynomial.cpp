#include "core/correspondences/maps/function_polynomial.h"

#include "core/algebra/polynomials/field_polynomials.h"

namespace frobscope::correspondences {
namespace {

FunctionPolynomial inLowestTerms(std::vector<AlgebraicFunction> coefficients) {
    for (AlgebraicFunction& c : coefficients)
        c = c.reduced();
    return {trimmed(std::move(coefficients))};
}

} // namespace

FunctionPolynomial& FunctionPolynomial::operator+=(const FunctionPolynomial& g) {
    if (!g.coefficients.empty())
        addShifted(coefficients, g.coefficients[0].field().one(), g.coefficients);
    return *this = inLowestTerms(std::move(coefficients));
}

FunctionPolynomial& FunctionPolynomial::operator*=(const FunctionPolynomial& g) {
    return *this = inLowestTerms(polynomialProduct(coefficients, g.coefficients));
}

FunctionPolynomial& FunctionPolynomial::operator%=(const FunctionPolynomial& g) {
    return *this = {remainderOf(std::move(coefficients), g.coefficients)};
}

FunctionPolynomial FunctionPolynomial::operator-() const {
    FunctionPolynomial opposite = *this;
    for (AlgebraicFunction& c : opposite.coefficients)
        c = -c;
    return opposite;
}

FunctionPolynomial FunctionPolynomial::operator/(const FunctionPolynomial& g) const {
    std::vector<AlgebraicFunction> rest = coefficients;
    return {divideBy(rest, g.coefficients)};
}

void MakeMonic(FunctionPolynomial& f) {
    if (!f.coefficients.empty())
        f.coefficients = madeMonic(std::move(f.coefficients));
}

// Cancelling is the dear part, and is left to the sum into which the product goes.
void mul(FunctionPolynomial& product, const FunctionPolynomial& f, const FunctionPolynomial& g) {
    product.coefficients = polynomialProduct(f.coefficients, g.coefficients);
}

long divide(FunctionPolynomial& quotient, const FunctionPolynomial& f, const FunctionPolynomial& g) {
    std::vector<AlgebraicFunction> rest = f.coefficients;
    quotient.coefficients = g.coefficients.empty() ? g.coefficients : divideBy(rest, g.coefficients);
    return rest.empty() ? 1 : 0;
}

// Euclid's algorithm. Each remainder is made monic, which keeps its coefficients small.
void XGCD(FunctionPolynomial& common, FunctionPolynomial& s, FunctionPolynomial& t, FunctionPolynomial f,
          FunctionPolynomial g) {
    const FunctionPolynomial one{{g.coefficients[0].field().one()}};
    std::array<FunctionPolynomial, 3> earlier{std::move(f), one, {}};
    std::array<FunctionPolynomial, 3> last{std::move(g), {}, one};
    for (FunctionPolynomial product;; std::swap(earlier, last)) {
        const FunctionPolynomial scale{{last[0].coefficients.back().inverse()}};
        for (FunctionPolynomial& entry : last)
            entry *= scale;
        const auto quotient = -FunctionPolynomial{divideBy(earlier[0].coefficients, last[0].coefficients)};
        if (earlier[0].coefficients.empty())
            break;
        earlier[0] = inLowestTerms(std::move(earlier[0].coefficients));
        for (const int i : {1, 2}) {
            mul(product, quotient, last[i]);
            earlier[i] += product;
        }
    }
    common = std::move(last[0]);
    s = std::move(last[1]);
    t = std::move(last[2]);
}

} // namespace frobscope::correspondences
