#include "core/drinfeld/endomorphisms/finite_ring.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/errors.h"
#include "core/drinfeld/endomorphisms/generic_module.h"
#include "core/drinfeld/endomorphisms/root_ratios.h"

namespace frobscope::drinfeld {
namespace {

/// Writes elements of a field that holds u as polynomials in u and in its own generator e.
class Spelling {
public:
    Spelling(const Multivariate& ring, const Residue& u, long degreeOfU)
        : ring_(ring), coordinates_(FiniteSkew({u}), powersOfE(u.field(), degreeOfU), 0, degreeOfU) {}

    [[nodiscard]] Coordinates byPowersOfE(const Residue& c) const { return coordinates_.of(FiniteSkew({c})).value(); }
    [[nodiscard]] MultivariateFraction inU(const FqPolynomial& c) const {
        return {ring_.polynomial(c, VariableU), ring_.monomial(VariableU, 0)};
    }

    [[nodiscard]] SkewFractions of(const FiniteSkew& f) const {
        std::vector<MultivariateFraction> spelled;
        for (const Residue& c : f.coefficients()) {
            Multivariate& sum = spelled.emplace_back(inU({})).numerator;
            long power = 0;
            for (const FqPolynomial& part : byPowersOfE(c))
                sum = sum + ring_.polynomial(part, VariableU) * ring_.monomial(VariableE, power++);
        }
        return SkewFractions(std::move(spelled));
    }

private:
    static std::vector<FiniteSkew> powersOfE(const ResidueField& k, long degreeOfU) {
        std::vector<FiniteSkew> powers{FiniteSkew({k.one()})};
        while (std::ssize(powers) * degreeOfU < k.degree())
            powers.push_back(FiniteSkew({powers.back()[0] * k.root()}));
        return powers;
    }

