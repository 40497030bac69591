#include "core/correspondences/maps/ideals.h"

#include "core/algebra/linear/hermite_form.h"
#include "core/algebra/polynomials/field_polynomials.h"
#include "core/base/errors.h"
#include "core/correspondences/maps/function_polynomial.h"
#include "core/curves/function_fields/order.h"
#include "core/notation/printing.h"

namespace frobscope::correspondences {

using namespace curves;
using namespace notation;

namespace {

// As variables of a Multivariate, x and y are U and W, and X and Y are E and T.
using InX = std::vector<AlgebraicFunction>;
using Row = std::vector<FunctionPolynomial>; ///< The coefficients of 1, Y, Y^2, ...

Multivariate inTwoVariables(const Multivariate& ring, const BivariatePolynomial& f) {
    Multivariate sum = ring.with({});
    for (long j = 0; j <= f.degree(); ++j)
        sum = sum + ring.polynomial(f[j], VariableU) * ring.monomial(VariableW, j);
    return sum;
}

/// The equation of the curve in X and Y, without its leading term Y^n.
Row lowerTerms(const DefinitionField& base, const OnePointModel& curve) {
    Row terms(curve.n());
    for (long j = 0; j < curve.n(); ++j)
        for (const FieldElement& c : curve.equation[j].coefficients())
            terms[j].coefficients.push_back(base.of(base.ring().constant(c)));
    return terms;
}

/// Modulo the equation, the polynomials in X and Y have the basis 1, Y, ..., Y^(n-1) over those in X. So a generator
/// of an ideal gives the lattice its multiples by these.
void insertGenerator(HermiteForm<FunctionPolynomial>& lattice, Row generator, const Row& lowerTerms) {
    const std::size_t n = lowerTerms.size();
    for (std::size_t j = 0; j < n; ++j, generator.emplace(generator.begin())) {
        for (; generator.size() > n; generator.pop_back()) {
            Row shifted(generator.size() - 1 - n);
            shifted.insert(shifted.end(), lowerTerms.begin(), lowerTerms.end());
            addMultiple(generator, shifted, -generator.back());
        }
        generator.resize(n);
        lattice.insert(generator);
    }
}

AlgebraicFunction loaded(const DefinitionField& base, const CurveFunction& f) {
    const Multivariate& ring = base.ring();
    AlgebraicFunction sum = base.zero();
    for (long j = 0; j < std::ssize(f); ++j)
        sum = sum + base.of({ring.polynomial(f[j].numerator, VariableU) * ring.monomial(VariableW, j),
                             ring.polynomial(f[j].denominator, VariableU)});
    return sum;
}

CurveFunction storedFunction(const AlgebraicFunction& f) {
    const auto& [numerator, denominator] = f.fraction();
    CurveFunction stored;
    for (long j = 0; j <= numerator.degree(VariableW); ++j) {
        const AlgebraicFunction part = f.field().of({numerator.coefficient(VariableW, j), denominator});
        stored.push_back(
            {part.fraction().numerator.inVariable(VariableU), part.fraction().denominator.inVariable(VariableU)});
    }
    return stored;
}

/// Empty if the ideal is zero on the curve.
std::optional<CorrespondenceIdeal> generatedIdeal(const OnePointModel& source, const OnePointModel& target,
                                                  const std::vector<MultivariateFraction>& generators,
                                                  const Progress& progress) {
    const Multivariate ring(source.field);
    const DefinitionField base(ring, inTwoVariables(ring, source.equation), progress);
    std::vector<Row> given;
    for (const auto& [numerator, denominator] : generators) {
        const AlgebraicFunction scale = base.of({ring.monomial(VariableU, 0), denominator});
        given.emplace_back();
        for (long j = 0; j <= numerator.degree(VariableT); ++j) {
            const Multivariate part = numerator.coefficient(VariableT, j);
            InX entry;
            for (long i = 0; i <= part.degree(VariableE); ++i)
                entry.push_back((base.of(part.coefficient(VariableE, i)) * scale).reduced());
            given.back().push_back({trimmed(std::move(entry))});
        }
    }
    std::ranges::stable_sort(given, {}, &Row::size);
    const Row equation = lowerTerms(base, target);
    HermiteForm<FunctionPolynomial> lattice(target.n(), {});
    for (Row& generator : given)
        insertGenerator(lattice, std::move(generator), equation);
    if (!lattice.hasFullRank())
        return std::nullopt;
    CorrespondenceIdeal ideal;
    for (const Row& row : std::move(lattice).basis()) {
        ideal.rows.emplace_back(ideal.rows.size() + 1);
        for (std::size_t i = 0; i < ideal.rows.size(); ++i)
            std::ranges::transform(row[i].coefficients, std::back_inserter(ideal.rows.back()[i]), storedFunction);
    }
    return ideal;
}

/// Whether it is Mumford's (u(X), Y - v(X)) on a double cover.
bool isMumfordPair(const OnePointModel& model, const CorrespondenceIdeal& ideal) {
    return model.n() == 2 && ideal.rows.size() == 2 && ideal.rows[1][1].size() == 1;
}

/// Whether u divides v^2 + h(X) v + k(X), on the curve y^2 + h(x) y + k(x) = 0. This clears the denominators and
/// cancels nothing, which is far quicker than a Hermite form over the function field.
bool mumfordPairIsOnCurve(const OnePointModel& model, const CorrespondenceIdeal& pair, const Progress& progress) {
    using F = NTL::zz_pE;
    using Integral = PolyVector<F>; // on 1 and y
    const FiniteField::Scope scope(model.field);
    const Order<F> ring = Order<F>::ofEquation(load<F>(model.equation));
    const auto cleared = [](const std::vector<CurveFunction>& coefficients) {
        Poly<F> common(NTL::INIT_MONO, 0);
        for (const CurveFunction& f : coefficients)
            for (const RationalFunction& c : f)
                common *= load<F>(c.denominator) / NTL::GCD(load<F>(c.denominator), common);
        std::vector<Integral> numerators(coefficients.size(), Integral(2));
        for (std::size_t i = 0; i < coefficients.size(); ++i)
            for (std::size_t j = 0; j < coefficients[i].size(); ++j)
                numerators[i][j] =
                    load<F>(coefficients[i][j].numerator) * (common / load<F>(coefficients[i][j].denominator));
        return std::pair(numerators, common);
    };
    const auto [u, leading] = cleared(pair.rows[0][0]);
    const auto [minusV, e] = cleared(pair.rows[1][0]);
    // The coefficients of the powers of X in e^2 (v^2 + hv + k).
    std::vector<Integral> rest(2 * minusV.size() + model.m() + 1, Integral(2));
    const auto add = [&](std::size_t i, const Integral& term) {
        progress.poll();
        for (const int j : {0, 1})
            rest[i][j] += term[j];
    };
    for (long i = 0; i <= model.m(); ++i)
        add(i, {NTL::sqr(e) * load<F>(model.equation[0][i]), {}});
    for (std::size_t i = 0; i < minusV.size(); ++i) {
        for (std::size_t j = 0; j < minusV.size(); ++j)
            add(i + j, ring.multiply(minusV[i], minusV[j]));
        for (long j = 0; j <= model.equation[1].degree(); ++j)
            add(i + j, scaled(minusV[i], -e * load<F>(model.equation[1][j])));
    }
    const auto isZero = [](const Integral& f) { return f[0] == 0 && f[1] == 0; };
    while (rest.size() >= u.size()) {
        const Integral top = scaled(rest.back(), Poly<F>(NTL::INIT_MONO, 0, F(-1)));
        rest.pop_back();
        if (isZero(top))
            continue;
        for (Integral& coefficient : rest) {
            progress.poll();
            coefficient = scaled(coefficient, leading);
        }
        for (std::size_t i = 0; i + 1 < u.size(); ++i)
            add(rest.size() + 1 - u.size() + i, ring.multiply(top, u[i]));
    }
    return std::ranges::all_of(rest, isZero);
}

} // namespace

long CorrespondenceIdeal::degree() const {
    long sum = 0;
    for (const auto& row : rows)
        sum += std::ssize(row.back()) - 1;
    return sum;
}

CorrespondenceIdeal hermiteForm(const OnePointModel& source, const OnePointModel& target,
                                const std::vector<MultivariateFraction>& generators, const Progress& progress) {
    std::optional<CorrespondenceIdeal> ideal = generatedIdeal(source, target, generators, progress);
    if (!ideal)
        throw InvalidInput("The ideal is zero on the curve, so it describes no divisor.");
    const bool writtenAsUnit = generators.size() == 1 && generators[0].numerator.degree(VariableT) == 0 &&
                               generators[0].numerator.degree(VariableE) == 0;
    if (ideal->degree() == 0 && !writtenAsUnit)
        throw InvalidInput(
            "The points of the ideal are not on the curve: together with its equation it is the unit ideal.");
    return std::move(*ideal);
}

// The equation of the curve cuts away the points that are not on it, and so lowers the degree.
std::optional<CorrespondenceIdeal> idealOnCurve(const OnePointModel& model, const CorrespondenceIdeal& rows,
                                                const Progress& progress) {
    if (isMumfordPair(model, rows))
        return mumfordPairIsOnCurve(model, rows, progress) ? std::optional(rows) : std::nullopt;
    auto ideal = generatedIdeal(model, model, generatorsOf(model.field, rows), progress);
    return ideal && ideal->degree() == rows.degree() ? ideal : std::nullopt;
}

// The product U of the diagonal vanishes at the X of the image points. At a generic X it is a function on the source
// with n d2 zeros, which is the degree in x of its norm.
long secondDegree(const OnePointModel& source, const OnePointModel& target, const CorrespondenceIdeal& ideal,
                  const Progress& progress) {
    // Where X is a function of x alone, as in genus 1, the map has the degree of that function.
    if (source.n() == 2 && isMumfordPair(target, ideal) && ideal.degree() == 1)
        if (const CurveFunction& a = ideal.rows[0][0][0]; a.size() == 2 && a[1].isZero())
            return std::max(a[0].numerator.degree(), a[0].denominator.degree());
    const Multivariate ring(source.field);
    const Multivariate equation = inTwoVariables(ring, source.equation);
    const DefinitionField base(ring, equation, progress);
    long zeros = 0;
    for (const auto& row : ideal.rows) {
        InX diagonal;
        for (const CurveFunction& c : row.back())
            diagonal.push_back(loaded(base, c));
        const Multivariate cleared = base.joined(diagonal).numerator;
        const bool inXAlone = cleared.degree(VariableW) == 0;
        const Multivariate norm = inXAlone ? cleared : resultant(equation, cleared, VariableW);
        // A factor of the norm that is free of X comes from clearing denominators, and holds no moving zero.
        Multivariate content = ring;
        for (long i = norm.degree(VariableE); i >= 0; --i)
            content = gcd(content, norm.coefficient(VariableE, i));
        zeros += (norm.degree(VariableU) - content.degree(VariableU)) * (inXAlone ? source.n() : 1);
    }
    ensure(zeros % target.n() == 0, "the second degree of a correspondence is whole");
    return zeros / target.n();
}

std::vector<Formula> printIdeal(const FiniteField& field, const CorrespondenceIdeal& ideal, bool constant) {
    const auto sumOf = [](const auto& coefficients, const char* variable, const auto& printOne) {
        std::vector<Formula> printed;
        std::ranges::transform(coefficients, std::back_inserter(printed), printOne);
        return printSum(printed, variable);
    };
    const auto function = [&](const CurveFunction& f) {
        return sumOf(f, "y", [&](const RationalFunction& c) { return print(field, c, "x"); });
    };
    std::vector<Formula> basis;
    for (std::size_t j = 0; j < ideal.rows.size(); ++j)
        // Row j leads with Y^j X^d. If d has not dropped, Y times the row before has the same leading term.
        if (j == 0 || ideal.rows[j].back().size() < ideal.rows[j - 1].back().size())
            basis.push_back(sumOf(ideal.rows[j], constant ? "y" : "Y", [&](const std::vector<CurveFunction>& entry) {
                return sumOf(entry, constant ? "x" : "X", function);
            }));
    return basis;
}

std::vector<MultivariateFraction> generatorsOf(const FiniteField& field, const CorrespondenceIdeal& ideal) {
    std::vector<MultivariateFraction> generators;
    for (const Formula& generator : printIdeal(field, ideal))
        generators.push_back(readIdealGenerator(field, generator.plain(), false, Progress()));
    return generators;
}

} // namespace frobscope::correspondences
