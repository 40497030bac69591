#include "core/zeta/counting/counting.h"

#include "core/algebra/power.h"
#include "core/base/costs.h"
#include "core/base/parallel.h"
#include "core/curves/field_change.h"
#include "core/curves/function_fields/curve_invariants.h"
#include "core/zeta/counting/counting_fields.h"

#include <cmath>
#include <numeric>

namespace frobscope::zeta {

using namespace curves;

namespace {

template <CountingField Field>
using Coefficients = std::vector<typename Field::Element>;

template <CountingField Field>
Coefficients<Field> loaded(const Field& field, const FqPolynomial& f) {
    Coefficients<Field> coefficients;
    for (const FieldElement& c : f.coefficients())
        coefficients.push_back(field.load(c));
    return coefficients;
}

template <CountingField Field>
typename Field::Element valueAt(const Field& field, const Coefficients<Field>& f, const typename Field::Element& x) {
    typename Field::Element value = field.zero();
    for (auto c = f.rbegin(); c != f.rend(); ++c)
        value = field.add(field.multiply(value, x), *c);
    return value;
}

// Each kind of Fibres gives the points over one x, and those that no x accounts for.

/// Over a zero or pole of order e lie as many points as z^gcd(m, e) = u has solutions, u being the unit there.
template <CountingField Field>
class KummerFibres {
public:
    using Element = typename Field::Element;

    KummerFibres(const Field& field, const KummerCurve& curve)
        : field_(field), roots_(std::gcd(curve.m, field.size() - 1)), degree_(curve.degree()),
          constant_(field.load(curve.constant)) {
        for (const PolynomialFactor& part : curve.parts)
            parts_.emplace_back(loaded(field, part.prime), part.multiplicity);
    }

    [[nodiscard]] long atInfinity() const { return solutions(std::gcd(roots_, degree_), constant_); }

    long over(const Element& x) {
        Element unit = constant_;
        long roots = roots_;
        for (const auto& [part, multiplicity] : parts_) {
            const Element value = valueAt(field_, part, x);
            if (field_.isZero(value))
                roots = std::gcd(roots, multiplicity);
            else
                for (long i = 0; i < multiplicity; ++i)
                    unit = field_.multiply(unit, value);
        }
        return solutions(roots, unit);
    }

private:
    [[nodiscard]] long solutions(long roots, const Element& unit) const {
        return field_.isPower(unit, roots) ? roots : 0;
    }

    const Field& field_;
    long roots_; ///< Of unity, among the m-th ones.
    long degree_;
    Element constant_;
    std::vector<std::pair<Coefficients<Field>, long>> parts_;
};

/// Where h != 0, y = hz turns y^2 + hy = f into z^2 + z = f/h^2. Where h = 0, there is one square root.
template <CountingField Field>
class BinaryFibres {
public:
    using Element = typename Field::Element;

    BinaryFibres(const Field& field, const HyperellipticCurve& curve)
        : field_(field), h_(loaded(field, curve.h)), f_(loaded(field, curve.f)),
          atInfinity_(solutions(field.load(curve.h[curve.genus() + 1]), field.load(curve.f[2 * curve.genus() + 2]))) {}

    [[nodiscard]] long atInfinity() const { return atInfinity_; }
    long over(const Element& x) { return solutions(valueAt(field_, h_, x), valueAt(field_, f_, x)); }

private:
    [[nodiscard]] long solutions(const Element& h, const Element& f) const {
        if (field_.isZero(h))
            return 1;
        return field_.splitsQuadratic(field_.multiply(f, field_.inverse(field_.multiply(h, h)))) ? 2 : 0;
    }

    const Field& field_;
    Coefficients<Field> h_;
    Coefficients<Field> f_;
    long atInfinity_;
};

/// The distinct roots in y, as the degree of gcd(F, y^Q - y). The function field supplies what that misses.
template <CountingField Field>
class GeneralFibres {
public:
    using Element = typename Field::Element;
    using Row = Coefficients<Field>;

    GeneralFibres(const Field& field, const GeneralCurve& curve)
        : field_(field), size_(field.size()), minusOne_(field.subtract(field.zero(), field.one())) {
        for (const FqPolynomial& row : curve.equation.coefficients())
            rows_.push_back(loaded(field, row));
    }

    [[nodiscard]] static long atInfinity() { return 0; }

    long over(const Element& x) {
        modulus_.clear();
        for (const Row& row : rows_)
            modulus_.push_back(valueAt(field_, row, x));
        trim(modulus_);
        if (modulus_.size() <= 2)
            return std::ssize(modulus_) - 1;
        prepare(modulus_);
        raiseY();
        power_[1] = field_.add(power_[1], minusOne_);
        for (trim(power_); !power_.empty(); trim(power_)) {
            prepare(power_);
            reduce(modulus_, power_);
            modulus_.swap(power_);
        }
        return std::ssize(modulus_) - 1;
    }

private:
    enum class Owed { Nothing, Square, SquareAndY };

    void trim(Row& f) const {
        while (!f.empty() && field_.isZero(f.back()))
            f.pop_back();
    }

    /// Makes the leading coefficient -1.
    void prepare(Row& f) const {
        const Element scale = field_.multiply(minusOne_, field_.inverse(f.back()));
        for (Element& c : f)
            c = field_.multiply(c, scale);
    }

    void reduce(Row& f, const Row& prepared) const {
        const std::size_t degree = prepared.size() - 1;
        for (; f.size() > degree; f.pop_back()) {
            const Element top = f.back();
            if (field_.isZero(top))
                continue;
            for (std::size_t i = 0, low = f.size() - 1 - degree; i < degree; ++i)
                f[low + i] = field_.add(f[low + i], field_.multiply(top, prepared[i]));
        }
    }

