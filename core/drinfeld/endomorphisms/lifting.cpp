#include "core/drinfeld/endomorphisms/lifting.h"

#include "core/base/errors.h"

#include <set>

namespace frobscope::drinfeld {
namespace {

using Vector = std::vector<AlgebraicFunction>;

/// With T replaced by theta, the constant term of phi_T. This takes the minimal polynomial of an endomorphism to a
/// polynomial that its constant term satisfies.
Vector atTheta(const GenericModule& module, const PolynomialOverA& f) {
    Vector values;
    for (const FqPolynomial& c : f)
        values.push_back(module.base.valueOf(c, module.phi[0]));
    return trimmed(std::move(values));
}

/// A term T^power b_position of a ring.
struct Monomial {
    long degree;
    long position;
    long power;
    friend bool operator<(const Monomial& a, const Monomial& b) {
        return std::pair(a.degree, a.position) < std::pair(b.degree, b.position);
    }
};

/// Those of degree up to `bound`, ascending, and their constant terms from the power `first` of e on.
std::pair<std::vector<Monomial>, std::vector<Vector>> monomialsOf(const GenericModule& module, const LiftedRing& ring,
                                                                  long bound, long first) {
    std::map<Monomial, Vector> all;
    for (long j = 0; j < ring.table.rank(); ++j) {
        const Vector& whole = ring.constantTerms[j];
        Vector constant(whole.begin() + std::min(first, std::ssize(whole)), whole.end());
        for (Monomial monomial{ring.table.degrees[j], j, 0}; monomial.degree <= bound;
             monomial.degree += module.rank(), ++monomial.power) {
            all.emplace(monomial, constant);
            constant = timesScalar(module.phi[0], std::move(constant));
        }
    }
    std::pair<std::vector<Monomial>, std::vector<Vector>> lists;
    for (auto& [monomial, constant] : all) {
        lists.first.push_back(monomial);
        lists.second.push_back(std::move(constant));
    }
    return lists;
}

Coordinates elementOf(const RingTable& table, const std::vector<Monomial>& monomials, const FqPolynomial& relation) {
    std::vector<std::vector<FieldElement>> digits(table.rank());
    for (std::size_t i = 0; i < monomials.size(); ++i)
        digits[monomials[i].position].push_back(relation[static_cast<long>(i)]);
    return {digits.begin(), digits.end()};
}

/// The endomorphism that has this constant term, a vector of `space`, and at most this degree; empty if there is none.
/// It is c f c^-1 for the endomorphism f of the small model c^-1 phi c that has the same constant term.
std::optional<SkewFractions> endomorphismFrom(const GenericModule& module, const TwistedSpace<AlgebraicFunction>& space,
                                              Vector constant, long degree) {
    requireWritable(module, degree);
    const Twist& twist = module.twist();
    Recurrence<AlgebraicFunction> recurrence(twist.model(), twist.model(), space);
    recurrence.append(std::move(constant));
    recurrence.extendTo(degree);
    if (!recurrence.commutes())
        return std::nullopt;
    std::vector<MultivariateFraction> coefficients;
    for (long k = 0; k <= degree; ++k) {
        Vector y = recurrence.coefficient(k);
        for (AlgebraicFunction& c : y)
            c = twist.scaled(c, 0, k);
        coefficients.push_back(module.base.joined(y));
    }
    return SkewFractions(std::move(coefficients));
}

} // namespace

// Gaussian elimination on the terms of the numerators, over a common denominator. The powers of T number the vectors.
std::vector<FqPolynomial> constantRelations(const DefinitionField& base, const std::vector<Vector>& vectors) {
    std::vector<MultivariateFraction> fractions;
    Multivariate denominator = base.one().fraction().denominator;
    for (const Vector& vector : vectors) {
        const Multivariate& own = fractions.emplace_back(base.joined(vector)).denominator;
        denominator = denominator * (own / gcd(own, denominator));
    }
    std::map<Multivariate::Exponents, std::pair<Multivariate, Multivariate>>
        pivots; // each with the combination that it is
    std::vector<FqPolynomial> relations;
    for (long i = 0; i < std::ssize(fractions); ++i) {
        Multivariate row = fractions[i].numerator * (denominator / fractions[i].denominator);
        Multivariate combination = base.ring().monomial(VariableT, i);
        for (bool kept = false; !kept && !row.isZero();) {
            base.progress().poll();
            const Multivariate::Term top = row.leadingTerm();
            const Multivariate c = base.ring().constant(top.coefficient);
            const auto pivot = pivots.find(top.exponents);
            kept = pivot == pivots.end();
            if (kept) {
                pivots.emplace(top.exponents, std::pair(row / c, combination / c));
            } else {
                row = row - c * pivot->second.first;
                combination = combination - c * pivot->second.second;
            }
        }
        if (row.isZero())
            relations.push_back(combination.inVariable(VariableT));
    }
    return relations;
}

// Each step of the recurrence takes a q-th power, so the coefficient of tau^s has a degree near q^s.
void requireWritable(const GenericModule& module, long degree) {
    constexpr double mostDigits = 6.7;
    const double digits = static_cast<double>(degree) * NTL::log(module.base.constants().size()) / std::log(10.0);
    if (digits > mostDigits)
        throw LimitExceeded("The answer is too large to write down: the coefficient of tau^" + std::to_string(degree) +
                            " would have a degree near 10^" + std::to_string(std::lround(digits)) + " in u.");
}

LiftedRing trivialRing(const GenericModule& module) {
    const DefinitionField& base = module.base;
    return {{module.rank()}, {SkewFractions({base.one().fraction()})}, {base.zero(), base.one()}, {{base.one()}}};
}

// The constant term of an endomorphism is a root of its minimal polynomial at which all residuals vanish. That survives
// reduction, so there they have a common factor.
bool mayLift(const GenericModule& module, RandomPoints& points, const RingTable& table) {
    const FiniteSkew& phi = points.largeReduction(module, table.degrees.back());
    const ResidueField& k = phi[0].field();
    return std::ranges::all_of(std::set{1L, table.rank() - 1}, [&](long i) {
        std::vector<Residue> common;
        for (const FqPolynomial& c :
             minimalPolynomial(module.base.constants(), table, table.basisElement(i), module.base.progress()))
            common.push_back(valueAt(c, phi[0]));
        const auto space = TwistedSpace<Residue>::ofRoot(common, module.base.constants().size());
        Recurrence<Residue> recurrence(phi, phi, space);
        recurrence.append(remainderOf({k.zero(), k.one()}, common));
        recurrence.extendTo(table.degrees[i]);
        for (const std::vector<Residue>& residual : recurrence.residuals())
            common = commonDivisor(common, residual);
        return common.size() > 1;
    });
}

std::optional<LiftedRing> liftRing(const GenericModule& module, const Specialisation& point,
                                   const std::vector<FiniteSkew>& basis, const RingTable& table) {
    const DefinitionField& base = module.base;
    // Each element of the basis is a polynomial in a primitive one, x. So the constant term e of x gives all constant
    // terms. It is a root of that factor of the minimal polynomial which vanishes at the constant term at the point.
    const Residue theta = point.values({module.phi[0]}).value()[0];
    const auto x = primitiveElement(base.constants(), table, base.progress());
    if (!x || std::ranges::any_of(x->denominators, [&](const FqPolynomial& c) { return valueAt(c, theta).isZero(); }))
        return std::nullopt;
    requireWritable(module, table.degrees.back());
    Residue root = point.field->zero();
    for (long j = 0; j < table.rank(); ++j)
        root = root + valueAt(x->element[j], theta) * basis[j][0];
    for (const Vector& modulus : base.separableFactors(atTheta(module, x->minimalPolynomial))) {
        const auto reduced = point.values(modulus);
        if (!reduced || !remainderOf(*reduced, {-root, point.field->one()}).empty())
            continue;
        LiftedRing ring{
            table, {}, modulus.size() == 2 ? Vector{base.zero(), base.one()} : modulus, {}, x->inseparableDegree};
        const auto space = TwistedSpace<AlgebraicFunction>::ofRoot(modulus, base.constants().size());
        for (long j = 0; j < table.rank() && std::ssize(ring.basis) == j; ++j) {
            const AlgebraicFunction scale = base.valueOf(x->denominators[j], module.phi[0]).inverse();
            ring.constantTerms.push_back(remainderOf(timesScalar(scale, atTheta(module, x->numerators[j])), modulus));
            if (auto f = endomorphismFrom(module, space, ring.constantTerms.back(), table.degrees[j]))
                ring.basis.push_back(std::move(*f));
        }
        if (std::ssize(ring.basis) == table.rank())
            return ring;
    }
    return std::nullopt;
}

LiftedRing rationalPart(const GenericModule& module, const LiftedRing& ring) {
    // Galois acts faithfully on the field of fractions of the ring, and fixes just the rational endomorphisms. They are
    // those whose constant term has no e.
    const long rank = ring.table.rank() / (std::ssize(ring.modulus) - 1);
    if (rank == 1 || rank == ring.table.rank())
        return rank == 1 ? trivialRing(module) : ring;
    // The least rational element for each leading position: these make a reduced basis.
    std::vector<Coordinates> basis;
    for (long bound = ring.table.degrees.back() + 1; std::ssize(basis) < rank; bound *= 2) {
        const auto [monomials, irrational] = monomialsOf(module, ring, bound, 1);
        std::set<long> positions;
        basis.clear();
        for (const FqPolynomial& relation : constantRelations(module.base, irrational))
            if (positions.insert(monomials[relation.degree()].position).second)
                basis.push_back(elementOf(ring.table, monomials, relation));
    }
    ensure(std::ssize(basis) == rank, "the field of definition is a Galois extension");
    LiftedRing part = trivialRing(module);
    part.table = subring(module.base.constants(), ring.table, basis, module.base.progress());
    for (long i = 1; i < rank; ++i) {
        Vector constant;
        for (long j = 0; j < ring.table.rank(); ++j)
            addShifted(constant, module.base.valueOf(basis[i][j], module.phi[0]), ring.constantTerms[j]);
        part.constantTerms.push_back({constant[0].reduced()});
        part.basis.push_back(rationalEndomorphism(module, part.constantTerms[i][0], part.table.degrees[i]));
    }
    return part;
}

// The ring has one place over infinity. So at a pole of theta, an endomorphism of degree s has a constant term whose
// pole is s/r times as deep, and s is at most r times that depth. A fraction of height h has no pole deeper than 2h in
// two variables. On a curve of degree D in each variable, numerator and denominator have at most 2hD poles each.
std::optional<Coordinates> coordinatesIn(const GenericModule& module, const LiftedRing& ring,
                                         const AlgebraicFunction& constant) {
    constexpr long deepestPole = 3000;
    const auto& equation = module.base.equation();
    const long pole = std::max(0L, constant.height()) * (equation ? 4 * equation->largestDegree() : 2);
    if (pole > deepestPole)
        throw LimitExceeded("An element to lift has too high a degree: its endomorphism could not be written down.");
    auto [monomials, constants] = monomialsOf(module, ring, module.rank() * pole, 0);
    constants.push_back({-constant});
    const std::vector<FqPolynomial> relations = constantRelations(module.base, constants);
    return relations.empty() ? std::nullopt : std::optional(elementOf(ring.table, monomials, relations.back()));
}

SkewFractions rationalEndomorphism(const GenericModule& module, const AlgebraicFunction& constant, long degree) {
    auto f = endomorphismFrom(module, {}, {constant}, degree);
    ensure(f.has_value(), "an element of the ring commutes with the module");
    return std::move(f).value();
}

bool commutesWith(const GenericModule& module, const GenericSkew& f) {
    const TwistedSpace<AlgebraicFunction> space;
    Recurrence<AlgebraicFunction> recurrence(module.phi, module.phi, space);
    for (const AlgebraicFunction& c : f.coefficients())
        recurrence.append({c});
    return recurrence.commutes();
}

} // namespace frobscope::drinfeld
