#include "core/correspondences/maps/ideals.h"

#include "core/algebra/polynomials/field_polynomials.h"
#include "core/base/errors.h"
#include "core/notation/printing.h"

namespace frobscope::correspondences {

using namespace curves;
using namespace notation;

namespace {

using InX = std::vector<AlgebraicFunction>;
using Row = std::vector<InX>;

Multivariate inTwoVariables(const Multivariate& ring, const BivariatePolynomial& f) {
    Multivariate sum = ring.with({});
    for (long j = 0; j <= f.degree(); ++j)
        sum = sum + ring.polynomial(f[j], VariableU) * ring.monomial(VariableW, j);
    return sum;
}

/// target -= factor * source
void subtractMultiple(InX& target, const InX& factor, const InX& source) {
    if (const InX product = polynomialProduct(factor, source); !product.empty())
        addShifted(target, -product[0].field().one(), product);
    for (AlgebraicFunction& c : target)
        c = c.reduced();
    target = trimmed(std::move(target));
}

class HermiteRows {
public:
    HermiteRows(const DefinitionField& base, const OnePointModel& curve) : rows(curve.n()) {
        for (long j = 0; j < curve.n(); ++j) {
            equation_.emplace_back();
            for (const FieldElement& c : curve.equation[j].coefficients())
                equation_.back().push_back(base.of(base.ring().constant(c)));
        }
    }

    /// With its multiples by the powers of Y.
    void insertGenerator(Row row) {
        for (std::size_t j = 0; j < rows.size(); ++j, row.emplace(row.begin())) {
            for (; row.size() > rows.size(); row.pop_back())
                for (std::size_t i = 0; i < rows.size(); ++i)
                    subtractMultiple(row[row.size() - 1 - rows.size() + i], row.back(), equation_[i]);
            row.resize(rows.size());
            insert(row);
        }
    }

    void reduceTails() {
        for (std::size_t j = 1; j < rows.size(); ++j)
            for (std::size_t i = j; i-- > 0;)
                reduceAt(rows[j], i);
    }

    std::vector<Row> rows;

private:
    void reduceAt(Row& row, std::size_t i) const {
        InX rest = row[i];
        const InX quotient = divideBy(rest, rows[i][i]);
        for (std::size_t k = 0; k <= i && !quotient.empty(); ++k)
            subtractMultiple(row[k], quotient, rows[i][k]);
    }

    void insert(Row row) {
        for (std::size_t i = rows.size(); i-- > 0;)
            while (!row[i].empty()) {
                if (!rows[i].empty())
                    reduceAt(row, i);
                if (row[i].empty())
                    break;
                const AlgebraicFunction scale = row[i].back().inverse();
                for (InX& entry : row)
                    for (AlgebraicFunction& c : entry)
                        c = (scale * c).reduced();
                row.swap(rows[i]);
                row.resize(rows.size());
            }
    }

    Row equation_; ///< Without the leading Y^n.
};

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

} // namespace

long CorrespondenceIdeal::degree() const {
    long sum = 0;
    for (const auto& row : rows)
        sum += std::ssize(row.back()) - 1;
    return sum;
}

CorrespondenceIdeal hermiteForm(const OnePointModel& source, const OnePointModel& target,
                                const std::vector<MultivariateFraction>& generators, const Progress& progress) {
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
            given.back().push_back(trimmed(std::move(entry)));
        }
    }
    std::ranges::stable_sort(given, {}, &Row::size);
    const bool writtenAsUnit = given.size() == 1 && given[0].size() == 1 && given[0][0].size() == 1;
    HermiteRows hermite(base, target);
    for (Row& row : given)
        hermite.insertGenerator(std::move(row));
    if (hermite.rows[0].empty())
        throw InvalidInput("The ideal is zero on the curve, so it describes no divisor.");
    hermite.reduceTails();
    CorrespondenceIdeal ideal;
    for (const Row& row : hermite.rows) {
        ideal.rows.emplace_back(ideal.rows.size() + 1);
        for (std::size_t i = 0; i < ideal.rows.size(); ++i)
            std::ranges::transform(row[i], std::back_inserter(ideal.rows.back()[i]), storedFunction);
    }
    if (ideal.degree() == 0 && !writtenAsUnit)
        throw InvalidInput(
            "The points of the ideal are not on the curve: together with its equation it is the unit ideal.");
    return ideal;
}

// The product U of the diagonal vanishes at the X of the image points. At a generic X it is a function on the source
// with n d2 zeros, which is the degree in x of its norm.
long secondDegree(const OnePointModel& source, const OnePointModel& target, const CorrespondenceIdeal& ideal,
                  const Progress& progress) {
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
