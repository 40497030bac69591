#include "core/zeta/padic/kedlaya.h"

#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/zeta/padic/padic_determinant.h"
#include "core/zeta/padic/padic_series.h"
#include "core/zeta/padic/pole_reduction.h"

#include <cmath>

// Kedlaya 2001, for y^m = f after Gaudry and Gürel. With Z = f^sigma(x^p) / f^p, which is 1 modulo p, Frobenius takes
// x^i dx/y^j to p x^(p(i+1)-1) Z^(-j/m) dx/y^(pj). Digit s of a power of Z is divisible by p^(s/p), so modulo p^K the
// series ends at digit p(K - 1).
namespace frobscope::zeta {

using namespace curves;

namespace {

/// How many digits each stage needs for M modulo p^wanted.
///
/// Reducing an integral form A dx/y^s subtracts some dF. At a zero of f the function y is a local parameter, and the
/// polar part of F is the integral of that of the form, with denominators up to s - m. So the reduction loses at most
/// log_p(s - m) digits, rounded down (Kedlaya's Lemma 2), however many of its steps divide by p.
///
/// Term l of the binomial series in Z - 1 contributes p^(l+1) times an integral form with s <= p(2m - 1 + ml). From one
/// term to the next s - m at most doubles, so l + 1 - loss(l) never falls. Hence term 0 has the worst denominator; the
/// terms from K on vanish modulo p^wanted if term K does; and rounding in the reduction, which changes a form with the
/// poles of term K - 1, spoils loss(K - 1) digits.
struct Precision {
    Precision(const SuperellipticCurve& curve, long wanted) {
        const long p = NTL::conv<long>(curve.field.characteristic());
        const long m = curve.m;
        const auto loss = [&](long l) {
            long digits = 0;
            for (long order = p * (2 * m - 1 + m * l) - m; order >= p; order /= p)
                ++digits;
            return digits;
        };
        scale = std::max(0L, loss(0) - 1);
        while (series + 1 - loss(series) < wanted)
            ++series;
        matrix = wanted + scale;
        working = std::max(matrix + loss(series - 1), series);
    }

    long scale = 0;   ///< p^scale M is integral.
    long series = 1;  ///< K.
    long matrix = 0;  ///< Digits of p^scale M that come out right.
    long working = 0; ///< Digits carried in the reduction.
};

/// z^(-1/m) by Newton's iteration, r + r(1 - z r^m)/m, which doubles the digits as m is a unit. \pre z is a power of Z.
PadicSeries inverseRoot(const PadicSeriesRing& series, const PadicSeries& z, long m, const Progress& progress) {
    const UnramifiedRing& ring = series.ring();
    if (ring.digits() == 1)
        return series.one();
    const long known = (ring.digits() + 1) / 2;
    const long last = NTL::conv<long>(ring.prime()) * (ring.digits() - 1);
    const PadicSeriesRing half = series.withDigits(known);
    const PadicSeries rough = inverseRoot(half, z.in(half.ring()), m, progress);
    const PadicSeries root = rough.in(ring);
    const PadicSeries nearlyOne = series.multiply(series.power(root, m, progress, last), z, progress, last);
    const PadicSeries error = sum(series.one(), nearlyOne, ZZ(-1)).in(half.ring(), -known);
    const PadicSeries correction = half.multiply(rough, error, progress, last).in(ring, known);
    return sum(root, correction, NTL::InvMod(ZZ(m) % ring.modulus(), ring.modulus()));
}

class FrobeniusMatrix {
public:
    FrobeniusMatrix(const SuperellipticCurve& curve, const Precision& precision, Progress& progress)
        : p_(NTL::conv<long>(curve.field.characteristic())), m_(curve.m), d_(curve.f.degree()), precision_(precision),
          progress_(progress), f_(liftedRow(UnramifiedRing(curve.field, precision.working), curve.f)),
          series_(f_.in(f_.ring().withDigits(precision.series)), progress), reduction_(f_, m_, progress),
          xToP_(series_.power(series_.x(), p_, progress)) {}

