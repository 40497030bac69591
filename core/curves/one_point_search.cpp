#include "core/curves/one_point_search.h"

#include "core/algebra/arithmetic.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/function_field.h"
#include "core/curves/simplification.h"

#include <numeric>

namespace frobscope::curves {
namespace {

/// x^weight f(root + 1/x).
FqPolynomial sentToInfinity(const FqPolynomial& f, const FieldElement& root, long weight) {
    const NTL::ZZ_pEX shifted = NTL::ZZ_pEX(NTL::INIT_MONO, 1) + load<NTL::ZZ_pE>(root);
    NTL::ZZ_pEX sum;
    for (long i = f.degree(); i >= 0; --i)
        sum = sum * shifted + load<NTL::ZZ_pE>(f[i]);
    return store(NTL::reverse(sum, weight));
}

std::optional<OnePointModel> atBranchPoint(const KummerCurve& curve, const Progress& progress) {
    const FiniteField::Scope scope(curve.field);
    const FqPolynomial f = store(-load<NTL::ZZ_pE>(curve.equation()[0]));
    const long weight = (f.degree() + curve.m - 1) / curve.m * curve.m;
    // Where the other branch points have one multiplicity, kummerModel() finds the power of y that makes it 1.
    for (const FieldElement& root : roots(curve.field, f, progress)) {
        const auto moved =
            kummerModel(curve.field, curve.m, sentToInfinity(f, root, weight), FqPolynomial::fromCodes({1}));
        if (auto model = OnePointModel::of(curve.field, moved.value().equation(), curve.genus()))
            return model;
    }
    return std::nullopt;
}

/// In characteristic 2 the branch points are the zeros of h.
std::optional<OnePointModel> atBranchPoint(const HyperellipticCurve& curve, const Progress& progress) {
    const std::vector<FieldElement> zeros = roots(curve.field, curve.h, progress);
    if (zeros.empty())
        return std::nullopt;
    const FiniteField::Scope scope(curve.field);
    const long g = curve.genus();
    const auto moved = smoothBinaryModel(curve.field, sentToInfinity(curve.h, zeros[0], g + 1),
                                         sentToInfinity(curve.f, zeros[0], 2 * g + 2), progress);
    return OnePointModel::of(curve.field, moved.value().equation(), g);
}

class WeierstrassPoints {
public:
    WeierstrassPoints(const GeneralCurve& curve, const Progress& progress)
        : field_(curve.field), scope_(field_), functions_(curve, progress), progress_(progress) {}

    [[nodiscard]] std::optional<BivariatePolynomial> firstEquation() const {
        const std::vector<FieldElement> xs = fibresToTry();
        for (std::size_t i = 0; i <= xs.size(); ++i)
            for (const Place& place : i == 0 ? functions_.placesAtInfinity()
                                             : functions_.placesOver(Poly<K>(NTL::INIT_MONO, 1) - load<K>(xs[i - 1])))
                if (auto equation = place.degree() == 1 ? equationAt(place) : std::nullopt)
                    return equation;
        return std::nullopt;
    }

private:
    using K = NTL::zz_pE;
    using Matrices = PolynomialMatrices<K>;
    using Place = FunctionField<K>::Divisor;
    struct Function {
        PolyVector<K> numerator;
        Poly<K> denominator;
    };

    [[nodiscard]] std::vector<FieldElement> fibresToTry() const {
        constexpr long largestSearchedField = 256;
        if (field_.size() > largestSearchedField)
            return roots(field_, store(Matrices::determinant(functions_.order().traceForm(), progress_)), progress_);
        std::vector<FieldElement> all;
        for (FieldElement x; x.code < field_.size(); ++x.code)
            all.push_back(x);
        return all;
    }

