#include "core/zeta/padic/binary_kedlaya.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/zeta/padic/padic_determinant.h"
#include "core/zeta/padic/padic_series.h"
#include "core/zeta/padic/pole_reduction.h"

#include <cmath>
#include <span>

// Let H be the radical of h, v = 2y + h and D = v^2 = h^2 + 4f, lifted so that H divides f and h. Frobenius takes
// x^i dx/v to 2 x^(2i+1) D Y dx/v, where Y^(-2) = D(x) D^sigma(x^2). Y is a series in base H.
namespace frobscope::zeta {

using namespace curves;

namespace {

using NTL::ZZX;

long degreeOfD(const HyperellipticCurve& curve) {
    return std::max(2 * curve.h.degree(), curve.f.degree());
}

/// How many digits each stage needs for M modulo 2^wanted. Let d = deg D.
///
/// The loss. Reducing an integral form A dx/(H^s v) subtracts some dF, with F = Bv/H^s. At a zero of H, y is a local
/// parameter, dx/v is a unit times dy, and H vanishes twice. So the polar part of F, the integral of that of the form,
/// has denominators below 2s. Once they are cleared, an integral (a + by)/H^s has the same polar parts, and F is its
/// odd part bv/(2H^s). So the reduction loses at most 1 + log2(2s) digits, rounded down. At infinity the same holds
/// with s = deg A. The image has a factor 2, so 2^scale M is integral while 2s + d < 2^(scale + 1), as is checked.
///
/// The tail. Write h^sigma(x^2) = h^2 + 2e, and let a product of w polynomials of degree up to d, over h^(2w), have
/// weight w. The start of inverseRoot() is Y_0 = (1 + 2(e + f)/h^2)/h^3, and (Y_0/Y)^2 = 1 + 8W, where W is a sum of
/// terms of weight up to 2, twice those up to 4, and 8 times those up to 5. In (1 + 8W)^(-1/2), W^n has a factor
/// 2^(n+1). So h^3 Y is a sum of 2^k times terms of weight up to 2k, and in the image these have s <= d(2k + 3). The
/// first that is dropped, k = series, has 2s + d <= d(4k + 7) < 10d(k + 2) < 2^(scale + 1), so it changes 2^scale M by
/// a multiple of 2^series. Each later one has another factor 2, and less than twice the poles.
///
/// Rounding in the reduction changes a form by a multiple of 2^working, which loses 1 + scale digits like any other.
struct BinaryPrecision {
    BinaryPrecision(const HyperellipticCurve& curve, long wanted) {
        // At least the 4 that the tail needs. The rest lets compute() count whole digits in base H.
        constexpr long polesPerDigit = 10;
        while (1L << (scale + 1) <= polesPerDigit * degreeOfD(curve) * (wanted + scale + 2))
            ++scale;
        series = wanted + scale;
        working = series + scale + 1;
    }

    long scale = 1;   ///< 2^scale M is integral.
    long series = 0;  ///< Digits of Y, and of 2^scale M.
    long working = 0; ///< Digits carried in the reduction.
};

PadicMatrix times(const PadicMatrix& a, const PadicMatrix& b, const Progress& progress) {
    return convolve(a, b, 1, progress);
}

PadicMatrix plus(const PadicMatrix& a, const PadicMatrix& b, long factor) {
    PadicMatrix sum = a.block(0, 0, 1, std::max(a.columns(), b.columns()));
    sum.add(b, 0, 0, ZZ(factor));
    return sum;
}

/// The curve over Z_q, as rows of coefficients. Lifting h part by part keeps it a divisor of a power of H.
struct Lift {
    Lift(const HyperellipticCurve& curve, const UnramifiedRing& ring, const Progress& progress)
        : radical(ring, {ZZX(1)}), h(ring, {ring.lift(curve.h.leading())}), cofactor(ring, {ring.inverse(h.at(0, 0))}),
          quotient(radical), f(radical), square(radical) {
        const std::vector<PolynomialFactor> parts = squarefreeParts(curve.field, curve.h);
        multiplicity = parts.empty() ? 0 : parts.back().multiplicity;
        for (const PolynomialFactor& part : parts) {
            const PadicMatrix lifted = liftedRow(ring, part.prime);
            radical = times(radical, lifted, progress);
            for (long k = 0; k < multiplicity; ++k)
                (k < part.multiplicity ? h : cofactor) = times(k < part.multiplicity ? h : cofactor, lifted, progress);
        }
        quotient = liftedRow(ring, quotientByRadical(curve, progress));
        f = times(radical, quotient, progress);
        square = plus(times(h, h, progress), f, 4).block(0, 0, 1, degreeOfD(curve) + 1);
    }

