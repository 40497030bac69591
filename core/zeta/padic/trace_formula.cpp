#include "core/zeta/padic/trace_formula.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/power.h"
#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/curve_invariants.h"
#include "core/curves/newton_polygon.h"
#include "core/zeta/padic/padic_determinant.h"

#include <cmath>
#include <limits>

// Over F_(q^k) the points with xy != 0 number (q^k - 1)^2 times the sum of alpha_s tr(A_s^k), modulo p^e. A_s is the
// norm of the matrix of the coefficients of (x, y)^(pv - w) in F^((p-1)s), for v and w in s times the Newton polygon.
namespace frobscope::zeta {

using namespace curves;

namespace {

/// What N_k needs. It lies in an interval of length 4g q^(k/2), so p^e above that fixes it; e is `digits`.
///
/// At the Teichmüller lift of a point, the norm z of F^(p-1) is 1 modulo p where F != 0, and divisible by p^((p-1)nk)
/// where F = 0. The sum of the alpha_s z^s is (1 - z)^e times the first tau terms of (1 - z)^(-e): a multiple of
/// (1 - z)^e that is 1 modulo z^tau. With tau (p - 1)nk >= e, it is therefore 1 on the curve and 0 off it, modulo p^e.
struct Truncation {
    Truncation(const FiniteField& field, long genus, long k) {
        const ZZ& p = field.characteristic();
        for (const ZZ width = 16 * genus * genus * NTL::power(field.size(), k); modulus * modulus <= width; ++digits)
            modulus *= p;
        const ZZ gain = (p - 1) * field.degree() * k;
        tau = NTL::conv<long>((digits + gain - 1) / gain);
    }

    [[nodiscard]] long terms() const { return digits + tau; }

    [[nodiscard]] ZZ alpha(long s) const {
        const auto binomial = [](long top, long bottom) {
            ZZ value(bottom >= 0 ? 1 : 0);
            for (long i = 0; i < bottom; ++i)
                value = value * (top - i) / (i + 1);
            return value;
        };
        ZZ sum;
        for (long i = 0; i < tau; ++i)
            sum += binomial(-digits, i) * binomial(digits, s - i);
        return s % 2 == 0 ? sum : -sum;
    }

