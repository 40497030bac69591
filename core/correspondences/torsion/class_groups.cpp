#include "core/correspondences/torsion/class_groups.h"

#include "core/algebra/integers/integer_polynomials.h"
#include "core/algebra/linear/rational_matrix.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/costs.h"
#include "core/base/duration.h"
#include "core/base/errors.h"

#include <bit>

namespace frobscope::correspondences {

using namespace curves;

using NTL::zz_pE;

FrobeniusExtension::FrobeniusExtension(const FiniteField& base, long degree, const Progress& progress)
    : FieldExtension(base, degree, progress) {
    const FiniteField::Scope scope(field());
    const long n = field().degree();
    const zz_pE image = NTL::power(NTL::conv<zz_pE>(NTL::zz_pX(NTL::INIT_MONO, 1)), base.size());
    frobenius_.SetDims(n, n);
    zz_pE power(1);
    for (long i = 0; i < n; ++i, power *= image)
        NTL::VectorCopy(frobenius_[i], NTL::rep(power), n);
}

zz_pE FrobeniusExtension::frobenius(const zz_pE& c) const {
    return NTL::deg(NTL::rep(c)) < 1 ? c
                                     : NTL::conv<zz_pE>(NTL::conv<NTL::zz_pX>(
                                           NTL::VectorCopy(NTL::rep(c), frobenius_.NumRows()) * frobenius_));
}

ClassGroup::ClassGroup(const OnePointModel& model, long degree, const Progress& progress)
    : extension(model.field, degree, progress) {
    std::vector<FqPolynomial> rows;
    for (const FqPolynomial& row : model.equation.coefficients())
        rows.push_back(extension.embed(row));
    auto group = OnePointJacobian::of({extension.field(), BivariatePolynomial(std::move(rows))}, progress);
    onePoint = group.get();
    jacobian = std::move(group);
}

ClassGroup::ClassGroup(const CurveModel& model, long degreeOfQ, long degree, const Progress& progress)
    : extension(fieldOf(model), degreeOfQ / fieldOf(model).degree() * degree, progress),
      jacobian(Jacobian::of(
          mapCoefficients(model, extension.field(), [&](const FieldElement& c) { return extension.embed(c); }),
          progress)),
      steps_(degreeOfQ / fieldOf(model).degree()) {}

DivisorClass ClassGroup::frobenius(const DivisorClass& a) const {
    return jacobian->conjugate(a, [&](zz_pE c) {
        for (long i = 0; i < steps_; ++i)
            c = extension.frobenius(c);
        return c;
    });
}

DivisorClass ClassGroup::combination(std::span<const ZZ> coefficients, std::span<const DivisorClass> classes) const {
    long bits = 0;
    for (const ZZ& coefficient : coefficients)
        bits = std::max(bits, NTL::NumBits(coefficient));
    // All share the doublings, and a few at a time share a table of their sums, which fills as it is used.
    const std::size_t width = std::clamp(NTL::NumBits(bits) - 1, 1L, 6L);
    using Table = std::vector<std::optional<DivisorClass>>;
    std::vector<Table> tables((coefficients.size() + width - 1) / width, Table(1 << width));
    const std::function<DivisorClass(std::size_t, unsigned)> entry = [&](std::size_t table, unsigned chosen) {
        std::optional<DivisorClass>& known = tables[table][chosen];
        const unsigned lowest = chosen & -chosen;
        const std::size_t i = table * width + std::countr_zero(chosen);
        if (!known)
            known = chosen != lowest      ? jacobian->add(entry(table, chosen - lowest), entry(table, lowest))
                    : coefficients[i] < 0 ? jacobian->negate(classes[i])
                                          : classes[i];
        return *known;
    };
    DivisorClass sum = jacobian->zero();
    while (bits-- > 0) {
        sum = jacobian->add(sum, sum);
        for (std::size_t table = 0; table < tables.size(); ++table) {
            unsigned chosen = 0;
            for (std::size_t i = table * width; i < std::min(coefficients.size(), (table + 1) * width); ++i)
                chosen |= NTL::bit(coefficients[i], bits) << i % width;
            if (chosen != 0)
                sum = jacobian->add(sum, entry(table, chosen));
        }
    }
    return sum;
}

DivisorClass ClassGroup::apply(const NTL::ZZX& f, const DivisorClass& a) const {
    std::vector<DivisorClass> images{a};
    while (std::ssize(images) <= NTL::deg(f))
        images.push_back(frobenius(images.back()));
    return combination({f.rep.begin(), f.rep.end()}, images);
}

// Babai's rounding: f less a near vector of the lattice of the multiples of `zero` in Z[t]/mu.
NTL::ZZX shortenedModulo(const NTL::ZZX& f, const NTL::ZZX& zero, const NTL::ZZX& mu) {
    const long n = NTL::deg(mu);
    std::vector<RationalMatrix> rows;
    for (NTL::ZZX multiple = zero % mu; std::ssize(rows) < n; multiple = NTL::MulByXMod(multiple, mu))
        rows.push_back(RationalMatrix::rowOf(multiple, n));
    const RationalMatrix multiples = RationalMatrix::stacked(rows);
    const RationalMatrix given = RationalMatrix::rowOf(f % mu, n);
    return polynomialOf((given - nearestIntegers(given * multiples.inverse()) * multiples).numeratorsAt(0));
}

// From 100 g^2 elements on, Weil's bound leaves at least four points for every five of them.
long roomyDegree(const ZZ& q, long genus, long degree) {
    long multiple = degree;
    while (NTL::power(q, multiple) < 100 * genus * genus)
        multiple += degree;
    return multiple;
}

ClassGroups::ClassGroups(const CurveModel& model, std::optional<OnePointModel> onePoint, weil::LPolynomial l,
                         const Progress& progress)
    : model_(model), onePoint_(std::move(onePoint)), l_(std::move(l)), progress_(progress) {
    if (onePoint_)
        return;
    // The basis and the points at infinity must be fixed before the field grows, or Frobenius would move them.
    const auto curve = asHyperelliptic(model);
    if (!curve) {
        model_ = asGeneral(model, progress);
        return;
    }
    const FiniteField::Scope scope(curve->field);
    // Its roots are the values of y/x^(g+1) at infinity.
    const FqPolynomial slopes({store(-load<NTL::ZZ_pE>(curve->f[2 * curve->genus() + 2])), curve->h[curve->genus() + 1],
                               FieldElement{ZZ(1)}});
    evenOnly_ = l_.primePower().exponent / curve->field.degree() % 2 == 1 && roots(curve->field, slopes).empty();
}

void ClassGroups::requireInReach(long degree) const {
    constexpr double longestSeconds = 120;
    const PrimePower& q = l_.primePower();
    if (!fieldOf(model_).hasWordCharacteristic())
        throw LimitExceeded("Torsion is computed in a characteristic below 2^60 only.");
    const auto n = static_cast<double>(degree) * static_cast<double>(q.exponent);
    const auto g = static_cast<double>(l_.genus());
    const double bits = n * NTL::log(q.prime) / std::log(2.0);
    const double sheets =
        asHyperelliptic(model_)
            ? 1
            : 0.5 * std::pow(std::min(equationOf(model_).degreeInY(), equationOf(model_).degreeInX()), 3);
    // Some 3 g bits additions of classes, each of so many products in a field of degree n.
    const double seconds = 3 * g * bits * sheets * (30 + 25 * g * g) *
                           (costs::torsionProduct + costs::torsionProductLength * std::pow(n, 1.3));
    if (seconds > longestSeconds || n > 1000 || bits > 8000)
        throw LimitExceeded("It needs divisor classes over the extension of degree " + std::to_string(degree) +
                            ", which would take about " + roughDuration(std::max(seconds, longestSeconds)) +
                            " or more.");
}

long ClassGroups::usableDegree(long degree, bool roomy) {
    const long unit = evenOnly_ && degree % 2 == 1 ? 2 * degree : degree;
    for (long multiple = roomy ? roomyDegree(l_.q(), l_.genus(), unit) : unit;; multiple += unit) {
        requireInReach(multiple);
        if (onePoint_ || over(multiple).jacobian)
            return multiple;
    }
}

const ClassGroup& ClassGroups::over(long degree) {
    return (onePoint_ ? groups_.try_emplace(degree, *onePoint_, degree, progress_)
                      : groups_.try_emplace(degree, model_, l_.primePower().exponent, degree, progress_))
        .first->second;
}

} // namespace frobscope::correspondences
