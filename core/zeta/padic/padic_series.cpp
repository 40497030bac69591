#include "core/zeta/padic/padic_series.h"

#include "core/algebra/power.h"

namespace frobscope::zeta {
namespace {

/// Without zero rows at either end and zero columns on the right. Zero keeps one entry.
PadicSeries trimmed(const PadicMatrix& digits, long first) {
    long top = -1;
    long bottom = 0;
    long columns = 1;
    for (long i = 0; i < digits.rows(); ++i)
        for (long j = digits.columns() - 1; j >= 0; --j)
            if (!digits.isZero(i, j)) {
                top = top < 0 ? i : top;
                bottom = i;
                columns = std::max(columns, j + 1);
                break;
            }
    top = std::max(top, 0L);
    return {digits.block(top, 0, bottom - top + 1, columns), first + top};
}

} // namespace

PadicSeries PadicSeries::in(const UnramifiedRing& ring, long shift) const {
    return trimmed(digits.in(ring, shift), first);
}

PadicSeries sum(const PadicSeries& a, const PadicSeries& b, const ZZ& factor) {
    const long first = std::min(a.first, b.first);
    PadicMatrix total = a.digits.block(first - a.first, 0, std::max(a.end(), b.end()) - first,
                                       std::max(a.digits.columns(), b.digits.columns()));
    total.add(b.digits, b.first - first, 0, factor);
    return trimmed(total, first);
}

PadicSeriesRing::PadicSeriesRing(const PadicMatrix& f, const Progress& progress)
    : degree_(f.columns() - 1), carries_(f.ring(), degree_, 2 * degree_) {
    const long d = degree_;
    // x^d = (f - lower terms) / lc(f). Each further row is x times the one before, with its new x^d replaced so.
    const PadicMatrix inverse(ring(), {ring().inverse(f.at(0, d))});
    carries_.add(product(inverse, f.block(0, 0, 1, d), progress), 0, 0, ZZ(-1));
    carries_.add(inverse, 0, d);
    for (long k = 1; k < d; ++k) {
        carries_.add(carries_.block(k - 1, 0, 1, d - 1), k, 1);
        carries_.add(carries_.block(k - 1, d, 1, d - 1), k, d + 1);
        carries_.add(product(carries_.block(k - 1, d - 1, 1, 1), carries_.block(0, 0, 1, d + 1), progress), k);
    }
}

PadicSeriesRing PadicSeriesRing::withDigits(long digits) const {
    return {degree_, carries_.in(ring().withDigits(digits))};
}

PadicSeries PadicSeriesRing::one() const {
    return {PadicMatrix(ring(), {NTL::ZZX(1)}), 0};
}

PadicSeries PadicSeriesRing::x() const {
    return normalised(PadicMatrix(ring(), {NTL::ZZX(), NTL::ZZX(1)}), 0, Progress());
}

PadicSeries PadicSeriesRing::normalised(const PadicMatrix& rows, long first, const Progress& progress) const {
    const long d = degree_;
    const long excess = rows.columns() - d;
    if (excess <= 0)
        return trimmed(rows, first);
    const PadicMatrix divided =
        product(rows.block(0, d, rows.rows(), excess), carries_.block(0, 0, excess, d + excess), progress);
    PadicMatrix digits = rows.block(-1, 0, rows.rows() + 1, d);
    digits.add(divided.block(0, 0, rows.rows(), d), 1);
    progress.poll();
    digits.add(divided.block(0, d, rows.rows(), excess), 0);
    return trimmed(digits, first - 1);
}

PadicSeries PadicSeriesRing::multiply(const PadicSeries& a, const PadicSeries& b, const Progress& progress,
                                      long last) const {
    progress.poll();
    const long first = a.first + b.first;
    return normalised(convolve(a.digits, b.digits, std::max(1L, last - first + 1), progress), first, progress);
}

PadicSeries PadicSeriesRing::power(const PadicSeries& a, long exponent, const Progress& progress, long last) const {
    if (exponent == 0)
        return one();
    return binaryPower(a, ZZ(exponent),
                       [&](const PadicSeries& b, const PadicSeries& c) { return multiply(b, c, progress, last); });
}

PadicSeries PadicSeriesRing::evaluate(const PadicMatrix& coefficients, const PadicSeries& value,
                                      const Progress& progress) const {
    PadicSeries result{coefficients.block(0, coefficients.columns() - 1, 1, 1), 0};
    for (long i = coefficients.columns() - 2; i >= 0; --i)
        result = sum(multiply(result, value, progress), {coefficients.block(0, i, 1, 1), 0});
    return result;
}

} // namespace frobscope::zeta