    /// Leaves y^Q in `power_`. The steps work there in place, so binaryPower() only passes on what is still owed: a
    /// square waits to learn whether a factor y follows, which it takes in at no cost.
    void raiseY() {
        power_ = {field_.zero(), field_.one()};
        const auto settle = [&](Owed owed) {
            if (owed != Owed::Nothing)
                squareTimes(owed == Owed::SquareAndY ? 1 : 0);
            return Owed::Square;
        };
        settle(binaryPower(Owed::Nothing, size_, settle, [](Owed) { return Owed::SquareAndY; }));
    }

    /// Squares the power, multiplies it by y^shift, and reduces it.
    void squareTimes(long shift) {
        scratch_.assign(2 * power_.size() - 1 + shift, field_.zero());
        for (std::size_t i = 0; i < power_.size(); ++i) {
            const Element c = power_[i];
            scratch_[2 * i + shift] = field_.multiply(c, c);
            const Element twice = field_.add(c, c);
            for (std::size_t j = 0; j < i && !field_.isZero(twice); ++j)
                scratch_[i + j + shift] = field_.add(scratch_[i + j + shift], field_.multiply(twice, power_[j]));
        }
        power_.swap(scratch_);
        reduce(power_, modulus_);
    }

    const Field& field_;
    ZZ size_;
    Element minusOne_;
    std::vector<Row> rows_;
    Row modulus_;
    Row power_;
    Row scratch_;
};

template <class Fibres, CountingField Field, class Curve>
long sumOfFibres(const Field& field, const Curve& curve, double secondsEach, Progress& progress) {
    const long step = std::max(16L, std::lround(0.005 / secondsEach));
    const long pieces = (field.size() + step - 1) / step;
    const Fibres prototype(field, curve);
    std::atomic<long> total = prototype.atInfinity();
    parallelFor(progress, pieces, [&](long piece) {
        progress.advance(static_cast<double>(piece) / static_cast<double>(pieces));
        const FiniteField::Scope scope(curve.field);
        Fibres fibres = prototype;
        long sum = 0;
        // Conjugate values of x have equally many points above them.
        field.forOrbits(piece * step, std::min(field.size(), (piece + 1) * step),
                        [&](const auto& x, long length) { sum += length * fibres.over(x); });
        total += sum;
    });
    return total;
}

template <CountingField Field>
long countOver(const Field& field, const CurveModel& model, double secondsEach, Progress& progress) {
    if (const auto* curve = std::get_if<KummerCurve>(&model))
        return sumOfFibres<KummerFibres<Field>>(field, *curve, secondsEach, progress);
    if (const auto* curve = std::get_if<HyperellipticCurve>(&model))
        return sumOfFibres<BinaryFibres<Field>>(field, *curve, secondsEach, progress);
    return sumOfFibres<GeneralFibres<Field>>(field, std::get<GeneralCurve>(model), secondsEach, progress);
}

/// For each element of the field, the orbits being shared out.
double secondsForEach(const CurveModel& model, long k) {
    const FiniteField& field = fieldOf(model);
    const double size = std::pow(NTL::conv<double>(field.size()), static_cast<double>(k));
    const auto n = static_cast<double>(field.degree() * k);
    const bool tables = size <= ZechField::largestSize;
    const double lookUp = size < 2e5   ? costs::smallZechOperation
                          : size < 3e6 ? costs::middleZechOperation
                                       : costs::largeZechOperation;
    const double computed =
        n == 1 ? costs::primeOperation : costs::extensionOperation + costs::extensionOperationPerDegree * n;
    const double operation = tables ? lookUp : computed;
    const BivariatePolynomial equation = equationOf(model);
    const auto r = static_cast<double>(equation.degreeInY());
    double operations = static_cast<double>(equation.degreeInX()) + (tables ? 2 : n == 1 ? 30 : 12);
    if (std::holds_alternative<GeneralCurve>(model))
        operations = r * operations / 2 + r * r * (std::log2(size) + 2);
    return (tables ? costs::zechEntry + 2 * operation : operation) + operations * operation / static_cast<double>(k);
}

} // namespace

ZZ countPoints(const CurveModel& model, long k, Progress& progress) {
    const CurveModel extended = k == 1 ? model : extendScalars(model, k);
    const FiniteField& large = fieldOf(extended);
    const long q = NTL::conv<long>(fieldOf(model).size());
    const double secondsEach = secondsForEach(model, k);
    const FiniteField::Scope scope(large);
    long count = 0;
    if (large.size() <= ZechField::largestSize)
        count = countOver(TabulatedField(large, q, progress), extended, secondsEach, progress);
    else if (large.degree() == 1)
        count = countOver(ComputedField<NTL::zz_p>(large, q), extended, secondsEach, progress);
    else
        count = countOver(ComputedField<NTL::zz_pE>(large, q), extended, secondsEach, progress);
    if (const auto* curve = std::get_if<GeneralCurve>(&model))
        for (const auto& [degree, places] : hiddenPlaces(*curve, progress))
            count += k % degree == 0 ? degree * places : 0;
    return ZZ(count);
}

double countingSeconds(const CurveModel& model, long k) {
    const double bits = NTL::log(fieldOf(model).size()) / std::log(2.0) * static_cast<double>(k);
    return bits > countingBits + 1e-9 ? HUGE_VAL : costs::countingStart + std::exp2(bits) * secondsForEach(model, k);
}

} // namespace frobscope::zeta
