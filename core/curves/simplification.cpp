#include "core/curves/simplification.h"

#include "core/algebra/arithmetic.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/curve_invariants.h"
#include "core/curves/splitting.h"

namespace frobscope::curves {
namespace {

using F = NTL::ZZ_pE;

/// Of the form A(x) y^m + B(x).
bool isBinomial(const BivariatePolynomial& f) {
    for (long j = 1; j < f.degree(); ++j)
        if (!f[j].isZero())
            return false;
    return true;
}

/// Less is better as an equation for y.
std::pair<int, long> difficulty(const BivariatePolynomial& f) {
    return {f.degree() <= 2 ? 0 : isBinomial(f) ? 1 : 2, f.degree()};
}

/// The g with f(x, y) = g(x, y^p), if there is one. \pre y occurs in f.
std::optional<BivariatePolynomial> deflated(const BivariatePolynomial& f, const ZZ& p) {
    std::vector<FqPolynomial> rows;
    for (long j = 0; j <= f.degree(); ++j)
        if (NTL::divide(ZZ(j), p) != 0)
            rows.push_back(f[j]);
        else if (!f[j].isZero())
            return std::nullopt;
    return BivariatePolynomial(std::move(rows));
}

BivariatePolynomial withLeadingOne(const FiniteField& field, const BivariatePolynomial& f) {
    if (f.leading().leading().isOne())
        return f;
    const FiniteField::Scope scope(field);
    const F scale = NTL::inv(load<F>(f.leading().leading()));
    std::vector<Poly<F>> rows = load<F>(f);
    for (Poly<F>& row : rows)
        row *= scale;
    return store(rows);
}

/// Finds the model of an equation over one field. An empty model means that it is reducible over the closure.
class Classifier {
public:
    Classifier(const FiniteField& field, std::vector<ModelStep>& steps, const Progress& progress)
        : field_(field), scope_(field), steps_(steps), progress_(progress) {}

    std::optional<CurveModel> classify(BivariatePolynomial f) {
        BivariatePolynomial swapped = f.swapped();
        if (f.totalDegree() > 1 && (hasFactorInX(f) || hasFactorInX(swapped)))
            return std::nullopt;
        if (f.degree() == 1 || swapped.degree() == 1)
            return line(ModelStep::Solved);
        const auto inY = deflated(f, field_.characteristic());
        const auto inX = deflated(swapped, field_.characteristic());
        // A polynomial in x^p and y^p is a p-th power, since the field is perfect.
        if (inY && inX)
            return std::nullopt;
        if (inY || inX) {
            if (inX)
                steps_.push_back(ModelStep::Swapped);
            steps_.push_back(ModelStep::Deflated);
            return classify(inY ? *inY : *inX);
        }
        if (difficulty(swapped) < difficulty(f)) {
            steps_.push_back(ModelStep::Swapped);
            f = std::move(swapped);
        }
        return classifySeparable(withLeadingOne(field_, f));
    }

private:
    std::optional<CurveModel> classifySeparable(const BivariatePolynomial& f) {
        const bool binary = field_.characteristic() == 2;
        if (f.degree() == 2 && !isBinomial(f))
            return binary ? binaryQuadratic(f) : completeSquare(f);
        std::optional<CurveModel> model =
            isBinomial(f) ? kummer(f.degree(), store(-load<F>(f[0])), f.leading()) : general(f);
        if (model && !asHyperelliptic(*model) && (genusOf(*model) == 1 || genusOf(*model) == 2))
            if (const auto cover = doubleCover(asGeneral(*model, progress_), progress_)) {
                steps_.push_back(ModelStep::DoubleCover);
                const long genus = genusOf(*model);
                model = classifySeparable(withLeadingOne(field_, *cover));
                ensure(model && genusOf(*model) == genus, "a birational equation has the same genus");
            }
        return model;
    }

    [[nodiscard]] bool hasFactorInX(const BivariatePolynomial& f) const {
        std::vector<const FqPolynomial*> rows;
        for (const FqPolynomial& row : f.coefficients()) {
            if (row.degree() == 0)
                return false;
            if (!row.isZero())
                rows.push_back(&row);
        }
        Poly<F> common;
        for (const FqPolynomial* row : rows) {
            progress_.poll();
            common = NTL::GCD(common, load<F>(*row));
            if (NTL::deg(common) == 0)
                return false;
        }
        return true;
    }

    CurveModel line(ModelStep why) {
        steps_.push_back(why);
        return ProjectiveLine{field_};
    }

    std::optional<CurveModel> kummer(long m, const FqPolynomial& numerator, const FqPolynomial& denominator) {
        const std::optional<KummerCurve> curve = kummerModel(field_, m, numerator, denominator, progress_);
        if (!curve)
            return std::nullopt;
        if (denominator.degree() > 0)
            steps_.push_back(ModelStep::ClearedDenominator);
        if (curve->degree() != numerator.degree() + (m - 1) * denominator.degree())
            steps_.push_back(ModelStep::StrippedPowers);
        return curve->genus() == 0 ? line(ModelStep::FoundGenusZero) : *curve;
    }

