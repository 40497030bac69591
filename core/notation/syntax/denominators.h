#pragma once

#include "core/base/errors.h"

#include <NTL/ZZX.h>
#include <NTL/ZZ_pEX.h>
#include <vector>

// Polynomials in x and y, as the coefficients of 1, y, y^2, ...
namespace frobscope::notation {

template <class P>
std::vector<P> transposed(const std::vector<P>& rows) {
    std::vector<P> columns;
    for (long j = std::ssize(rows) - 1; j >= 0; --j) {
        columns.resize(std::max<std::size_t>(columns.size(), NTL::deg(rows[j]) + 1));
        for (long i = 0; i <= NTL::deg(rows[j]); ++i)
            NTL::SetCoeff(columns[i], j, rows[j][i]);
    }
    return columns;
}

template <class P>
P contentOf(const std::vector<P>& rows) {
    P content;
    for (const P& row : rows)
        content = NTL::GCD(content, row);
    return content;
}

/// The numerator in lowest terms, for a denominator of the form d(x) e(y).
template <class P>
std::vector<P> cleared(std::vector<P> numerator, std::vector<P> denominator, const std::optional<TextSpan>& span) {
    for (int variable = 0; variable < 2; ++variable) {
        const P content = contentOf(denominator);
        const P common = NTL::GCD(content, contentOf(numerator));
        for (P& row : numerator)
            row /= common;
        for (P& row : denominator)
            row /= content;
        numerator = transposed(numerator);
        denominator = transposed(denominator);
    }
    if (denominator.size() > 1 || NTL::deg(denominator[0]) > 0)
        throw Unsupported("A denominator mixes x and y. Multiply the equation by it.", span);
    return numerator;
}

} // namespace frobscope::notation