    long multiplicity = 0; ///< The least power of H that h divides.
    PadicMatrix radical;
    PadicMatrix h;
    PadicMatrix cofactor; ///< H^multiplicity / h.
    PadicMatrix quotient; ///< f / H, after a shift of y.
    PadicMatrix f;
    PadicMatrix square; ///< D.
};

class BinaryFrobenius {
public:
    BinaryFrobenius(const HyperellipticCurve& curve, const BinaryPrecision& precision, Progress& progress)
        : precision_(precision), progress_(progress), ring_(curve.field, precision.working),
          lift_(curve, ring_, progress), size_(degreeOfD(curve) - 1),
          // Without zeros of h there are no poles, and any base serves.
          base_(lift_.multiplicity > 0 ? lift_.radical : PadicMatrix(ring_, {ZZX(), ZZX(1)})),
          series_(base_, progress) {}

    /// 2^scale M.
    PadicMatrix compute() {
        progress_.stage("Kedlaya: expanding the Frobenius of y");
        const PadicSeriesRing coarse = series_.withDigits(precision_.series);
        const auto inSeries = [&](const PadicMatrix& row) { return expanded(row).in(coarse.ring()); };
        // x D Y, and then x^2 times the one before.
        std::vector images{
            coarse.multiply(inverseRoot(), inSeries(lift_.square.block(0, -1, 1, size_ + 3)), progress_)};
        const PadicSeries xSquared = coarse.power(coarse.x(), 2, progress_);
        while (std::ssize(images) < size_)
            images.push_back(coarse.multiply(images.back(), xSquared, progress_));
        for (PadicSeries& image : images) {
            image = image.in(ring_, 1 + precision_.scale);
            const long order = std::max(image.end(), (1 - image.first) * (base_.columns() - 1));
            ensure(2 * order + size_ + 1 < 2L << precision_.scale, "the poles of Frobenius stay within their bound");
        }
        progress_.stage("Kedlaya: reducing the images of the basis");
        const long groups = std::min<long>(size_, progress_.threads());
        PadicMatrix rows(ring_, size_, size_);
        parallelFor(progress_, groups, [&](long group) {
            const Progress alone(progress_, 1);
            const long first = size_ * group / groups;
            const std::span some(images.begin() + first, images.begin() + size_ * (group + 1) / groups);
            PadicMatrix reduced = lowerDegrees(some, alone);
            if (lift_.multiplicity > 0)
                reduced += lowerPoles(some, alone);
            rows.add(reduced, first);
        });
        return rows.transposed().in(coarse.ring());
    }

private:
    [[nodiscard]] PadicSeries expanded(const PadicMatrix& row) const {
        return series_.evaluate(row, series_.x(), progress_);
    }

    /// f^sigma(x^2).
    [[nodiscard]] PadicMatrix twisted(const PadicMatrix& row, const RingAutomorphism& sigma) const {
        const long count = row.columns();
        return sigma(row, progress_).transposed().block(0, 0, count, 2).reshaped(ring_, 1, 2 * count);
    }

    /// Y, by Newton's iteration from (h^sigma(x^2) + 2f)/h^5, which is right modulo 4. If r has k digits,
    /// 2^(k+1) divides 1 - r^2/Y^2, and r + r(1 - r^2/Y^2)/2 has 2k - 1. The halving takes one digit more on the way.
    [[nodiscard]] PadicSeries inverseRoot() const {
        const RingAutomorphism sigma = RingAutomorphism::frobenius(ring_, progress_);
        const PadicSeries z = expanded(times(lift_.square, twisted(lift_.square, sigma), progress_));
        PadicSeries root = series_
                               .multiply(expanded(plus(twisted(lift_.h, sigma), lift_.f, 2)),
                                         series_.power(expanded(lift_.cofactor), 5, progress_), progress_)
                               .in(ring_.withDigits(2));
        root.first += 5 * lift_.multiplicity;
        std::vector<long> targets{precision_.series};
        while (targets.back() > 3)
            targets.push_back(targets.back() / 2 + 1);
        for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
            const long known = root.digits.ring().digits();
            const PadicSeriesRing wide = series_.withDigits(*target + 1);
            const PadicSeriesRing narrow = series_.withDigits(*target - known);
            const PadicSeries rough = root.in(wide.ring());
            const PadicSeries nearlyOne =
                wide.multiply(wide.multiply(rough, rough, progress_), z.in(wide.ring()), progress_);
            const PadicSeries error = sum(wide.one(), nearlyOne, ZZ(-1)).in(narrow.ring(), -known - 1);
            const UnramifiedRing ring = ring_.withDigits(*target);
            root = sum(root.in(ring), narrow.multiply(root.in(narrow.ring()), error, progress_).in(ring, known));
        }
        return root;
    }

