#include "core/notation/curve_family.h"

#include "core/algebra/arithmetic.h"
#include "core/notation/printing.h"
#include "core/notation/syntax/denominators.h"

namespace frobscope::notation {
namespace {

/// By Horner's rule. Needs an open Scope.
BivariatePolynomial specialised(const CurveFamily::ByParameter& f, const NTL::ZZ_pE& value) {
    std::vector<NTL::ZZ_pEX> rows;
    for (auto part = f.rbegin(); part != f.rend(); ++part) {
        rows.resize(std::max(rows.size(), part->coefficients().size()));
        for (long j = 0; j < std::ssize(rows); ++j)
            rows[j] = rows[j] * value + load<NTL::ZZ_pE>((*part)[j]);
    }
    return store(rows);
}

/// The coefficients of 1, y, y^2, ..., each times `sign` if y does not occur in it. Needs an open Scope.
std::vector<Formula> printedRows(const CurveFamily& family, const CurveFamily::ByParameter& f, long sign) {
    std::vector<Formula> rows;
    const long inY = std::ranges::max(f, {}, &BivariatePolynomial::degreeInY).degreeInY();
    const long inX = std::ranges::max(f, {}, &BivariatePolynomial::degreeInX).degreeInX();
    for (long j = 0; j <= std::max(0L, inY); ++j) {
        std::vector<Formula> row;
        for (long i = 0; i <= inX; ++i) {
            std::vector<FieldElement> c;
            for (const BivariatePolynomial& part : f)
                c.push_back(store(load<NTL::ZZ_pE>(part[j][i]) * (j == 0 ? sign : 1)));
            row.push_back(print(family.field, FqPolynomial(std::move(c)), family.parameter));
        }
        rows.push_back(printSum(row, "x"));
    }
    return rows;
}

} // namespace

std::optional<BivariatePolynomial> CurveFamily::at(const FieldElement& value) const {
    const FiniteField::Scope scope(field);
    const BivariatePolynomial above = specialised(numerator, load<NTL::ZZ_pE>(value));
    const BivariatePolynomial below = specialised(denominator, load<NTL::ZZ_pE>(value));
    if (below.isZero())
        return std::nullopt;
    if (above.isZero() || below.totalDegree() == 0)
        return above;
    return store(cleared(load<NTL::ZZ_pE>(above), load<NTL::ZZ_pE>(below), std::nullopt));
}

Formula CurveFamily::print() const {
    const FiniteField::Scope scope(field);
    const Formula below = printSum(printedRows(*this, denominator, 1), "y");
    if (below.plain() != "1")
        return Formula(printQuotient(printSum(printedRows(*this, numerator, 1), "y"), below).plain() + " = 0");
    std::vector<Formula> rows = printedRows(*this, numerator, -1);
    const Formula right = std::exchange(rows[0], Formula("0"));
    return Formula(printSum(rows, "y").plain() + " = " + right.plain());
}

} // namespace frobscope::notation