    ZZ modulus = ZZ(1);
    long digits = 0;
    long tau = 0;
};

std::vector<Truncation> truncationsOf(const CurveModel& model) {
    std::vector<Truncation> truncations;
    for (long k = 1; k <= genusOf(model); ++k)
        truncations.emplace_back(fieldOf(model), genusOf(model), k);
    return truncations;
}

long termsOf(const std::vector<Truncation>& truncations) {
    return std::ranges::max(truncations, {}, &Truncation::terms).terms();
}

/// tr(A), ..., tr(A^count), each as the trace of a product of two powers of about half the exponent.
std::vector<ZZ> powerTraces(const PadicMatrix& a, long count, const Progress& progress) {
    const long size = a.rows();
    PadicMatrix low(a.ring(), size, size);
    for (long i = 0; i < size; ++i)
        low.set(i, i, NTL::ZZX(1));
    PadicMatrix high = a;
    std::vector<ZZ> traces;
    for (long k = 1; k <= count; ++k) {
        if (k % 2 == 0)
            low = high;
        else if (k > 1)
            high = product(high, a, progress);
        const NTL::ZZX trace = product(low.reshaped(a.ring(), 1, size * size),
                                       high.transposed().reshaped(a.ring(), size * size, 1), progress)
                                   .at(0, 0);
        ensure(NTL::deg(trace) <= 0, "the traces of Frobenius lie in Z_p");
        traces.push_back(NTL::ConstTerm(trace));
    }
    return traces;
}

/// For each degree, the places of the curve less the closed points of its equation with xy != 0.
std::map<long, long> placesOffTheTorus(const GeneralCurve& curve, const Progress& progress) {
    std::map<long, long> places = hiddenPlaces(curve, progress);
    for (const FqPolynomial& axis : {curve.equation[0], curve.equation.swapped()[0]})
        for (const PolynomialFactor& factor : factorise(curve.field, axis, progress))
            ++places[factor.prime.degree()];
    places[1] -= curve.equation[0][0].isZero() ? 1 : 0;
    return places;
}

} // namespace

std::vector<ZZ> traceFormulaCounts(const CurveModel& model, Progress& progress) {
    const GeneralCurve curve = asGeneral(model, progress);
    const BivariatePolynomial& f = curve.equation;
    const long p = NTL::conv<long>(curve.field.characteristic());
    const std::vector<Truncation> truncations = truncationsOf(model);
    const UnramifiedRing ring(curve.field, truncations.back().digits);
    PadicMatrix lifted(ring, f.degreeInY() + 1, f.degreeInX() + 1);
    for (long j = 0; j <= f.degree(); ++j)
        for (long i = 0; i <= f[j].degree(); ++i)
            lifted.set(j, i, ring.lift(f[j][i]));

    progress.stage("Trace formula");
    std::vector<ZZ> sums(truncations.size(), ZZ(1));
    const auto multiply = [&](const PadicMatrix& a, const PadicMatrix& b) {
        return convolve(a, b, std::numeric_limits<int>::max(), progress);
    };
    const PadicMatrix base = binaryPower(lifted, ZZ(p - 1), multiply);
    PadicMatrix power = base;
    for (long s = 1, terms = termsOf(truncations); s < terms; ++s) {
        progress.advance(std::pow(static_cast<double>(s - 1) / static_cast<double>(terms - 1), 4));
        if (s > 1)
            power = multiply(power, base);
        const std::vector<Exponent> points = NewtonPolygon(f).latticePoints(s);
        PadicMatrix matrix(ring, std::ssize(points), std::ssize(points));
        for (long w = 0; w < matrix.rows(); progress.poll(), ++w)
            for (long v = 0; v < matrix.rows(); ++v)
                matrix.add(power.block(p * points[v].y - points[w].y, p * points[v].x - points[w].x, 1, 1), w, v);
        const std::vector<ZZ> traces = powerTraces(frobeniusNorm(matrix, progress), curve.genus(), progress);
        for (std::size_t k = 0; k < sums.size(); ++k)
            sums[k] += s < truncations[k].terms() ? truncations[k].alpha(s) * traces[k] : ZZ(0);
    }

    const std::map<long, long> others = placesOffTheTorus(curve, progress);
    std::vector<ZZ> counts;
    for (long k = 1; k <= curve.genus(); ++k) {
        const ZZ size = NTL::power(curve.field.size(), k);
        ZZ count = NTL::sqr(size - 1) * sums[k - 1];
        for (const auto& [degree, places] : others)
            count += k % degree == 0 ? degree * places : 0;
        const ZZ& modulus = truncations[k - 1].modulus;
        const ZZ least = size + 1 - (modulus - 1) / 2;
        counts.push_back(least + (count - least) % modulus);
    }
    return counts;
}

double traceFormulaSeconds(const CurveModel& model) {
    const FiniteField& field = fieldOf(model);
    const BivariatePolynomial f = equationOf(model);
    const long g = genusOf(model);
    if (f.degreeInY() > GeneralCurve::largestDegree || g * NTL::NumBits(field.size()) > 2000 ||
        field.characteristic() > 1L << 20)
        return HUGE_VAL;
    const std::vector<Truncation> truncations = truncationsOf(model);
    const auto s = static_cast<double>(termsOf(truncations) - 1);
    const double area = static_cast<double>(NewtonPolygon(f).doubleArea()) / 2;
    const double size = area * s * s + 1.4 * std::sqrt(area) * s;
    const auto n = static_cast<double>(field.degree());
    const double words = n * static_cast<double>(truncations.back().modulus.size());
    const double terms =
        std::pow(s * NTL::conv<double>(field.characteristic()), 2) * static_cast<double>(f.degreeInX() * f.degreeInY());
    if (terms * (2 * words - 1) > 2e7 || size * size * words > 3e7)
        return HUGE_VAL;
    const double products = std::floor(static_cast<double>(g - 1) / 2) + 1.5 * std::log2(n);
    return costs::traceStart + costs::tracePowerLimb * terms * (2 * words - 1) * (1 + s / 3) +
           (1 + s / 7) * size * size *
               (costs::traceEntry + products * size * costs::traceLimbProduct * words * std::min(words, 9.0));
}

} // namespace frobscope::zeta
