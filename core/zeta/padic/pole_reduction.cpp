#include "core/zeta/padic/pole_reduction.h"

#include "core/algebra/arithmetic.h"
#include "core/zeta/padic/padic_series.h"

namespace frobscope::zeta {
namespace {

FqPolynomial reducedRow(const PadicMatrix& row) {
    std::vector<FieldElement> coefficients;
    coefficients.reserve(row.columns());
    for (long i = 0; i < row.columns(); ++i)
        coefficients.push_back(row.ring().reduce(row.at(0, i)));
    return FqPolynomial(std::move(coefficients));
}

PadicMatrix digit(const PadicSeries& series, long index, long degree) {
    return series.digits.block(index - series.first, 0, 1, degree);
}

} // namespace

PadicMatrix liftedRow(const UnramifiedRing& ring, const FqPolynomial& f) {
    PadicMatrix row(ring, 1, std::max(1L, f.degree() + 1));
    for (long i = 0; i <= f.degree(); ++i)
        row.set(0, i, ring.lift(f[i]));
    return row;
}

PadicMatrix derivative(const PadicMatrix& polynomials) {
    PadicMatrix derived(polynomials.ring(), polynomials.rows(), polynomials.columns());
    for (long i = 1; i < polynomials.columns(); ++i)
        derived.add(polynomials.block(0, i, polynomials.rows(), 1), 0, i - 1, ZZ(i));
    return derived;
}

PadicMatrix inverseModulo(const PadicMatrix& g, const PadicMatrix& f, const Progress& progress) {
    const UnramifiedRing& ring = f.ring();
    const long d = f.columns() - 1;
    const FqPolynomial start = withArithmetic(ring.residueField(), [&]<class F>(std::type_identity<F>) {
        return store(NTL::InvMod(load<F>(reducedRow(g)), load<F>(reducedRow(f))));
    });
    const PadicSeriesRing series(f, progress);
    const auto times = [&](const PadicMatrix& a, const PadicMatrix& b) {
        return digit(series.multiply({a, 0}, {b, 0}, progress), 0, d);
    };
    PadicMatrix inverse = liftedRow(ring, start).block(0, 0, 1, d);
    // Newton's step 2r - g r^2 doubles the digits.
    for (long known = 1; known < ring.digits(); known *= 2) {
        const PadicMatrix square = times(times(inverse, inverse), g);
        inverse = inverse.scaled(ZZ(2));
        inverse.add(square, 0, 0, ZZ(-1));
    }
    return inverse;
}

PoleReduction::PoleReduction(const PadicMatrix& f, long m, const Progress& progress)
    : m_(m), r_(f.ring(), f.columns() - 1, f.columns() - 1), s_(r_), sDerivative_(r_) {
    const long d = r_.rows();
    const PadicSeriesRing series(f, progress);
    const PadicSeries slope{derivative(f).block(0, 0, 1, d), 0};
    PadicSeries s{inverseModulo(slope.digits, f, progress), 0};
    for (long a = 0; a < d; ++a) {
        // S f' = x^a - R f, so R is minus the carry.
        s_.add(s.digits, a);
        r_.add(digit(series.multiply(s, slope, progress), -1, d), a, 0, ZZ(-1));
        s.digits = digit(series.multiply(s, series.x(), progress), 0, d);
    }
    sDerivative_ = derivative(s_);
}

PadicMatrix PoleReduction::lower(const PadicMatrix& rows, long order, const Progress& progress) const {
    const UnramifiedRing& ring = rows.ring();
    const long lost = valuation(ZZ(order - m_), ring.prime());
    const ZZ unit = ZZ(order - m_) / NTL::power(ring.prime(), lost);
    const ZZ factor = m_ * NTL::InvMod(unit % ring.modulus(), ring.modulus());
    if (lost == 0) {
        PadicMatrix step = r_;
        step.add(sDerivative_, 0, 0, factor);
        return product(rows, step, progress);
    }
    PadicMatrix lowered = product(rows, r_, progress);
    lowered.add(derivative(product(rows, s_, progress).in(ring, -lost)), 0, 0, factor);
    return lowered;
}

} // namespace frobscope::zeta