    /// The sum of digit (-i) times H^(i - from) over from <= i < from + 2^level, as a column of coefficients.
    [[nodiscard]] PadicMatrix polynomialPart(const PadicSeries& series, long from, long level,
                                             const std::vector<PadicMatrix>& powers, const Progress& progress) const {
        if (level == 0 || from > -series.first)
            return series.digits.block(-from - series.first, 0, 1, base_.columns() - 1).transposed();
        const PadicMatrix low = polynomialPart(series, from, level - 1, powers, progress);
        const PadicMatrix high = polynomialPart(series, from + (1L << (level - 1)), level - 1, powers, progress);
        PadicMatrix total = convolve(high, powers[level - 1], PadicSeriesRing::allDigits, progress);
        total.add(low);
        return total;
    }

    /// d(x^k v) = (k x^(k-1) D + x^k D'/2) dx/v removes the coefficient of x^(k + deg D - 1).
    [[nodiscard]] PadicMatrix lowerDegrees(std::span<const PadicSeries> images, const Progress& progress) const {
        const long count = std::ssize(images);
        const long digits = std::max(1L, 1 - std::ranges::min(images, {}, &PadicSeries::first).first);
        std::vector powers{base_.transposed()};
        while (1L << powers.size() < digits)
            powers.push_back(convolve(powers.back(), powers.back(), PadicSeriesRing::allDigits, progress));
        const long length = std::max(size_, digits * (base_.columns() - 1));
        PadicMatrix coefficients(ring_, count, length);
        for (long i = 0; i < count; ++i)
            coefficients.add(
                polynomialPart(images[i], 0, std::ssize(powers), powers, progress).block(0, 0, length, 1).transposed(),
                i);

        const PadicMatrix slope = halfDerivative().block(0, -1, 1, size_ + 2);
        const bool odd = size_ % 2 == 0;
        const PadicMatrix unit(ring_, {ring_.inverse((odd ? lift_.f : lift_.square).at(0, size_ + 1))});
        const PadicMatrix scaledSlope = product(unit, slope, progress);
        const PadicMatrix scaledSquare = product(unit, lift_.square, progress);
        for (long k = length - 1 - size_; k >= 0; --k) {
            // The relation's leading coefficient is (k + d/2) lc(D), and for odd d, lc(D) = 4 lc(f).
            const ZZ top(odd ? 2 * (2 * k + size_ + 1) : k + (size_ + 1) / 2);
            const long lost = valuation(top, ZZ(2));
            PadicMatrix relation = scaledSlope;
            relation.add(scaledSquare, 0, 0, ZZ(k));
            const long skip = k == 0 ? 1 : 0;
            relation = relation.block(0, skip, 1, size_ + 1 - skip).scaled(-NTL::InvMod(top >> lost, ring_.modulus()));
            coefficients.add(product(coefficients.block(0, k + size_, count, 1).in(ring_, -lost), relation, progress),
                             0, k - 1 + skip);
        }
        return coefficients.block(0, 0, count, size_);
    }

    /// D'/2 = h h' + 2f'.
    [[nodiscard]] PadicMatrix halfDerivative() const {
        return plus(times(lift_.h, derivative(lift_.h), progress_), derivative(lift_.f), 2);
    }

    /// The quotient and the remainder of a polynomial by H.
    [[nodiscard]] std::pair<PadicMatrix, PadicMatrix> divided(PadicMatrix row) const {
        const long eta = base_.columns() - 1;
        PadicMatrix quotient(ring_, 1, std::max(row.columns(), size_));
        for (long k = row.columns() - 1 - eta; k >= 0; --k) {
            const PadicMatrix top = row.block(0, k + eta, 1, 1);
            quotient.add(top, 0, k);
            row.add(product(top, base_, progress_), 0, k, ZZ(-1));
        }
        return {quotient, row.block(0, 0, 1, eta)};
    }