    const Multivariate& ring_;
    CoordinateFinder coordinates_;
};

FiniteSkew reducedAt(const DefinitionField& base, const SkewFractions& f, const Residue& u) {
    std::vector<Residue> reduced;
    for (const MultivariateFraction& c : f.coefficients()) {
        const auto value = base.of(c).valueAt(u, u);
        if (!value)
            throw InvalidInput("The coefficient of tau^" + std::to_string(reduced.size()) +
                               " has a pole at this place.");
        reduced.push_back(*value);
    }
    if (reduced.back().isZero())
        throw InvalidInput("The leading coefficient vanishes at this place, so the rank would drop.");
    return FiniteSkew(std::move(reduced));
}

/// The start of a reduced basis, with at least `count` elements.
std::vector<FiniteSkew> leastHomomorphisms(const FiniteSkew& phi, const FiniteSkew& psi, long count) {
    for (long bound = phi[0].field().degree() + 1;; bound *= 2)
        if (std::vector<FiniteSkew> basis = homomorphisms(phi, psi, bound); std::ssize(basis) >= count)
            return basis;
}

EndomorphismRing ringOf(const FiniteSkew& phi, const std::vector<FiniteSkew>& basis, const Spelling& spelling) {
    const ResidueContext& context = phi[0].field().context();
    const long r = phi.degree();
    const long rank = std::ssize(basis);
    std::vector<SkewFractions> spelled;
    std::vector<FqPolynomial> traces;
    for (const FiniteSkew& f : basis) {
        ensure(f * phi == phi * f, "an endomorphism commutes with the module");
        spelled.push_back(spelling.of(f));
        if (rank > r)
            traces.push_back(reducedTrace(phi, f));
    }
    EndomorphismRing ring =
        describedRing(context.field(), tableOf(phi, basis).value(), std::move(spelled), context.progress(), traces);
    if (rank > r)
        ring.centreDegree = r * r / rank;
    if (rank > r && rank == r * r) {
        // The algebra is central over F_q(T), and a division algebra at the characteristic and at infinity only. So its
        // maximal orders are those with this discriminant.
        const FqPolynomial least =
            PolynomialRing(context.field(), context.progress()).power(minimalPolynomialOf(phi[0]), ZZ(r * (r - 1)));
        ring.maximality = ring.discriminant == least ? Maximality::Maximal : Maximality::NotMaximal;
    }
    return ring;
}

/// The least N with z^N = 1 for every root z.
ZZ exponentOfRoots(const ResidueContext& context, const FqPolynomial& f) {
    constexpr long mostBits = 130;
    ZZ exponent(1);
    for (const PolynomialFactor& factor : factorise(context.field(), f, context.progress())) {
        const ResidueField k(context, factor.prime);
        if (k.root() == k.one())
            continue;
        ZZ order = k.size() - 1;
        if (NTL::NumBits(order) > mostBits)
            throw LimitExceeded("The field of definition needs the factors of a number of more than 130 bits.");
        for (const PrimePower& prime : factorInteger(order, context.progress()))
            while (order % prime.prime == 0 && k.root().power(order / prime.prime) == k.one())
                order /= prime.prime;
        exponent *= order / NTL::GCD(order, exponent);
    }
    return exponent;
}

/// Frobenius over the extension of degree N is pi^N, and the ring there has the rank r^2/[F(pi^N) : F], for F = F_q(T).
/// So it grows as that field shrinks. First p-th powers remove the inseparable part. Then two roots of the minimal
/// polynomial become equal if their ratio is a root of unity. If they fall into classes of c, there are c times
/// `degree` such ratios, and the degree drops to `degree`/c.
void findFieldOfDefinition(const ResidueContext& context, PolynomialOverA minimal, long r, Endomorphisms& found) {
    const ZZ& p = context.field().characteristic();
    for (;; found.fieldDegree *= p) {
        PolynomialOverA deflated;
        bool inseparable = true;
        for (long i = 0; i < std::ssize(minimal); ++i)
            if (ZZ(i) % p == 0)
                deflated.push_back(minimal[i]);
            else
                inseparable = inseparable && minimal[i].isZero();
        if (!inseparable)
            break;
        minimal = std::move(deflated);
    }
    const FqPolynomial ratios = constantRatios(context, minimal, minimal);
    const long degree = std::ssize(minimal) - 1;
    found.geometricRank = r * r * ratios.degree() / (degree * degree);
    found.fieldDegree *= exponentOfRoots(context, ratios);
}

void addGeometricRing(const Multivariate& ring, const FiniteSkew& phi, Endomorphisms& found) {
    const ResidueField& k = phi[0].field();
    const long degree = NTL::conv<long>(found.fieldDegree);
    Random random(0);
    const ResidueField larger(k.context(),
                              randomPrime(k.context().field(), degree * k.degree(), random, k.context().progress()));
    std::vector<Residue> place;
    for (const FieldElement& c : k.modulus().coefficients())
        place.push_back(larger.constant(c));
    const Residue u = rootsIn(larger, place).at(0);
    std::vector<Residue> embedded;
    for (const Residue& c : phi.coefficients())
        embedded.push_back(valueAt(c.lift(), u));
    const FiniteSkew extended(std::move(embedded));
    const Spelling spelling(ring, u, k.degree());
    const std::vector<FiniteSkew> basis = leastHomomorphisms(extended, extended, found.geometricRank);
    ensure(std::ssize(basis) == found.geometricRank, "the geometric ring has the rank that Frobenius predicts");
    found.geometricRing = ringOf(extended, basis, spelling);
    std::vector<MultivariateFraction> polynomial;
    for (const FqPolynomial& c : spelling.byPowersOfE(-larger.root().power(ZZ(degree))))
        polynomial.push_back(spelling.inU(c));
    polynomial.push_back(spelling.inU(FqPolynomial::fromCodes({1})));
    found.fieldPolynomial = std::move(polynomial);
}

/// As in Tate's theorem, modules of one rank are isogenous exactly if Frobenius has the same polynomial on both.
Isogenies isogeniesOver(const FiniteSkew& phi, const FiniteSkew& psi, const PolynomialOverA& minimal,
                        const Spelling& spelling) {
    if (!(phi[0] == psi[0]))
        throw InvalidInput("The two modules must have the same constant term.");
    if (phi.degree() != psi.degree())
        return {};
    if (const PolynomialOverA other = minimalPolynomialOfFrobenius(psi); other != minimal)
        return {false, constantRatios(phi[0].field().context(), minimal, other).degree() > 0};
    const FiniteSkew f = leastHomomorphisms(phi, psi, 1)[0];
    ensure(f * phi == psi * f, "the isogeny carries one module to the other");
    return {true, true, f.degree(), {}, spelling.of(f)};
}

} // namespace

Endomorphisms endomorphismsOverFiniteField(const EndomorphismRequest& request, Progress& progress) {
    progress.stage("Solving for endomorphisms");
    const FiniteField& field = request.field();
    const DefinitionField base(request.phi[0].numerator, {}, progress);
    const ResidueContext context(field, progress);
    const ResidueField k(context, request.place.value());
    const FiniteSkew phi = blaming("place", [&] { return reducedAt(base, request.phi, k.root()); });
    const long r = request.rank();
    const PolynomialOverA minimal = minimalPolynomialOfFrobenius(phi);
    const long degree = std::ssize(minimal) - 1;
    // The ring is an order in a division algebra of dimension (r/degree)^2 over the field of Frobenius.
    if (r * r / degree > EndomorphismRequest::largestRank)
        throw LimitExceeded("The ring has rank " + std::to_string(r * r / degree) + "; the limit is " +
                            std::to_string(EndomorphismRequest::largestRank) + ".");
    const Spelling spelling(base.ring(), k.root(), k.degree());
    std::optional<Isogenies> hom;
    if (request.psi)
        hom = blaming("psi",
                      [&] { return isogeniesOver(phi, reducedAt(base, *request.psi, k.root()), minimal, spelling); });
    const std::vector<FiniteSkew> basis = leastHomomorphisms(phi, phi, r * r / degree);
    Endomorphisms found{.ring = ringOf(phi, basis, spelling), .geometricRing = {}, .hom = hom};

    found.frobenius = frobeniusOf(phi);
    if (degree == r) {
        const FiniteSkew pi = FiniteSkew::monomial(k.one(), k.degree());
        found.frobenius->index =
            indexOfPowers(field, found.ring.table, CoordinateFinder(phi, basis, pi.degree()).of(pi).value(), progress);
    }

    progress.stage("Extending the field");
    findFieldOfDefinition(context, minimal, r, found);
    if (found.fieldDegree == 1) {
        found.geometricRing = found.ring;
        found.fieldPolynomial = fractionsOf({base.zero(), base.one()});
    } else if (found.fieldDegree * k.degree() <= Endomorphisms::largestFiniteDegree &&
               found.geometricRank <= EndomorphismRequest::largestRank) {
        addGeometricRing(base.ring(), phi, found);
    }
    return found;
}

} // namespace frobscope::drinfeld
