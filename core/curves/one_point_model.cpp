#include "core/curves/one_point_model.h"

#include "core/algebra/arithmetic.h"

#include <numeric>

namespace frobscope::curves {

std::optional<OnePointModel> OnePointModel::of(const FiniteField& field, const BivariatePolynomial& equation,
                                               long genus) {
    OnePointModel model{field, equation};
    const long n = model.n();
    const long m = model.m();
    // A singular point would lower the genus.
    if (genus < 1 || m < 2 || n < 2 || std::gcd(m, n) != 1 || equation.leading().degree() > 0 || model.genus() != genus)
        return std::nullopt;
    // x^i y^j has the weight n i + m j. Only x^m and y^n can have exactly m n, as m and n are coprime.
    for (long j = 1; j < n; ++j)
        if (!equation[j].isZero() && n * equation[j].degree() + m * j > m * n)
            return std::nullopt;
    const FiniteField::Scope scope(field);
    auto rows = load<NTL::ZZ_pE>(equation);
    for (NTL::ZZ_pEX& row : rows)
        row /= load<NTL::ZZ_pE>(equation.leading()[0]);
    model.equation = store(rows);
    return model;
}

} // namespace frobscope::curves
