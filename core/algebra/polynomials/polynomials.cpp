#include "core/algebra/polynomials/polynomials.h"

#include <algorithm>

namespace frobscope {
inline namespace algebra {

FqPolynomial FqPolynomial::fromCodes(const std::vector<long>& codes) {
    std::vector<FieldElement> coefficients;
    coefficients.reserve(codes.size());
    for (const long code : codes)
        coefficients.push_back({ZZ(code)});
    return FqPolynomial(std::move(coefficients));
}

FqPolynomial FqPolynomial::atIndex(ZZ index, const ZZ& q) {
    std::vector<FieldElement> coefficients;
    for (; index > 0; index /= q)
        coefficients.push_back({index % q});
    return FqPolynomial(std::move(coefficients));
}

ZZ FqPolynomial::index(const ZZ& q) const {
    ZZ index;
    for (long i = degree(); i >= 0; --i)
        index = index * q + (*this)[i].code;
    return index;
}

long BivariatePolynomial::degreeInX() const {
    long most = -1;
    for (const FqPolynomial& coefficient : coefficients())
        most = std::max(most, coefficient.degree());
    return most;
}

long BivariatePolynomial::totalDegree() const {
    long most = -1;
    for (long j = 0; j <= degree(); ++j)
        if (!(*this)[j].isZero())
            most = std::max(most, j + (*this)[j].degree());
    return most;
}

BivariatePolynomial BivariatePolynomial::swapped() const {
    std::vector<FqPolynomial> rows;
    for (long i = 0, last = degreeInX(); i <= last; ++i) {
        std::vector<FieldElement> row;
        for (const FqPolynomial& coefficient : coefficients())
            row.push_back(coefficient[i]);
        rows.emplace_back(std::move(row));
    }
    return BivariatePolynomial(std::move(rows));
}

} // namespace algebra
} // namespace frobscope