    /// One whose only pole is at the place, and has exactly that order.
    [[nodiscard]] std::optional<Function> withPole(const Place& place, long order) const {
        const auto space = functions_.riemannRoch(functions_.multiple(place, order));
        if (space.numerators.size() < 2)
            return std::nullopt;
        const auto lower = functions_.riemannRoch(functions_.multiple(place, order - 1));
        for (const PolyVector<K>& candidate : space.numerators) {
            PolyMatrix<K> terms{scaled(candidate, lower.denominator)};
            for (const PolyVector<K>& numerator : lower.numerators)
                terms.push_back(scaled(numerator, space.denominator));
            if (Matrices::constantRelations(terms).NumRows() == 0)
                return Function{candidate, space.denominator};
        }
        return std::nullopt;
    }

    // Coprime n and m generate all but (n - 1)(m - 1)/2 of the natural numbers, and exactly g are no order of a pole.
    [[nodiscard]] std::optional<BivariatePolynomial> equationAt(const Place& place) const {
        const long g = functions_.genus();
        for (long n = 2; (n - 1) * n <= 2 * g; ++n) {
            const long m = 2 * g / (n - 1) + 1;
            const auto x = 2 * g % (n - 1) == 0 && std::gcd(m, n) == 1 ? withPole(place, n) : std::nullopt;
            if (const auto y = x ? withPole(place, m) : std::nullopt)
                return relation(x.value(), n, *y, m);
        }
        return std::nullopt;
    }

    /// Of the monomials with poles of order up to mn, only x^m and y^n have the same, so there is one relation.
    [[nodiscard]] BivariatePolynomial relation(const Function& x, long n, const Function& y, long m) const {
        const Order<K>& order = functions_.order();
        PolyMatrix<K> terms;
        PolyVector<K> powerOfY = order.one();
        for (long j = 0; j <= n; ++j, powerOfY = order.multiply(powerOfY, y.numerator)) {
            PolyVector<K> term = scaled(powerOfY, NTL::power(y.denominator, n - j));
            for (long i = 0; n * i + m * j <= m * n; ++i, term = order.multiply(term, x.numerator)) {
                progress_.poll();
                terms.push_back(scaled(term, NTL::power(x.denominator, m - i)));
            }
        }
        const NTL::Mat<K> relations = Matrices::constantRelations(terms);
        ensure(relations.NumRows() == 1, "two functions with coprime poles have one equation");
        PolyVector<K> rows(n + 1);
        for (long j = 0, next = 0; j <= n; ++j)
            for (long i = 0; n * i + m * j <= m * n; ++i)
                NTL::SetCoeff(rows[j], i, relations[0][next++]);
        return store(rows);
    }

    const FiniteField& field_;
    FiniteField::Scope scope_;
    FunctionField<K> functions_;
    const Progress& progress_;
};

} // namespace

std::optional<OnePointModel> modelAtBranchPoint(const CurveModel& model, const Progress& progress) {
    if (auto itself = OnePointModel::of(fieldOf(model), equationOf(model), genusOf(model)))
        return itself;
    if (const auto* curve = std::get_if<KummerCurve>(&model))
        return atBranchPoint(*curve, progress);
    const auto* curve = std::get_if<HyperellipticCurve>(&model);
    return curve != nullptr ? atBranchPoint(*curve, progress) : std::nullopt;
}

std::optional<OnePointModel> modelAtWeierstrassPoint(const CurveModel& model, const Progress& progress) {
    const FiniteField& field = fieldOf(model);
    if (auto found = modelAtBranchPoint(model, progress); found || asHyperelliptic(model) ||
                                                          !field.hasWordCharacteristic() ||
                                                          equationOf(model).degreeInY() > GeneralCurve::largestDegree)
        return found;
    const GeneralCurve curve = asGeneral(model, progress);
    const auto equation = WeierstrassPoints(curve, progress).firstEquation();
    if (equation && equation->degreeInY() == 2)
        return modelAtBranchPoint(overGivenField(simplify(field, *equation, progress), progress), progress);
    return equation ? OnePointModel::of(field, *equation, curve.genus()) : std::nullopt;
}

} // namespace frobscope::curves