    /// p^scale M.
    PadicMatrix compute() {
        progress_.stage("Kedlaya: expanding the Frobenius of y");
        const std::vector<PadicSeries> images = firstImages();

        progress_.stage("Kedlaya: reducing the images of the basis");
        // Columns share the matrix of each step, but each holds a whole series in memory.
        constexpr long mostColumns = 32;
        const long threadsEach = (progress_.threads() + m_ - 2) / (m_ - 1);
        const long width = std::min(mostColumns, (d_ - 2 + threadsEach) / threadsEach);
        const long groups = (d_ - 2 + width) / width;
        totalWork_ = static_cast<double>(2 * (m_ - 1) * (d_ - 1));
        PadicMatrix matrix(f_.ring(), (m_ - 1) * (d_ - 1), (m_ - 1) * (d_ - 1));
        unfinished_ = (m_ - 1) * groups;
        parallelFor(progress_, (m_ - 1) * groups, [&](long index) {
            const long block = index / groups;
            const long first = index % groups * width;
            const long j = m_ + 1 + block;
            const PadicMatrix rows = reduce(images[block], j, first, std::min(width, d_ - 1 - first));
            matrix.add(rows.transposed(), (p_ * j % m_ - 1) * (d_ - 1), block * (d_ - 1) + first);
            --unfinished_;
        });
        return matrix.in(f_.ring().withDigits(precision_.matrix));
    }

private:
    /// Z^(-j/m) for j = m + 1, ..., 2m - 1.
    std::vector<PadicSeries> firstImages() {
        const UnramifiedRing& ring = series_.ring();
        const long last = p_ * (ring.digits() - 1);
        // Dividing by f^p moves the digits by p places.
        PadicSeries z =
            series_.evaluate(RingAutomorphism::frobenius(ring, progress_)(f_.in(ring), progress_), xToP_, progress_);
        z.first += p_;
        std::vector images{inverseRoot(series_, series_.power(z, m_ + 1, progress_, last), m_, progress_)};
        if (m_ > 2) {
            const PadicSeries root = series_.multiply(images[0], z, progress_, last);
            while (std::ssize(images) < m_ - 1)
                images.push_back(series_.multiply(images.back(), root, progress_, last));
        }
        return images;
    }

    /// The images of x^i dx/y^j for `count` values of i from `first` on, as rows.
    PadicMatrix reduce(const PadicSeries& image, long j, long first, long count) {
        const PadicSeries monomial = series_.power(series_.x(), p_ * (first + 1) - 1, share());
        std::vector<PadicSeries> numerators;
        long end = 0;
        for (long i = 0; i < count; ++i) {
            numerators.push_back(i == 0 ? series_.multiply(image, monomial, share())
                                        : series_.multiply(numerators.back(), xToP_, share()));
            end = std::max(end, numerators.back().end());
            record(1);
        }
        // Digit s stands over y^(pj + ms), and the basis over y^j' with m < j' < 2m.
        const long lowest = 1 - p_ * j / m_;
        PadicMatrix rows(f_.ring(), count, d_);
        for (long s = end - 1;; --s) {
            PadicMatrix digits(series_.ring(), count, d_);
            for (long i = 0; i < count; ++i)
                digits.add(numerators[i].digits.block(s - numerators[i].first, 0, 1, d_), i);
            rows.add(digits.in(f_.ring(), 1 + precision_.scale));
            if (s == lowest)
                break;
            rows = reduction_.lower(rows, p_ * j + m_ * s, share());
            record(static_cast<double>(count) / static_cast<double>(end - lowest));
        }
        for (long i = 0; i < count; ++i)
            ensure(numerators[i].first >= lowest && rows.isZero(i, d_ - 1),
                   "Frobenius keeps the poles at infinity low");
        return rows.block(0, 0, count, d_ - 1);
    }

