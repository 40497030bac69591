#include "core/zeta/padic/harvey.h"

#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/zeta/padic/interval_products.h"
#include "core/zeta/padic/padic_determinant.h"
#include "core/zeta/padic/pole_reduction.h"

#include <cmath>

// Modulo p^N the image of x^i dx/y^j is the sum over k < N of p D_k x^(p(i+1)-1) f^sigma(x^p)^k dx/y^(p(j+mk)).
// Row k is first reduced in degree, a window of d coefficients at a time, and then the rows are folded into one.
//
// N + 1 digits suffice, because p > dm(N + 1) keeps every divisor below p^2. Term l of the binomial series is divisible
// by p^(l+1) and loses one digit (see kedlaya.cpp), so the terms from N on vanish. singleStep() and lowerPoles() say
// why their divisions by p do not add up.
namespace frobscope::zeta {

using namespace curves;

namespace {

/// The polynomial through some matrices at 0, 1, 2, ..., in Newton's form.
class Interpolant {
public:
    explicit Interpolant(std::vector<PadicMatrix> values) : differences_(std::move(values)) {
        for (std::size_t order = 1; order < differences_.size(); ++order)
            for (std::size_t i = differences_.size() - 1; i >= order; --i)
                differences_[i].add(differences_[i - 1], 0, 0, ZZ(-1));
    }

    std::vector<PadicMatrix>& differences() { return differences_; }

    [[nodiscard]] PadicMatrix at(long t) const {
        PadicMatrix value = differences_[0];
        ZZ binomial(1);
        for (long order = 1; order < std::ssize(differences_) && order <= t; ++order) {
            binomial = binomial * (t - order + 1) / order;
            value.add(differences_[order], 0, 0, binomial);
        }
        return value;
    }

private:
    std::vector<PadicMatrix> differences_;
};

class SparseFrobenius {
public:
    SparseFrobenius(const SuperellipticCurve& curve, Progress& progress)
        : p_(NTL::conv<long>(curve.field.characteristic())), m_(curve.m), d_(curve.f.degree()),
          digits_(zetaPrecision(curve.field, curve.genus())), progress_(progress), fine_(curve.field, digits_ + 1),
          coarse_(fine_.withDigits(digits_)), f_(liftedRow(fine_, curve.f)),
          monic_(product(PadicMatrix(fine_, {fine_.inverse(f_.at(0, d_))}), f_.block(0, 0, 1, d_), progress)),
          weighted_(monic_), reduction_(f_, m_, progress), powers_{PadicMatrix(fine_, {NTL::ZZX(1)})} {
        for (long b = 0; b < d_; ++b)
            weighted_.set(0, b, monic_.at(0, b) * b);
        const PadicMatrix conjugate = RingAutomorphism::frobenius(fine_, progress)(f_, progress);
        while (std::ssize(powers_) < digits_)
            powers_.push_back(convolve(powers_.back(), conjugate, 1, progress));
    }

    PadicMatrix compute() {
        PadicMatrix matrix(coarse_, (m_ - 1) * (d_ - 1), (m_ - 1) * (d_ - 1));
        for (long j = m_ + 1; j < 2 * m_; ++j) {
            const std::vector<Interpolant> stretches = horizontalStretches(j);
            stage(j, digits_, "applying the products");
            std::vector<PadicMatrix> rows(digits_, matrix.block(0, 0, 0, 0));
            parallelFor(
                Progress(progress_, d_ * d_ * digits_ * fine_.degree() > 400 ? progress_.threads() : 1), digits_,
                [&](long i) { rows[digits_ - 1 - i] = lowerDegree(j, digits_ - 1 - i, stretches[digits_ - 1 - i]); });
            stage(j, digits_ + 1, "lowering the poles");
            matrix.add(lowerPoles(j, rows).transposed(), (p_ * j % m_ - 1) * (d_ - 1), (j - m_ - 1) * (d_ - 1));
        }
        return matrix;
    }

private:
    void stage(long j, long step, const char* what) {
        const long number = (j - m_ - 1) * (digits_ + 2) + step + 1;
        progress_.stage(std::string("Harvey: ").append(what).append(", step ") + std::to_string(number) + " of " +
                        std::to_string((m_ - 1) * (digits_ + 2)));
    }

    /// s - m, where row k stands over y^s.
    [[nodiscard]] ZZ orderBelow(long j, long k) const { return ZZ(p_) * (j + m_ * k) - m_; }

