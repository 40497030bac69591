#include "core/groups/symplectic.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"

#include <cmath>

#include <numbers>

namespace frobscope::groups {
namespace {

using NTL::zz_p;
using NTL::zz_pX;
using std::numbers::pi;

FactorType typeOf(const std::vector<PolynomialFactor>& factors) {
    FactorType type;
    for (const PolynomialFactor& factor : factors)
        type.emplace_back(factor.prime.degree(), factor.multiplicity);
    std::ranges::sort(type);
    return type;
}

/// The product of size^(step i) - sign^i over i = 1, ..., k: the part prime to l of the order of a classical group.
ZZ orderPrimeToL(const ZZ& size, long k, long step, long sign) {
    ZZ order(1);
    for (long i = 1; i <= k; ++i)
        order *= NTL::power(size, step * i) - (i % 2 == 0 ? 1 : sign);
    return order;
}

/// The elements of one multiplier with this polynomial have conjugate semisimple parts, whose centraliser Z is a
/// product of linear, unitary and symplectic groups. By Steinberg they number [Sp : Z] times the square of the l-part
/// of |Z|.
ZZ elementsWith(const std::vector<PolynomialFactor>& factors, const zz_p& multiplier, const ZZ& groupOrder) {
    const ZZ ell(zz_p::modulus());
    ZZ count = groupOrder;
    for (const auto& [prime, k] : factors) {
        const zz_pX h = load<zz_p>(prime);
        const long d = NTL::deg(h);
        zz_pX dual;
        for (long i = 0; i <= d; ++i)
            NTL::SetCoeff(dual, d - i, h[i] * NTL::power(multiplier, i) / h[0]);
        // The dual has the roots multiplier/x. A factor whose roots are their own duals gives a symplectic group;
        // another self-dual one a unitary group; and a pair of dual factors, counted once, a linear group.
        if (NTL::divide(zz_pX(NTL::INIT_MONO, 2) - multiplier, h) != 0)
            count = count * NTL::power(ell, d * k * k / 4) / orderPrimeToL(NTL::power(ell, d), k / 2, 2, 1);
        else if (dual == h)
            count = count * NTL::power(ell, d * k * (k - 1) / 4) / orderPrimeToL(NTL::power(ell, d / 2), k, 1, -1);
        else if (prime < store(dual))
            count = count * NTL::power(ell, d * k * (k - 1) / 2) / orderPrimeToL(NTL::power(ell, d), k, 1, 1);
    }
    return count;
}

/// The mean of exp(i s trace), a determinant of Bessel functions. Conjugating by powers of i makes it real.
double characteristicFunction(long genus, double s) {
    std::vector<std::vector<double>> rows(genus, std::vector<double>(genus));
    for (int j = 1; j <= genus; ++j)
        for (int k = 1; k <= genus; ++k)
            rows[j - 1][k - 1] = jn(j - k, 2 * s) - (k % 2 == 0 ? 1 : -1) * jn(j + k, 2 * s);
    double determinant = 1;
    for (long k = 0; k < genus && determinant != 0; ++k) {
        const auto pivot = std::max_element(rows.begin() + k, rows.end(), [k](const auto& a, const auto& b) {
            return std::abs(a[k]) < std::abs(b[k]);
        });
        determinant *= pivot == rows.begin() + k ? (*pivot)[k] : -(*pivot)[k];
        pivot->swap(rows[k]);
        for (long i = k + 1; i < genus && determinant != 0; ++i)
            for (long j = genus - 1; j >= k; --j)
                rows[i][j] -= rows[k][j] * rows[i][k] / rows[k][k];
    }
    return determinant;
}

} // namespace

FactorType factorType(const FiniteField& field, std::span<const ZZ> coefficients, const Progress& progress) {
    std::vector<FieldElement> reduced;
    for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c)
        reduced.push_back({*c % field.size()});
    return typeOf(factorise(field, FqPolynomial(std::move(reduced)), progress));
}

