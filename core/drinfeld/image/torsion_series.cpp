#include "core/drinfeld/image/torsion_series.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/power.h"
#include "core/base/errors.h"

#include <NTL/mat_lzz_p.h>

namespace frobscope::drinfeld {

using namespace groups;

namespace {

using F = NTL::zz_pE;
using Series = TorsionSeries::Series;

/// x^q for a power q of the characteristic, which acts term by term.
Series frobeniusPower(const Series& x, long q, long precision) {
    Series power;
    for (long i = std::min(NTL::deg(x), (precision - 1) / q); i >= 0; --i)
        NTL::SetCoeff(power, i * q, NTL::power(x[i], q));
    return power;
}

/// By the digits of the exponent in base p: a p-th power needs only a p-th of the terms, and no product.
Series truncatedPower(const Series& x, long exponent, long precision, const Progress& progress) {
    progress.poll();
    if (exponent == 0)
        return Series(1);
    const long p = NTL::zz_p::modulus();
    if (exponent >= p)
        return NTL::MulTrunc(
            frobeniusPower(truncatedPower(x, exponent / p, (precision + p - 1) / p, progress), p, precision),
            truncatedPower(x, exponent % p, precision, progress), precision);
    return binaryPower(
        NTL::trunc(x, precision), ZZ(exponent), [&](const Series& y) { return NTL::SqrTrunc(y, precision); },
        [&](const Series& y) { return NTL::MulTrunc(y, x, precision); });
}

/// f(x + c).
Series shifted(const Series& f, const F& c, const Progress& progress) {
    Series result;
    for (long i = NTL::deg(f); i >= 0; --i, progress.poll())
        result = (result << 1) + result * c + f[i];
    return result;
}

} // namespace

TorsionSeries::TorsionSeries(const MinimalModel& model, const TorsionPrime& l, const SimpleExtension& torsionField,
                             const Place& place, long order, const Progress& progress)
    : model_(model), l_(l), torsionField_(torsionField), groups_(SmallGroups::over(torsionField.field())),
      progress_(progress), q_(NTL::conv<long>(model.field().size())),
      constants_(model.field(), place.degree() * order, progress), scope_(constants_.field()),
      theta_(load<F>(roots(constants_.field(), constants_.embed(place)).front())), g_(expanded(model.g())),
      delta_(expanded(model.delta())) {
    for (long code = 0; code < q_; ++code)
        scalars_[NTL::conv<int>(torsionField.embed(FieldElement{ZZ(code)}).code)] =
            load<F>(constants_.embed(FieldElement{ZZ(code)}));
    findBasis();
    findLines();
    const int r = groups_.size();
    // The matrix of Frobenius: the images of the basis at s = 0, written as x v + y w by trying each y.
    std::vector<F> values;
    values.reserve(r);
    for (int x = 0; x < r; ++x)
        values.push_back(NTL::ConstTerm(vectorAt(x, 1)));
    std::array<int, 2> images{-1, -1};
    for (int y = 0; y < r; ++y) {
        const F second = NTL::ConstTerm(vectorAt(r * y, 1));
        for (std::size_t k = 0; k < 2; ++k) {
            const F image = NTL::power(basis_[k][0], NTL::power(ZZ(q_), place.degree()));
            if (const auto x = std::ranges::find(values, image - second); x != values.end())
                images[k] = static_cast<int>(x - values.begin()) + r * y;
        }
    }
    ensure(images[0] > 0 && images[1] > 0, "Frobenius permutes the torsion");
    frobenius_ = SmallGroups::matrix(images[0] % r, images[1] % r, images[0] / r, images[1] / r);
}

Series TorsionSeries::expanded(const FqPolynomial& f) const {
    return shifted(load<F>(constants_.embed(f)), theta_, progress_);
}

/// phi_a(x), by Horner's rule.
Series TorsionSeries::act(const FqPolynomial& a, const Series& x, long precision) const {
    Series sum;
    for (long i = a.degree(); i >= 0; --i) {
        progress_.poll();
        const Series power = frobeniusPower(sum, q_, precision);
        sum = NTL::trunc((sum << 1) + sum * theta_ + x * load<F>(constants_.embed(a[i])), precision) +
              NTL::MulTrunc(g_, power, precision) +
              NTL::MulTrunc(delta_, frobeniusPower(power, q_, precision), precision);
    }
    return sum;
}

// At s = 0 the torsion is the kernel of phi_l, which is linear over F_p.
void TorsionSeries::findBasis() {
    const long n = F::degree();
    NTL::mat_zz_p matrix(NTL::INIT_SIZE, n, n);
    for (long i = 0; i < n; ++i)
        NTL::VectorCopy(matrix[i],
                        NTL::rep(NTL::ConstTerm(act(l_, Series(NTL::conv<F>(NTL::zz_pX(NTL::INIT_MONO, i))), 1))), n);
    NTL::mat_zz_p kernel;
    NTL::kernel(kernel, matrix);
    ensure(kernel.NumRows() == 2 * torsionField_.field().degree(),
           "the order of Frobenius gives the field of the torsion");
    const auto element = [&](long i) { return Series(NTL::conv<F>(NTL::conv<NTL::zz_pX>(kernel[i]))); };
    basis_[0] = element(0);
    std::vector<Series> line;
    line.reserve(groups_.size());
    for (int x = 0; x < groups_.size(); ++x)
        line.push_back(vectorAt(x, 1));
    for (long i = 1; basis_[1] == 0; ++i)
        if (std::ranges::find(line, element(i)) == line.end())
            basis_[1] = element(i);
}

// These are lines over F_q, not over F_l: only F_q acts on the series by plain multiplication.
void TorsionSeries::findLines() {
    const int r = groups_.size();
    positions_.resize(r * r, {-1, 0});
    powers_.resize(2);
    for (int number = 1; number < r * r; ++number) {
        if (positions_[number].first >= 0)
            continue;
        for (const auto& scalar : scalars_)
            positions_[groups_.times(scalar.first, number % r) + r * groups_.times(scalar.first, number / r)] = {
                lines_.size(), scalar.first};
        lines_.push_back(number);
        powers_[0].emplace_back(1);
        powers_[1].push_back(NTL::ConstTerm(vectorAt(number, 1)));
    }
}

Series TorsionSeries::vectorAt(int number, long precision) const {
    const auto part = [&](int code, const Series& x) {
        return act(torsionField_.polynomialOf({ZZ(code)}), NTL::trunc(x, precision), precision);
    };
    return part(number % groups_.size(), basis_[0]) + part(number / groups_.size(), basis_[1]);
}

// Newton's iteration. phi_l(x + e) is phi_l(x) + l(u) e + a multiple of e^q, and l(u) is a unit at the place. So each
// step multiplies the number of correct terms by q.
void TorsionSeries::raisePrecision(long precision) {
    while (precision_ < precision) {
        precision_ = std::min(precision, precision_ * q_);
        const Series inverse = NTL::InvTrunc(expanded(l_), precision_);
        for (Series& x : basis_)
            x -= NTL::MulTrunc(act(l_, x, precision_), inverse, precision_);
    }
}

void TorsionSeries::addWeights(Weights& weights, const Monomial& monomial, const SmallGroups::Group& set,
                               bool negated) const {
    weights.resize(lines_.size(), std::vector<int>(lines_.size()));
    std::array<std::array<int, SmallGroups::largestField>, 2> powers{};
    for (const auto& scalar : scalars_)
        for (int column = 0; column < 2; ++column) {
            int& power = powers[column][scalar.first] = negated && column == 0 ? groups_.negative(1) : 1;
            for (long k = (column == 0 ? monomial.i : monomial.j) % (q_ - 1); k > 0; --k)
                power = groups_.times(power, scalar.first);
        }
    for (const SmallGroups::Matrix m : set) {
        const auto [a, first] = positions_[SmallGroups::entry(m, 0, 0) + groups_.size() * SmallGroups::entry(m, 1, 0)];
        const auto [b, second] = positions_[SmallGroups::entry(m, 0, 1) + groups_.size() * SmallGroups::entry(m, 1, 1)];
        weights[a][b] = groups_.add(weights[a][b], groups_.times(powers[0][first], powers[1][second]));
    }
}

bool TorsionSeries::differ(const Monomial& monomial, const SmallGroups::Group& first,
                           const SmallGroups::Group& second) {
    progress_.poll();
    while (std::ssize(powers_) <= std::max(monomial.i, monomial.j)) {
        powers_.push_back(powers_.back());
        for (std::size_t a = 0; a < lines_.size(); ++a)
            powers_.back()[a] *= powers_[1][a];
    }
    Weights weights;
    addWeights(weights, monomial, first, false);
    addWeights(weights, monomial, second, true);
    F total;
    for (std::size_t a = 0; a < lines_.size(); ++a) {
        F inner;
        for (std::size_t b = 0; b < lines_.size(); ++b)
            if (weights[a][b] != 0)
                inner +=
                    weights[a][b] == 1 ? powers_[monomial.j][b] : scalars_.at(weights[a][b]) * powers_[monomial.j][b];
        if (NTL::IsZero(inner) == 0)
            total += inner * powers_[monomial.i][a];
    }
    return NTL::IsZero(total) == 0;
}

// If Delta x^(q^2) outweighs the other terms of phi_T(x) at a pole of x, the pole deepens at each application of phi_T,
// and x is no torsion point. At a finite place this gives v(x) >= -v(Delta)/(q^2 - q), for each of the i + j factors.
long TorsionSeries::powerOfDelta(const Monomial& monomial) const {
    return (monomial.i + monomial.j + q_ * q_ - q_ - 1) / (q_ * q_ - q_);
}

// The same at infinity: deg x is at most the larger of (1 - deg Delta)/(q^2 - 1) and (deg g - deg Delta)/(q^2 - q).
long TorsionSeries::degreeBound(const Monomial& monomial) const {
    const long e = monomial.i + monomial.j;
    const long top = model_.delta().degree();
    const auto ceiling = [](long a, long b) { return -NTL::conv<long>(ZZ(-a) / b); };
    long growth = ceiling(e * (1 - top), q_ * q_ - 1);
    if (!model_.g().isZero())
        growth = std::max(growth, ceiling(e * (model_.g().degree() - top), q_ * q_ - q_));
    return std::max(0L, powerOfDelta(monomial) * top + growth);
}

std::optional<FqPolynomial> TorsionSeries::polynomialValue(const Monomial& monomial, const SmallGroups::Group& set,
                                                           long precision) {
    raisePrecision(precision);
    Weights weights;
    addWeights(weights, monomial, set, false);
    std::vector<Series> vectors;
    std::vector<Series> seconds;
    for (const int line : lines_) {
        vectors.push_back(vectorAt(line, precision));
        seconds.push_back(truncatedPower(vectors.back(), monomial.j, precision, progress_));
    }
    Series total;
    for (std::size_t a = 0; a < lines_.size(); ++a) {
        std::map<int, Series> byWeight;
        for (std::size_t b = 0; b < lines_.size(); ++b)
            if (weights[a][b] != 0)
                byWeight[weights[a][b]] += seconds[b];
        Series inner;
        for (const auto& [weight, sum] : byWeight)
            inner += weight == 1 ? sum : sum * scalars_.at(weight);
        if (NTL::IsZero(inner) == 0)
            total += NTL::MulTrunc(inner, truncatedPower(vectors[a], monomial.i, precision, progress_), precision);
    }
    total = NTL::MulTrunc(total, truncatedPower(delta_, powerOfDelta(monomial), precision, progress_), precision);
    if (NTL::deg(total) > degreeBound(monomial))
        return std::nullopt;
    std::vector<FieldElement> coefficients;
    for (const Series inU = shifted(total, -theta_, progress_); const F& c : inU.rep) {
        const auto scalar = std::ranges::find_if(scalars_, [&](const auto& known) { return known.second == c; });
        if (scalar == scalars_.end())
            return std::nullopt;
        coefficients.push_back(torsionField_.polynomialOf({ZZ(scalar->first)})[0]);
    }
    return FqPolynomial(std::move(coefficients));
}

} // namespace frobscope::drinfeld