    /// Step v takes the window x^v ... x^(v+d-1) one lower. Its matrix has `divisor` above the diagonal and this last
    /// row, and is divided by `divisor`. That is the relation d(x^v/y^(s-m)) = 0, or with `order` = s - m: the sum of
    /// (mv - b order) f_b x^(v+b-1) dx/y^s over b is exact.
    [[nodiscard]] PadicMatrix lastRow(const ZZ& v, const ZZ& order) const {
        PadicMatrix row = weighted_.scaled(order);
        row.add(monic_, 0, 0, -m_ * v);
        return row;
    }
    [[nodiscard]] ZZ divisor(const ZZ& v, const ZZ& order) const { return m_ * v - order * d_; }

    [[nodiscard]] PadicMatrix stepMatrix(const ZZ& v, const ZZ& order) const {
        PadicMatrix matrix(coarse_, d_, d_);
        for (long a = 0; a + 1 < d_; ++a)
            matrix.set(a, a + 1, NTL::ZZX(divisor(v, order)));
        matrix.add(lastRow(v, order).in(coarse_), d_ - 1);
        return matrix;
    }

    /// For each row k, as a function of l - 1, the product of the steps from pl - d - 1 down to p(l - 1) + 1. Its
    /// divisors are units, and k and l enter only as pk and pl. So modulo p^N it is a polynomial of total degree below
    /// N in them, and a triangle of values is enough.
    std::vector<Interpolant> horizontalStretches(long j) {
        std::vector<Interpolant> rows;
        for (long k = 0; k < digits_; ++k) {
            stage(j, k, "lowering the degrees");
            const long count = digits_ - k;
            const ZZ top = ZZ(p_) * count;
            const LinearRecurrence steps{stepMatrix(top, orderBelow(j, k)), stepMatrix(ZZ(-1), ZZ(0)),
                                         divisor(top, orderBelow(j, k)), ZZ(-m_)};
            std::vector<Interval> intervals;
            for (long i = 0; i < count; ++i)
                intervals.push_back({i * p_ + d_ + 1, (i + 1) * p_});
            std::vector<PadicMatrix> values;
            for (const IntervalProduct& stretch : intervalProducts(steps, intervals, progress_))
                values.insert(values.begin(), stretch.quotient());
            rows.emplace_back(std::move(values));
        }
        for (long order = 1; order < digits_; ++order) {
            std::vector<PadicMatrix> known;
            for (long k = 0; k < digits_ - order; ++k)
                known.push_back(rows[k].differences()[order]);
            const Interpolant column(std::move(known));
            for (long k = digits_ - order; k < digits_; ++k)
                rows[k].differences().push_back(column.at(k));
        }
        return rows;
    }

    /// D_k, the sum of (-1)^(l-k) binom(-j/m, l) binom(l, k) over k <= l < N.
    [[nodiscard]] ZZ seriesCoefficient(long j, long k) const {
        const ZZ& modulus = fine_.modulus();
        ZZ sum;
        ZZ binomial(1); // of -j/m over l
        ZZ choose(1);   // l over k
        for (long l = 0; l < digits_; ++l) {
            if (l >= k) {
                sum += ((l - k) % 2 == 0 ? binomial : -binomial) * choose;
                choose = choose * (l + 1) / (l + 1 - k);
            }
            binomial = binomial * -(j + m_ * l) * NTL::InvMod(ZZ(m_ * (l + 1)), modulus) % modulus;
        }
        return sum;
    }

    /// Modulo p the divisor is m(v + d), so p divides it only at v = pl - d, where the top coefficient is that of
    /// x^(pl-1). Entry b of the last row is -m(v + b) modulo p, so in the d steps before, that coefficient has received
    /// only multiples of p. It is therefore divisible by p and right modulo p^(N+1), though the window is right only
    /// modulo p^N.
    void singleStep(PadicMatrix& window, const ZZ& v, const ZZ& order, const Progress& progress) const {
        ZZ unit = divisor(v, order);
        PadicMatrix top = window.block(0, d_ - 1, d_ - 1, 1);
        if (NTL::divide(unit, unit, p_) != 0)
            top = top.in(fine_, -1);
        window = window.block(0, -1, d_ - 1, d_);
        window +=
            product(top, lastRow(v, order).scaled(NTL::InvMod(unit % fine_.modulus(), fine_.modulus())), progress);
    }