// Each polynomial is x^g H(x + multiplier/x). Scaling x shows that only the square class of the multiplier matters.
std::map<FactorType, Density> symplecticTypeDensities(long genus, const ZZ& ell, const Progress& progress) {
    constexpr long mostPolynomials = 5000;
    std::map<FactorType, Density> densities;
    if (genus > 12 || NTL::power(ell, genus) > mostPolynomials)
        return densities;
    const FiniteField field = FiniteField::ofKnownPrime(ell);
    const FiniteField::Scope scope(field);
    std::vector multipliers{zz_p(1)};
    for (zz_p c(2); ell > 2 && multipliers.size() == 1; ++c)
        if (!splitsQuadratic(c))
            multipliers.push_back(c);
    const ZZ order = NTL::power(ell, genus * genus) * orderPrimeToL(ell, genus, 2, 1);
    const ZZ count = NTL::power(ell, genus);
    for (const zz_p& multiplier : multipliers)
        for (ZZ index = count; index < 2 * count; ++index) {
            progress.poll();
            const zz_pX real = load<zz_p>(FqPolynomial::atIndex(index, ell));
            zz_pX polynomial;
            for (long i = genus; i >= 0; --i)
                polynomial = (polynomial << 2) + polynomial * multiplier + zz_pX(NTL::INIT_MONO, genus - i, real[i]);
            const std::vector<PolynomialFactor> factors = factorise(field, store(polynomial));
            Density& density = densities[typeOf(factors)];
            density.numerator += elementsWith(factors, multiplier, order);
            density.denominator = order * std::ssize(multipliers);
        }
    return densities;
}

// It is the number of invariants in the k-th tensor power of the standard representation. Each factor adds or removes
// one box of a highest weight, so these are the closed walks of k steps through the partitions with at most g rows.
ZZ genericMoment(long genus, long k) {
    const std::vector<long> empty(std::min(genus, k));
    std::map<std::vector<long>, ZZ> walks{{empty, ZZ(1)}};
    for (long step = 0; step < k; ++step) {
        std::map<std::vector<long>, ZZ> longer;
        for (const auto& [partition, count] : walks)
            for (std::size_t move = 0; move < 2 * partition.size(); ++move) {
                std::vector<long> next = partition;
                next[move / 2] += move % 2 == 0 ? 1 : -1;
                if (next.back() >= 0 && std::ranges::is_sorted(next, std::greater()))
                    longer[next] += count;
            }
        walks = std::move(longer);
    }
    return walks[empty];
}

// The trace lies between -2g and 2g, so its density is a cosine series with values of the characteristic function as
// its coefficients. In genus 1 it is the semicircle.
std::vector<double> traceDensity(long genus, std::span<const double> points) {
    constexpr long normalFrom = 6; // no plot can tell it from the normal density then
    constexpr int terms = 60;
    const auto reach = static_cast<double>(2 * genus);
    std::vector<double> fourier;
    for (int n = 1; genus > 1 && genus < normalFrom && n <= terms; ++n)
        fourier.push_back(characteristicFunction(genus, pi * n / reach));
    std::vector<double> values;
    for (const double x : points) {
        double sum = 0.5;
        for (std::size_t n = 1; n <= fourier.size(); ++n)
            sum += fourier[n - 1] * std::cos(pi * static_cast<double>(n) * x / reach);
        values.push_back(genus == 1        ? std::sqrt(std::max(0.0, 4 - x * x)) / (2 * pi)
                         : fourier.empty() ? std::exp(-x * x / 2) / std::sqrt(2 * pi)
                                           : std::max(0.0, sum / reach));
    }
    return values;
}

double angleDensity(long genus, double angle) {
    double sum = 0;
    for (long k = 1; k <= genus; ++k)
        sum += std::pow(std::sin(static_cast<double>(k) * angle), 2);
    return 2 * sum / (pi * static_cast<double>(genus));
}

} // namespace frobscope::groups
