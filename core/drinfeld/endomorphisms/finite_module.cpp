#include "core/drinfeld/endomorphisms/finite_module.h"

#include "core/algebra/fields/definition_field.h"
#include "core/algebra/fields/field_extension.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/drinfeld/endomorphisms/recurrence.h"

namespace frobscope::drinfeld {
namespace {

/// How many of the products step^i generator, for i < powers, have at most that degree.
long countOfProducts(const FiniteSkew& step, const FiniteSkew& generator, long largestDegree, long powers) {
    const long room = largestDegree - generator.degree();
    return room < 0 ? 0 : step.degree() < 1 ? powers : std::min(powers, room / step.degree() + 1);
}

/// A basis over F_q, by rising degree. Each k with theta^(q^k) = theta leaves y_k free, and gives a condition instead.
std::vector<FiniteSkew> allHomomorphisms(const FiniteSkew& phi, const FiniteSkew& psi, long bound) {
    const ResidueField& k = phi[0].field();
    const TwistedSpace<Residue> parameters;
    Recurrence<Residue> recurrence(phi, psi, parameters);
    std::vector<Echelon::Row> conditions;
    std::size_t count = 0;
    for (long i = 0; i < bound; ++i) {
        k.poll();
        if (!recurrence.gap(i).isZero()) {
            recurrence.extendTo(i);
            continue;
        }
        conditions.push_back(recurrence.rightSide(i));
        Echelon::Row free(count, k.zero());
        for (long j = 0; j < k.degree(); ++j, ++count)
            free.push_back(j == 0 ? k.one() : free.back() * k.root());
        recurrence.append(std::move(free));
    }
    std::ranges::move(recurrence.residuals(), std::back_inserter(conditions));
    // The conditions are the coordinates that weigh most, so the rows that lead elsewhere satisfy them all.
    Echelon echelon;
    for (std::size_t parameter = 0; parameter < count; ++parameter) {
        Echelon::Row row;
        for (long i = 0; i < bound + std::ssize(conditions); ++i) {
            const Echelon::Row& column = i < bound ? recurrence.coefficient(i) : conditions[i - bound];
            row.push_back(parameter < column.size() ? column[parameter] : k.zero());
        }
        echelon.insert(std::move(row));
    }
    std::vector<FiniteSkew> solutions;
    for (const auto& [position, row] : echelon.rows())
        if (position.first < bound)
            solutions.emplace_back(row);
    return solutions;
}

/// X^n less the sum of lower[i] X^i.
PolynomialOverA negatedAndMonic(const ResidueField& k, const Coordinates& lower) {
    PolynomialOverA polynomial;
    for (const FqPolynomial& c : lower) {
        std::vector<FieldElement> negated;
        for (const FieldElement& digit : c.coefficients())
            negated.push_back((-k.constant(digit)).lift()[0]);
        polynomial.emplace_back(std::move(negated));
    }
    polynomial.push_back(FqPolynomial::fromCodes({1}));
    return polynomial;
}

} // namespace

std::optional<Echelon::Position> Echelon::reduce(Row& v) const {
    while (std::ssize(v) > ignored_) {
        if (v.back().isZero()) {
            v.pop_back();
            continue;
        }
        const ResidueField& k = v.back().field();
        k.poll();
        const FqPolynomial top = v.back().lift();
        const Position position{std::ssize(v) - 1, top.degree()};
        const auto row = rows_.find(position);
        if (row == rows_.end())
            return position;
        addShifted(v, -k.constant(top.leading()), row->second);
    }
    return std::nullopt;
}

const Echelon::Row* Echelon::insert(Row v) {
    const auto position = reduce(v);
    if (!position)
        return nullptr;
    const Residue scale = v.back().field().constant(v.back().lift().leading()).inverse();
    return &(rows_[*position] = timesScalar(scale, std::move(v)));
}

CoordinateFinder::CoordinateFinder(const FiniteSkew& step, const std::vector<FiniteSkew>& generators,
                                   long largestDegree, long powers)
    : field_(generators.front().leading().field()), starts_{0} {
    for (const FiniteSkew& generator : generators)
        starts_.push_back(starts_.back() + countOfProducts(step, generator, largestDegree, powers));
    echelon_ = Echelon(starts_.back());
    for (std::size_t j = 0; j < generators.size(); ++j) {
        FiniteSkew product = generators[j];
        for (long i = starts_[j]; i < starts_[j + 1]; ++i) {
            if (i > starts_[j])
                product = step * product;
            // The ignored coordinates record which products are subtracted in a reduction.
            Echelon::Row row(starts_.back(), field_.zero());
            row[i] = -field_.one();
            row.insert(row.end(), product.coefficients().begin(), product.coefficients().end());
            echelon_.insert(std::move(row));
        }
    }
}

std::optional<Coordinates> CoordinateFinder::of(const FiniteSkew& v) const {
    Echelon::Row row(starts_.back(), field_.zero());
    row.insert(row.end(), v.coefficients().begin(), v.coefficients().end());
    if (echelon_.reduce(row))
        return std::nullopt;
    Coordinates coordinates;
    for (std::size_t j = 0; j + 1 < starts_.size(); ++j) {
        std::vector<FieldElement> digits;
        for (long i = starts_[j]; i < starts_[j + 1]; ++i)
            digits.push_back(row[i].isZero() ? FieldElement() : row[i].lift()[0]);
        coordinates.emplace_back(std::move(digits));
    }
    return coordinates;
}

// T acts as psi from the left. A solution joins the basis unless the multiples of shorter ones span it.
std::vector<FiniteSkew> homomorphisms(const FiniteSkew& phi, const FiniteSkew& psi, long bound) {
    std::vector<FiniteSkew> basis;
    std::vector<FiniteSkew> multiples; // for each of the basis, the last multiple by a power of T that was inserted
    Echelon span;
    for (const FiniteSkew& solution : allHomomorphisms(phi, psi, bound)) {
        for (FiniteSkew& multiple : multiples)
            while (multiple.degree() + psi.degree() <= solution.degree()) {
                multiple = psi * multiple;
                span.insert(multiple.coefficients());
            }
        if (const Echelon::Row* fresh = span.insert(solution.coefficients()))
            multiples.push_back(basis.emplace_back(*fresh));
    }
    return basis;
}

std::optional<RingTable> tableOf(const FiniteSkew& phi, const std::vector<FiniteSkew>& basis) {
    RingTable table{phi.degree(), {}, {}};
    const CoordinateFinder coordinates(phi, basis, 2 * basis.back().degree());
    for (const FiniteSkew& left : basis) {
        table.degrees.push_back(left.degree());
        table.products.emplace_back();
        for (const FiniteSkew& right : basis) {
            auto product = coordinates.of(left * right);
            if (!product)
                return std::nullopt;
            table.products.back().push_back(std::move(*product));
        }
    }
    return table;
}

// k{tau} has the basis 1, ..., tau^(r-1) over k[T], where T acts as phi from the right. The coordinates of an element
// are its digits in base phi, which repeated division gives; those of tau^i f at tau^i are the diagonal.
FqPolynomial reducedTrace(const FiniteSkew& phi, const FiniteSkew& f) {
    const ResidueField& k = phi[0].field();
    std::vector<Residue> trace;
    FiniteSkew image = f; // tau^i f
    for (long i = 0; i < phi.degree(); ++i) {
        FiniteSkew rest = image;
        for (std::size_t power = 0; !rest.isZero(); ++power) {
            SkewDivision<Residue> division = divideOnRight(rest, phi);
            if (i <= division.remainder.degree())
                addShifted(trace, division.remainder[i], {k.one()}, power);
            rest = std::move(division.quotient);
        }
        image = FiniteSkew::monomial(k.one(), 1) * image;
    }
    std::vector<FieldElement> digits;
    for (const Residue& c : trace) {
        ensure(c.lift().degree() < 1, "a trace lies in A");
        digits.push_back(c.lift()[0]);
    }
    return FqPolynomial(std::move(digits));
}

// Its degree divides the rank. All its roots have the same size at infinity, so no term of the relation has a greater
// degree in tau than the first.
PolynomialOverA minimalPolynomialOfFrobenius(const FiniteSkew& phi) {
    const ResidueField& k = phi[0].field();
    const long r = phi.degree();
    std::vector<FiniteSkew> powers{FiniteSkew({k.one()})};
    for (long degree = 1; degree <= r; ++degree) {
        const FiniteSkew top = FiniteSkew::monomial(k.one(), degree * k.degree());
        if (r % degree == 0)
            if (const auto lower = CoordinateFinder(phi, powers, degree * k.degree()).of(top))
                return negatedAndMonic(k, *lower);
        powers.push_back(top);
    }
    throw InternalError("Frobenius satisfies no polynomial of the rank's degree.");
}

FqPolynomial minimalPolynomialOf(const Residue& x) {
    const ResidueField& k = x.field();
    std::vector<Residue> product{-x, k.one()};
    for (Residue conjugate = x.frobenius(); !(conjugate == x); conjugate = conjugate.frobenius())
        product = polynomialProduct({-conjugate, k.one()}, product);
    std::vector<FieldElement> digits;
    digits.reserve(product.size());
    for (const Residue& c : product)
        digits.push_back(c.lift()[0]);
    return FqPolynomial(std::move(digits));
}

std::vector<Residue> rootsIn(const ResidueField& k, const std::vector<Residue>& f) {
    const SimpleExtension plain(k.context().field(), k.modulus(), k.context().progress());
    std::vector<FieldElement> coefficients;
    coefficients.reserve(f.size());
    for (const Residue& c : f)
        coefficients.push_back(plain.valueOf(c.lift()));
    std::vector<Residue> found;
    for (const FieldElement& root : roots(plain.field(), FqPolynomial(std::move(coefficients)), k.context().progress()))
        found.push_back(k.reduce(plain.polynomialOf(root)));
    return found;
}

} // namespace frobscope::drinfeld