    /// Row i is term k of the image of x^i dx/y^j, with degree at most d - 2.
    [[nodiscard]] PadicMatrix lowerDegree(long j, long k, const Interpolant& stretches) const {
        const Progress alone(progress_, 1);
        const ZZ order = orderBelow(j, k);
        const PadicMatrix terms = powers_[k].scaled(p_ * seriesCoefficient(j, k));
        PadicMatrix window(fine_, d_ - 1, d_);
        for (long l = d_ - 1 + d_ * k; l > 0; --l) {
            alone.poll();
            const ZZ top = ZZ(p_) * l;
            for (long step = 0; step < d_; ++step)
                singleStep(window, top - step, order, alone);
            for (long i = 0; i < d_ - 1; ++i)
                window.add(terms.block(0, l - 1 - i, 1, 1), i, d_ - 1);
            singleStep(window, top - d_, order, alone);
            window = product(window.in(coarse_), stretches.at(l - 1), alone).in(fine_);
        }
        singleStep(window, ZZ(0), order, alone);
        return window.block(0, 1, d_ - 1, d_ - 1).in(coarse_);
    }

    /// Each run of p steps ends in a division by p, and the product of its numerators is divisible by p too (Harvey
    /// 2007; in() checks it). Taken modulo p^(N+1), the quotient is thus integral and right modulo p^N.
    PadicMatrix lowerPoles(long j, const std::vector<PadicMatrix>& rows) {
        const ZZ top = orderBelow(j, digits_ - 1);
        const PadicMatrix r = reduction_.r().block(0, 0, d_ - 1, d_ - 1);
        LinearRecurrence steps{r.scaled(top), r.scaled(ZZ(-m_)), top, ZZ(-m_)};
        steps.constant.add(reduction_.sDerivative().block(0, 0, d_ - 1, d_ - 1), 0, 0, ZZ(m_));
        std::vector<Interval> intervals;
        for (long i = 0; i < digits_; ++i)
            intervals.push_back({i * p_, (i + 1) * p_});
        intervals.push_back({digits_ * p_, digits_ * p_ + p_ * (j - m_) / m_ - 1});
        const std::vector<IntervalProduct> runs = intervalProducts(steps, intervals, progress_);
        PadicMatrix sum(coarse_, d_ - 1, d_ - 1);
        for (long i = 0; i < digits_; ++i) {
            sum += rows[digits_ - 1 - i];
            const IntervalProduct run{runs[i].numerator.in(coarse_, -1), runs[i].divisor / p_};
            sum = product(sum, run.quotient(), progress_);
        }
        return product(sum, runs.back().quotient().in(coarse_), progress_);
    }

    long p_;
    long m_;
    long d_;
    long digits_;
    Progress& progress_;
    UnramifiedRing fine_;
    UnramifiedRing coarse_;
    PadicMatrix f_;
    PadicMatrix monic_;    ///< f_b / f_d for b < d.
    PadicMatrix weighted_; ///< b f_b / f_d.
    PoleReduction reduction_;
    std::vector<PadicMatrix> powers_; ///< Of f^sigma.
};

} // namespace

long harveyThreshold(const SuperellipticCurve& curve) {
    return curve.f.degree() * curve.m * (zetaPrecision(curve.field, curve.genus()) + 1);
}

PadicFrobenius harvey(const SuperellipticCurve& curve, Progress& progress) {
    const PadicMatrix matrix = SparseFrobenius(curve, progress).compute();
    progress.stage("Harvey: the characteristic polynomial");
    PadicFrobenius found = zetaResidues(matrix, 0, curve.genus(), factorAtInfinity(curve), progress).value();
    found.workingPrecision = found.precision + 1;
    return found;
}

double harveySeconds(const SuperellipticCurve& curve) {
    const long digits = zetaPrecision(curve.field, curve.genus());
    const long d = curve.f.degree();
    const auto p = NTL::conv<double>(curve.field.characteristic());
    if (p * static_cast<double>(2 * curve.m * (digits + 1)) > 0x1p62)
        return HUGE_VAL;
    double seconds =
        intervalProductSeconds(curve.field, digits + 1, d - 1, p * static_cast<double>(digits + 1), digits);
    for (long count = 1; count <= digits; ++count)
        seconds += intervalProductSeconds(curve.field, digits, d, p * static_cast<double>(count), count);
    const double words =
        std::ceil(static_cast<double>(digits) * std::log2(p) / 64) * static_cast<double>(curve.field.degree());
    const auto singleSteps = static_cast<double>(d * (d + 1) * digits * (digits + 1)) / 2;
    seconds +=
        singleSteps * (costs::harveyStep + costs::harveyStepEntry * static_cast<double>(d * d) * std::pow(words, 1.4));
    return static_cast<double>(curve.m - 1) * seconds;
}

} // namespace frobscope::zeta
