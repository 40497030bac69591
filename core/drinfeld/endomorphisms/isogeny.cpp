#include "core/drinfeld/endomorphisms/isogeny.h"

#include "core/algebra/polynomials/reconstruction.h"
#include "core/base/errors.h"
#include "core/drinfeld/endomorphisms/lifting.h"
#include "core/drinfeld/endomorphisms/recurrence.h"

namespace frobscope::drinfeld {
namespace {

struct Reductions {
    Specialisation point;
    FiniteSkew phi;
    FiniteSkew psi;
};

/// At a place that is good for both, of at least that degree.
Reductions reduceBoth(const GenericModule& phi, const GenericModule& psi, RandomPoints& points, long degree) {
    for (long failures = 0;; ++failures) {
        const Specialisation point = points.draw(degree + failures / 4).value();
        auto first = point.reduce(phi.phi);
        auto second = point.reduce(psi.phi);
        if (first && second)
            return {point, std::move(*first), std::move(*second)};
    }
}

/// The skew polynomial whose roots are the constant terms of the homomorphisms of degree up to s. With an unknown
/// constant term, the recurrence makes y_k a skew polynomial of degree k in it; the residuals, of degree up to s + r,
/// must all vanish. \pre The place has a degree above s.
FiniteSkew constantTermsAt(const Reductions& at, long s) {
    const ResidueField& k = *at.point.field;
    const FiniteSkew unreached = FiniteSkew::monomial(k.one(), s + at.phi.degree() + 1);
    const auto space = TwistedSpace<Residue>::ofSkewRoot(unreached);
    Recurrence<Residue> recurrence(at.phi, at.psi, space);
    recurrence.append({k.one()});
    recurrence.extendTo(s);
    FiniteSkew common;
    for (std::vector<Residue>& residual : recurrence.residuals())
        common = rightGcd(std::move(common), FiniteSkew(std::move(residual)));
    return common;
}

/// The fraction of least degree that has this value.
AlgebraicFunction reconstructed(const DefinitionField& base, const Residue& value) {
    const RationalFunction found = withArithmetic(base.constants(), [&]<class F>(std::type_identity<F>) {
        return rationalReconstruction<F>(load<F>(value.lift()), load<F>(value.field().modulus()));
    });
    return base.of(
        {base.ring().polynomial(found.numerator, VariableU), base.ring().polynomial(found.denominator, VariableU)});
}

/// The same over K. Its degree is at most that at any place. So if the polynomial that is recovered from a place
/// divides every residual over K, it is the right one. The margins in the degree of the place only make that likely.
GenericSkew constantTerms(const GenericModule& phi, const GenericModule& psi, RandomPoints& points, long s) {
    constexpr long largestDegree = 5000;
    for (long degree = s + 16; degree <= largestDegree; degree *= 2) {
        const Reductions at = reduceBoth(phi, psi, points, degree);
        const FiniteSkew reduced = constantTermsAt(at, s);
        std::vector<AlgebraicFunction> coefficients;
        for (const Residue& c : reduced.coefficients())
            coefficients.push_back(reconstructed(phi.base, c));
        GenericSkew modulus(std::move(coefficients));
        if (modulus.degree() == 0)
            return modulus;
        const auto plausible = [&](const AlgebraicFunction& c) {
            return c.fraction().numerator.largestDegree() + c.fraction().denominator.largestDegree() < degree - 6;
        };
        if (modulus.isZero() || !std::ranges::all_of(modulus.coefficients(), plausible))
            continue;
        requireWritable(phi, s);
        const auto space = TwistedSpace<AlgebraicFunction>::ofSkewRoot(modulus);
        Recurrence<AlgebraicFunction> recurrence(phi.phi, psi.phi, space);
        recurrence.append({phi.base.one()});
        recurrence.extendTo(s);
        if (recurrence.commutes())
            return modulus;
    }
    throw LimitExceeded("An isogeny of degree " + std::to_string(s) + " would be too large to write down.");
}

/// A root in F_q(u), other than 0, of a monic skew polynomial of degree n. At a pole of order m of a root, some lower
/// term must cancel the top one: m (q^n - q^i) is at most the order of the pole of f_i. This bounds the denominator and
/// the degree, and leaves a linear system over F_q.
std::optional<AlgebraicFunction> rationalRoot(const DefinitionField& base, const GenericSkew& f) {
    const long top = f.degree();
    const auto poleOfRoot = [&](long pole, long i) {
        const ZZ width = NTL::power(base.constants().size(), top) - NTL::power(base.constants().size(), i);
        return NTL::conv<long>(ZZ(pole) / width);
    };
    Multivariate denominator = base.one().fraction().denominator;
    long atInfinity = 0;
    for (long i = 0; i < top; ++i) {
        const auto& [above, below] = f[i].fraction();
        atInfinity = std::max(atInfinity, poleOfRoot(above.largestDegree() - below.largestDegree(), i));
        Multivariate own = base.one().fraction().denominator;
        for (const Multivariate::Factor& factor : factorsOf(below))
            for (long k = poleOfRoot(factor.multiplicity, i); k > 0; --k)
                own = own * factor.prime;
        denominator = denominator * (own / gcd(own, denominator));
    }
    std::vector<std::vector<AlgebraicFunction>> values;
    for (long j = 0; j <= denominator.largestDegree() + atInfinity; ++j) {
        AlgebraicFunction power = base.of(base.ring().monomial(VariableU, j)) * base.of(denominator).inverse();
        AlgebraicFunction value = f[0] * power;
        for (long i = 1; i <= top; ++i)
            value = value + f[i] * (power = power.frobenius());
        values.push_back({value});
    }
    const std::vector<FqPolynomial> relations = constantRelations(base, values);
    return relations.empty() ? std::nullopt
                             : std::optional(base.of({base.ring().polynomial(relations[0], VariableU), denominator}));
}

} // namespace

Isogenies isogenies(const GenericModule& phi, const GenericModule& psi, RandomPoints& points) {
    constexpr int placesInTurn = 4;
    Isogenies found;
    if (phi.rank() != psi.rank())
        return found;
    for (long s = 0; !found.isogenous && !(found.witness && found.geometricallyIsogenous); ++s) {
        for (int i = 0; i < placesInTurn; ++i) {
            const Reductions at = reduceBoth(phi, psi, points, points.random().between(2, 4 + s));
            const PolynomialOverA first = characteristicPolynomialAt(at.phi);
            const PolynomialOverA second = characteristicPolynomialAt(at.psi);
            // Isogenous modules have equal polynomials. If they are isogenous over an extension, powers of their
            // Frobenius agree, so that some ratio of the roots is a root of unity.
            if (first == second)
                continue;
            found.witness = at.point.name;
            if (found.geometricallyIsogenous || constantRatios(phi.base.ring(), first, second).degree() == 0)
                return found;
        }
        const GenericSkew terms = constantTerms(phi, psi, points, s);
        // A single term has only the root 0.
        if (std::ranges::count_if(terms.coefficients(), [](const AlgebraicFunction& c) { return !c.isZero(); }) < 2)
            continue;
        found.geometricallyIsogenous = true;
        found.geometricDegree = found.geometricDegree.value_or(s);
        if (const auto root = found.witness ? std::nullopt : rationalRoot(phi.base, terms)) {
            found.isogenous = true;
            found.degree = s;
            found.isogeny = homomorphismFrom(phi, psi, {}, {*root}, s);
            ensure(found.isogeny.has_value(), "the isogeny carries one module to the other");
        }
    }
    return found;
}

} // namespace frobscope::drinfeld
