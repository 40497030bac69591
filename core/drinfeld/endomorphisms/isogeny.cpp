#include "core/drinfeld/endomorphisms/isogeny.h"

#include "core/algebra/polynomials/reconstruction.h"
#include "core/base/errors.h"
#include "core/drinfeld/coprime_parts.h"
#include "core/drinfeld/endomorphisms/lifting.h"
#include "core/drinfeld/endomorphisms/recurrence.h"
#include "core/drinfeld/endomorphisms/root_ratios.h"

namespace frobscope::drinfeld {
namespace {

struct Reductions {
    Specialisation point;
    FiniteSkew phi;
    FiniteSkew psi;
};

/// At a place that is good for both, of at least that degree.
Reductions reduceBoth(const GenericSkew& phi, const GenericSkew& psi, RandomPoints& points, long degree) {
    for (long failures = 0;; ++failures) {
        const Specialisation point = points.draw(degree + failures / 4).value();
        auto first = point.reduce(phi);
        auto second = point.reduce(psi);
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

/// The same over K, for the small models over the algebraic closure. Its degree is at most that at any place. So if the
/// polynomial that is recovered from a place divides every residual over K, it is the right one. The margins in the
/// degree of the place only make that likely.
GenericSkew smallConstantTerms(const GenericModule& phi, const GenericModule& psi, RandomPoints& points, long s) {
    constexpr long largestDegree = 5000;
    const GenericSkew& from = phi.twist().model();
    const GenericSkew& to = psi.twist().model();
    for (long degree = s + 16; degree <= largestDegree; degree *= 2) {
        const Reductions at = reduceBoth(from, to, points, degree);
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
        Recurrence<AlgebraicFunction> recurrence(from, to, space);
        recurrence.append({phi.base.one()});
        recurrence.extendTo(s);
        if (recurrence.commutes())
            return modulus;
    }
    throw LimitExceeded("An isogeny of degree " + std::to_string(s) + " would be too large to write down.");
}

/// The same for the modules themselves. If c and d are their twists, then x is a constant term for them exactly if
/// x c/d is one for the small models.
GenericSkew untwistedTerms(const GenericModule& phi, const GenericModule& psi, const GenericSkew& small) {
    const long top = small.degree();
    std::vector<AlgebraicFunction> coefficients;
    for (long k = 0; k <= top; ++k)
        coefficients.push_back(psi.twist().scaled(phi.twist().scaled(small[k], k, top), top, k));
    return GenericSkew(std::move(coefficients));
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
        for (const PolynomialFactor& part :
             partsByMultiplicity(base.constants(), below.inVariable(VariableU), base.progress()))
            for (long k = poleOfRoot(part.multiplicity, i); k > 0; --k)
                own = own * base.ring().polynomial(part.prime, VariableU);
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

/// With the twists c and d, the isogeny d f c^-1, where f is that between their models with this constant term.
SkewFractions isogenyFrom(const Twist& from, const Twist& to, const AlgebraicFunction& constant, long degree) {
    const TwistedSpace<AlgebraicFunction> space;
    Recurrence<AlgebraicFunction> recurrence(from.model(), to.model(), space);
    recurrence.append({constant});
    recurrence.extendTo(degree);
    ensure(recurrence.commutes(), "the isogeny carries one module to the other");
    const AlgebraicFunction ratio = to.rationalPower() * from.rationalPower().inverse();
    std::vector<MultivariateFraction> coefficients;
    for (long k = 0; k <= degree; ++k) {
        const std::vector<AlgebraicFunction>& y = recurrence.coefficient(k);
        const AlgebraicFunction c = y.empty() ? constant.field().zero() : (y[0] * ratio).reduced();
        coefficients.push_back(from.scaled(c, 0, k).fraction());
    }
    return SkewFractions(std::move(coefficients));
}

} // namespace

Isogenies isogenies(const GenericModule& phi, const GenericModule& psi, RandomPoints& points) {
    constexpr int placesInTurn = 4;
    Isogenies found;
    if (phi.rank() != psi.rank())
        return found;
    const Twist from(phi.phi, Twist::Kind::Rational);
    const Twist to(psi.phi, Twist::Kind::Rational);
    const GenericModule source(phi.base, SkewFractions(fractionsOf(from.model().coefficients())));
    const GenericModule target(phi.base, SkewFractions(fractionsOf(to.model().coefficients())));
    // Two such models are isomorphic over K only by a constant, which changes nothing.
    if (source.phi == target.phi)
        return {true, true, 0, 0, isogenyFrom(from, to, phi.base.one(), 0)};
    for (long s = 0; !found.isogenous && !(found.witness && found.geometricallyIsogenous); ++s) {
        for (int i = 0; i < placesInTurn; ++i) {
            const Reductions at = reduceBoth(phi.phi, psi.phi, points, points.random().between(2, 4 + s));
            const PolynomialOverA first = frobeniusOf(at.phi).characteristicPolynomial;
            const PolynomialOverA second = frobeniusOf(at.psi).characteristicPolynomial;
            // Isogenous modules have equal polynomials. If they are isogenous over an extension, powers of their
            // Frobenius agree, so that some ratio of the roots is a root of unity.
            if (first == second)
                continue;
            found.witness = at.point.name;
            if (found.geometricallyIsogenous || constantRatios(points.context(), first, second).degree() == 0)
                return found;
        }
        const GenericSkew terms = smallConstantTerms(source, target, points, s);
        // A single term has only the root 0.
        if (std::ranges::count_if(terms.coefficients(), [](const AlgebraicFunction& c) { return !c.isZero(); }) < 2)
            continue;
        found.geometricallyIsogenous = true;
        found.geometricDegree = found.geometricDegree.value_or(s);
        if (found.witness || s == 0)
            continue;
        if (const auto root = rationalRoot(phi.base, untwistedTerms(source, target, terms))) {
            found.isogenous = true;
            found.degree = s;
            found.isogeny = isogenyFrom(from, to, *root, s);
        }
    }
    return found;
}

} // namespace frobscope::drinfeld