    std::optional<CurveModel> completeSquare(const BivariatePolynomial& f) {
        // a y^2 + b y + c = 0 becomes z^2 = b^2/4 - ac, with z = ay + b/2.
        const Poly<F> right = NTL::sqr(load<F>(f[1])) / 4 - load<F>(f[2]) * load<F>(f[0]);
        if (NTL::IsZero(right) != 0)
            return std::nullopt;
        steps_.push_back(ModelStep::CompletedSquare);
        return kummer(2, store(right), FqPolynomial::fromCodes({1}));
    }

    std::optional<CurveModel> binaryQuadratic(const BivariatePolynomial& f) {
        // a y^2 + b y + c = 0 becomes z^2 + bz = ac, with z = ay.
        const FqPolynomial right = store(load<F>(f[2]) * load<F>(f[0]));
        const std::optional<HyperellipticCurve> curve = smoothBinaryModel(field_, f[1], right, progress_);
        if (!curve)
            return std::nullopt;
        if (f[2].degree() > 0)
            steps_.push_back(ModelStep::ClearedDenominator);
        if (curve->h != f[1] || curve->f != right)
            steps_.push_back(ModelStep::Desingularised);
        return curve->genus() == 0 ? line(ModelStep::FoundGenusZero) : *curve;
    }

    std::optional<CurveModel> general(const BivariatePolynomial& f) {
        std::optional<GeneralCurve> curve = generalModel(field_, f, progress_);
        if (!curve)
            return std::nullopt;
        return curve->genus() == 0 ? line(ModelStep::FoundGenusZero) : std::move(*curve);
    }

    FiniteField field_;
    FiniteField::Scope scope_;
    std::vector<ModelStep>& steps_;
    const Progress& progress_;
};

void descendIfPossible(SimplifiedCurve& curve, const Progress& progress) {
    if (std::optional<Descent> descent = descend(curve.model, progress)) {
        curve.model = std::move(descent->model);
        curve.steps.push_back(ModelStep::Descended);
        curve.subfields.push_back(std::move(descent->subfield));
    }
}

} // namespace

SimplifiedCurve simplify(const FiniteField& field, const BivariatePolynomial& equation, const Progress& progress) {
    if (equation.totalDegree() < 1)
        throw InvalidInput(equation.isZero() ? "Over this field the equation says 0 = 0, so it defines no curve."
                                             : "Over this field the equation is constant, so it defines no curve.");
    if (std::optional<SimplifiedCurve> curve = simplifyIfCurve(field, equation, progress))
        return std::move(*curve);
    throw InvalidInput(describeSplitting(field, equation));
}

std::optional<SimplifiedCurve> simplifyIfCurve(const FiniteField& field, const BivariatePolynomial& equation,
                                               const Progress& progress) {
    if (equation.totalDegree() < 1)
        return std::nullopt;
    // Descend first, since a double cover may start from a point outside the subfield; and last, since the steps may
    // remove the only coefficients outside it.
    SimplifiedCurve curve{GeneralCurve{field, withLeadingOne(field, equation)}};
    descendIfPossible(curve, progress);
    const GeneralCurve start = std::get<GeneralCurve>(curve.model);
    std::optional<CurveModel> model = Classifier(start.field, curve.steps, progress).classify(start.equation);
    if (!model)
        return std::nullopt;
    curve.model = std::move(*model);
    if (!std::holds_alternative<ProjectiveLine>(curve.model))
        descendIfPossible(curve, progress);
    return curve;
}

CurveModel overGivenField(const SimplifiedCurve& curve, const Progress& progress) {
    CurveModel model = curve.model;
    // Deflating gave the conjugate under the p-th power, which the (q/p)-th power undoes.
    for (long i = std::ranges::count(curve.steps, ModelStep::Deflated); i > 0; --i) {
        const FiniteField field = fieldOf(model);
        const FiniteField::Scope scope(field);
        model = mapCoefficients(model, field, [&](const FieldElement& c) {
            progress.poll();
            return store(NTL::power(load<F>(c), field.size() / field.characteristic()));
        });
    }
    for (auto subfield = curve.subfields.rbegin(); subfield != curve.subfields.rend(); ++subfield) {
        const FiniteField::Scope scope(subfield->ambient);
        model = mapCoefficients(model, subfield->ambient, [&](const FieldElement& c) {
            progress.poll();
            return store(NTL::eval(NTL::rep(load<F>(c)), load<F>(subfield->generator)));
        });
    }
    return model;
}

} // namespace frobscope::curves