    /// d(B v/H^s) = (B'D + BD'/2 - s B H'D/H) dx/(H^s v), whose numerator is 2(1 - 2s) B H' f/H modulo H.
    /// H' and f/H are units modulo H, as the curve is smooth; so that determines the B which cancels a given numerator.
    [[nodiscard]] PadicMatrix lowerPoles(std::span<const PadicSeries> images, const Progress& progress) {
        const long eta = base_.columns() - 1;
        const PadicMatrix slope = derivative(base_).block(0, 0, 1, eta);
        const PadicMatrix inverse =
            inverseModulo(divided(times(slope, lift_.quotient, progress)).second, base_, progress);
        const PadicMatrix varying = times(slope, divided(lift_.square).first, progress);
        PadicMatrix first(ring_, size_, size_ + eta); // the quotient by H, and the product with `inverse` modulo H
        PadicMatrix fixed(ring_, eta, size_);
        PadicMatrix perOrder(ring_, eta, size_);
        const auto shifted = [](const PadicMatrix& row, long k) { return row.block(0, -k, 1, row.columns() + k); };
        const auto quotientOf = [&](const PadicMatrix& row) { return divided(row).first.block(0, 0, 1, size_); };
        for (long k = 0; k < size_; ++k) {
            first.add(quotientOf(shifted(PadicMatrix(ring_, {ZZX(1)}), k)), k);
            first.add(divided(shifted(inverse, k)).second, k, size_);
        }
        for (long k = 0; k < eta; ++k) {
            fixed.add(quotientOf(plus(shifted(halfDerivative(), k), shifted(lift_.square, k - 1), k)), k, 0, ZZ(-1));
            perOrder.add(quotientOf(shifted(varying, k)), k);
        }
        const long count = std::ssize(images);
        const long deepest = std::ranges::max(images, {}, &PadicSeries::end).end() - 1;
        PadicMatrix rows(ring_, count, size_);
        for (long s = deepest; s > 0; --s) {
            progress_.advance(1 - static_cast<double>(s) / static_cast<double>(deepest));
            for (long i = 0; i < count; ++i)
                rows.add(images[i].digits.block(s - images[i].first, 0, 1, eta), i);
            const PadicMatrix parts = product(rows, first, progress);
            const PadicMatrix b = parts.block(0, size_, count, eta)
                                      .in(ring_, -1)
                                      .scaled(NTL::InvMod(ZZ(1 - 2 * s) % ring_.modulus(), ring_.modulus()));
            PadicMatrix step = fixed;
            step.add(perOrder, 0, 0, ZZ(s));
            rows = parts.block(0, 0, count, size_);
            rows += product(b, step, progress);
        }
        return rows;
    }

    BinaryPrecision precision_;
    Progress& progress_;
    UnramifiedRing ring_;
    Lift lift_;
    long size_; ///< Of the basis: deg D - 1.
    PadicMatrix base_;
    PadicSeriesRing series_;
};

/// Two points at infinity add the eigenvalue q if they are rational, and -q if not.
ZZX factorAtInfinity(const HyperellipticCurve& curve) {
    if (degreeOfD(curve) % 2 != 0)
        return ZZX(1);
    using F = NTL::zz_pE;
    const FiniteField::Scope scope(curve.field);
    const bool rational = splitsQuadratic<F>(load<F>(curve.f[degreeOfD(curve)]) / NTL::sqr(load<F>(curve.h.leading())));
    return 1 + ZZX(NTL::INIT_MONO, 1, rational ? -curve.field.size() : curve.field.size());
}

long wantedDigits(const HyperellipticCurve& curve, long spare) {
    return zetaPrecision(curve.field, curve.genus()) + spare;
}

/// A guess at the digits that clearing the denominators of M costs. No result rests on it.
long firstSpare(const HyperellipticCurve& curve) {
    return NTL::NumBits(degreeOfD(curve)) + 1;
}

} // namespace

PadicFrobenius binaryKedlaya(const HyperellipticCurve& curve, Progress& progress) {
    // Clearing the denominators of M costs digits; zetaResidues() says if it needs more.
    for (long spare = firstSpare(curve);; spare *= 2) {
        const BinaryPrecision precision(curve, wantedDigits(curve, spare));
        progress.stage("Kedlaya: lifting the curve");
        const PadicMatrix matrix = BinaryFrobenius(curve, precision, progress).compute();
        progress.stage("Kedlaya: the characteristic polynomial");
        if (auto found = zetaResidues(matrix, precision.scale, curve.genus(), factorAtInfinity(curve), progress)) {
            found->workingPrecision = precision.working;
            return *found;
        }
        ensure(spare < 256, "Frobenius keeps a lattice near the given one");
    }
}

double binaryKedlayaSeconds(const HyperellipticCurve& curve) {
    const BinaryPrecision precision(curve, wantedDigits(curve, firstSpare(curve)));
    const auto d = static_cast<double>(degreeOfD(curve));
    const double words =
        static_cast<double>(curve.field.degree()) * std::ceil(static_cast<double>(precision.working) / 64);
    const double length = 2 * d * static_cast<double>(precision.series);
    if (length * d * words > 5e7)
        return HUGE_VAL;
    const double limb = costs::binaryKedlayaLimb + costs::binaryKedlayaLimbPerDegree * d;
    return costs::binaryKedlayaStart + length * d * (costs::binaryKedlayaCoefficient + words * limb);
}

} // namespace frobscope::zeta