    /// The threads for one group of columns. The last groups take over those of the finished ones.
    [[nodiscard]] Progress share() const {
        return {progress_, static_cast<int>(std::max(1L, progress_.threads() / unfinished_))};
    }

    void record(double work) { progress_.advance((doneWork_ += work) / totalWork_); }

    long p_;
    long m_;
    long d_;
    Precision precision_;
    Progress& progress_;
    PadicMatrix f_;
    PadicSeriesRing series_;
    PoleReduction reduction_;
    PadicSeries xToP_;
    double totalWork_ = 1;
    std::atomic<double> doneWork_ = 0;
    std::atomic<long> unfinished_ = 1;
};

} // namespace

PadicFrobenius kedlaya(const SuperellipticCurve& curve, Progress& progress) {
    // Where M has denominators, clearing them costs about as many digits as the worst of them.
    for (long spare = Precision(curve, 1).scale;; spare = 2 * spare + 1) {
        const Precision precision(curve, zetaPrecision(curve.field, curve.genus()) + spare);
        progress.stage("Kedlaya: lifting the curve");
        const PadicMatrix matrix = FrobeniusMatrix(curve, precision, progress).compute();
        progress.stage("Kedlaya: the characteristic polynomial");
        if (auto found = zetaResidues(matrix, precision.scale, curve.genus(), factorAtInfinity(curve), progress)) {
            found->workingPrecision = precision.working;
            return *found;
        }
        ensure(spare < 64, "Frobenius keeps a lattice near the given one");
    }
}

NTL::mat_ZZ kedlayaMatrix(const SuperellipticCurve& curve, long digits, Progress& progress) {
    const Precision precision(curve, digits);
    ensure(precision.scale == 0, "Frobenius keeps the basis integral");
    const PadicMatrix found = FrobeniusMatrix(curve, precision, progress).compute();
    NTL::mat_ZZ matrix(NTL::INIT_SIZE, found.rows(), found.columns());
    for (long i = 0; i < found.rows(); ++i)
        for (long j = 0; j < found.columns(); ++j)
            matrix[i][j] = NTL::ConstTerm(found.at(i, j));
    return matrix;
}

double kedlayaSeconds(const SuperellipticCurve& curve) {
    constexpr double infinite = std::numeric_limits<double>::infinity();
    constexpr double mostLimbs = 1e8;
    const auto p = NTL::conv<double>(curve.field.characteristic());
    const auto n = static_cast<double>(curve.field.degree());
    const auto d = static_cast<double>(curve.f.degree());
    const auto blocks = static_cast<double>(curve.m - 1);
    if (p * d * n * static_cast<double>(curve.genus()) > mostLimbs || blocks * d > 5000)
        return infinite;
    const Precision precision(curve, zetaPrecision(curve.field, curve.genus()));
    const double limbs = std::ceil(static_cast<double>(precision.working) * std::log2(p) / 64);
    const double digits = p * static_cast<double>(precision.series + 1);
    const double seriesLimbs = digits * d * n * limbs;
    if (seriesLimbs * (blocks + 2 * std::min(d, 32.0) + 8) + std::pow(blocks * d, 2) * n * limbs * 4 > mostLimbs)
        return infinite;
    const double entryProduct =
        limbs == 1 ? costs::kedlayaWordProduct * n * n : costs::kedlayaLongProduct * std::pow(n * limbs, 1.6);
    const double longProducts =
        costs::kedlayaSeriesLimb * seriesLimbs * std::max(1.0, seriesLimbs / 3e5) * blocks * (d + 3);
    return costs::kedlayaStart + longProducts +
           digits * blocks * (costs::kedlayaStep + 2.5 * d * d * d * entryProduct) +
           std::pow(blocks * d, 3) * entryProduct * (2 + std::log2(n));
}

} // namespace frobscope::zeta
