#include "core/curves/elliptic/modular_forms.h"

#include "core/algebra/integers/integers.h"
#include "core/base/errors.h"

namespace frobscope::curves {

using NTL::ZZ_p;
using NTL::ZZ_pX;

namespace {

/// q j(q), where j = E_4^3 / Delta.
ZZ_pX jSeries(long terms) {
    const ZZ_pX e4 = eisensteinSeries(4, terms);
    return NTL::MulTrunc(NTL::MulTrunc(NTL::SqrTrunc(e4, terms), e4, terms),
                         NTL::InvTrunc(discriminantSeries(terms), terms), terms);
}

/// Modulo a power of p this loses as many digits as p has in k.
ZZ_pX dividedExactly(ZZ_pX f, long k, const ZZ& p) {
    const ZZ part = NTL::power(p, valuation(ZZ(k), p));
    for (ZZ_p& c : f.rep)
        c = NTL::conv<ZZ_p>(NTL::rep(c) / part);
    f.normalize();
    return f * NTL::inv(NTL::conv<ZZ_p>(ZZ(k) / part));
}

} // namespace

ZZ_pX eisensteinSeries(long weight, long terms) {
    // The coefficient of q^n is -2 weight / B_weight times the sum of the d^(weight - 1) over the divisors of n.
    std::vector<ZZ> sums(terms);
    for (long d = 1; d < terms; ++d) {
        const ZZ power = NTL::power_ZZ(d, weight - 1) * (weight == 2 ? -24 : weight == 4 ? 240 : -504);
        for (long n = d; n < terms; n += d)
            sums[n] += power;
    }
    sums[0] = 1;
    ZZ_pX series;
    for (long n = terms - 1; n >= 0; --n)
        NTL::SetCoeff(series, n, NTL::conv<ZZ_p>(sums[n]));
    return series;
}

// The eighth power of Jacobi's series for the cube of the product of all 1 - q^n.
ZZ_pX discriminantSeries(long terms) {
    ZZ_pX series;
    for (long n = 0; n * (n + 1) / 2 < terms; ++n)
        NTL::SetCoeff(series, n * (n + 1) / 2, n % 2 == 0 ? 2 * n + 1 : -2 * n - 1);
    for (int squarings = 0; squarings < 3; ++squarings)
        series = NTL::SqrTrunc(series, terms);
    return series;
}

// Its roots in y are j(q^l) and the l conjugates of j(q^(1/l)). The power sums of the latter are read from the powers
// of j, and Newton's identities give their symmetric functions. These have a pole of order 1 at most, so all are
// held times q.
BivariatePolynomial modularPolynomial(long degree, const ZZ& p, const Progress& progress) {
    const long l = degree;
    // Newton's identities divide by 2, ..., l, which costs the digits of p in l!.
    long digits = 1;
    for (long k = 2; k <= l; ++k)
        digits += valuation(ZZ(k), p);
    const NTL::ZZ_pPush ring(NTL::power(p, digits));
    // Summing over the conjugates keeps every l-th term of j^k, and the power sums are needed up to q^l for k <= l.
    const long terms = l * (l + 1) + 1;
    const ZZ_pX j = jSeries(terms);
    std::vector<ZZ_pX> powers{ZZ_pX(1)};
    std::vector<ZZ_pX> sums(l + 1);
    std::vector<ZZ_pX> symmetric{ZZ_pX(NTL::INIT_MONO, 1)};
    for (long k = 1; k <= l + 1; ++k) {
        progress.poll();
        powers.push_back(NTL::MulTrunc(powers.back(), j, terms));
        ZZ_pX next;
        for (long n = -1; n <= l && k <= l; ++n)
            NTL::SetCoeff(sums[k], n + 1, NTL::coeff(powers[k], l * n + k) * l);
        for (long i = 1; i <= k && k <= l; ++i)
            next -= NTL::MulTrunc(symmetric[k - i] >> 1, sums[i], l + 2);
        symmetric.push_back(k <= l ? dividedExactly(next, k, p) : next);
    }
    std::vector<FqPolynomial> rows(l + 2);
    for (long k = 0; k <= l + 1; ++k) {
        // The last root is j(q^l) = q^(-l) + 744 + O(q^l). Each coefficient is a polynomial in j, which its pole and
        // its constant term fix.
        ZZ_pX rest = symmetric[k] << l; // the coefficient of y^(l+1-k), times q^(l+1)
        if (k > 0)
            rest -= symmetric[k - 1] + 744 * (symmetric[k - 1] << l);
        std::vector<FieldElement> row(l + 2);
        for (long d = l + 1; d >= 0; --d) {
            const ZZ_p c = NTL::coeff(rest, l + 1 - d);
            row[d] = {NTL::rep(c) % p};
            rest -= NTL::trunc(powers[d], d + 1) * c << (l + 1 - d);
        }
        rows[l + 1 - k] = FqPolynomial(std::move(row));
    }
    for (long i = 0; i <= l + 1; ++i)
        for (long k = 0; k < i; ++k)
            ensure(rows[i][k] == rows[k][i], "a modular polynomial is symmetric");
    return BivariatePolynomial(std::move(rows));
}

FormBasis::FormBasis(long largest) : divisors_(std::max(largest + 1, 4L)), powers_{ZZ_pX(1)} {
    const long terms = largest / 6 + 2;
    divisors_[0] = 1;
    divisors_[2] = NTL::InvTrunc(eisensteinSeries(4, terms), terms);
    divisors_[3] = NTL::InvTrunc(eisensteinSeries(6, terms), terms);
    for (long k = 4; k <= largest; ++k)
        divisors_[k] = NTL::MulTrunc(divisors_[k - 2], divisors_[2], terms);
    const ZZ_pX ratio = NTL::MulTrunc(discriminantSeries(terms) << 1, NTL::power(divisors_[2], 3), terms);
    while (std::ssize(powers_) < terms)
        powers_.push_back(NTL::MulTrunc(powers_.back(), ratio, terms));
}

// Over E_4^a E_6^b a form is a polynomial in Delta / E_4^3 = q + ..., whose coefficients come off one at a time.
ModularForm FormBasis::formOf(long k, const ZZ_pX& expansion) const {
    ModularForm form{k, {}};
    ZZ_pX rest = NTL::MulTrunc(expansion, divisors_[k], ModularForm::dimension(k));
    for (long i = 0; i < ModularForm::dimension(k); ++i)
        rest -= powers_[i] * form.terms.emplace_back(NTL::coeff(rest, i));
    return form;
}

} // namespace frobscope::curves
