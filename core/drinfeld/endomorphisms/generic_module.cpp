#include "core/drinfeld/endomorphisms/generic_module.h"

#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/errors.h"
#include "core/drinfeld/reduction.h"

namespace frobscope::drinfeld {
namespace {

/// Over a curve, whether the characteristic polynomial of x over the line has constant coefficients.
bool isConstant(const AlgebraicFunction& x) {
    const auto& [numerator, denominator] = x.fraction();
    const auto& equation = x.field().equation();
    if (!equation || x.height() <= 0)
        return x.height() <= 0;
    const Multivariate relation =
        resultant(*equation, denominator * equation->monomial(VariableE) - numerator, VariableW);
    return std::ranges::any_of(factorsOf(relation),
                               [](const Multivariate::Factor& factor) { return factor.prime.degree(VariableU) == 0; });
}

} // namespace

GenericModule::GenericModule(const DefinitionField& field, const SkewFractions& coefficients)
    : base(field), phi(load(coefficients)) {
    if (rank() < 1)
        throw InvalidInput("A Drinfeld module needs a term in tau whose coefficient is not 0, as in u + tau + tau^2.");
    if (isConstant(phi[0]))
        throw Unsupported("The constant term is a constant. Over an infinite field it must be a function that is not, "
                          "such as u; over a finite field, give a place.");
}

GenericSkew GenericModule::load(const SkewFractions& f) const {
    std::vector<AlgebraicFunction> loaded;
    for (const MultivariateFraction& c : f.coefficients())
        loaded.push_back(base.of(c));
    return GenericSkew(std::move(loaded));
}

const Twist& GenericModule::twist() const {
    return twist_ ? *twist_ : twist_.emplace(phi, Twist::Kind::Geometric);
}

std::vector<MultivariateFraction> fractionsOf(const std::vector<AlgebraicFunction>& functions) {
    std::vector<MultivariateFraction> fractions;
    std::ranges::transform(functions, std::back_inserter(fractions), &AlgebraicFunction::fraction);
    return fractions;
}

std::optional<std::vector<Residue>> Specialisation::values(const std::vector<AlgebraicFunction>& functions) const {
    std::vector<Residue> all;
    for (const AlgebraicFunction& function : functions) {
        auto value = function.valueAt(u, w);
        if (!value)
            return std::nullopt;
        all.push_back(std::move(*value));
    }
    return all;
}

std::optional<FiniteSkew> Specialisation::reduce(const GenericSkew& phi) const {
    auto reduced = values(phi.coefficients());
    if (!reduced || reduced->back().isZero())
        return std::nullopt;
    // An element of a proper subfield has at most half as many conjugates.
    Residue conjugate = reduced->front();
    for (long k = 1; 2 * k <= field->degree(); ++k)
        if (conjugate = conjugate.frobenius(); conjugate == reduced->front())
            return std::nullopt;
    return FiniteSkew(std::move(*reduced));
}

std::optional<Specialisation> RandomPoints::draw(long degree) {
    const FiniteField& constants = base_.constants();
    const auto k =
        std::make_shared<const ResidueField>(context_, randomPrime(constants, degree, random_, base_.progress()));
    Specialisation point{k, k->root(), k->zero(), {Place::ofKnownPrime(k->modulus()), {}}};
    if (twoVariables_) {
        point.w = k->reduce(FqPolynomial::atIndex(random_.below(k->size()), constants.size()));
    } else if (const auto& equation = base_.equation()) {
        std::vector<Residue> fibre;
        for (long i = 0; i <= equation->degree(VariableW); ++i)
            fibre.push_back(valueAt(equation->coefficient(VariableW, i), point.u, point.w));
        const std::vector<Residue> roots = fibre.back().isZero() ? std::vector<Residue>() : rootsIn(*k, fibre);
        if (roots.empty())
            return std::nullopt;
        point.w = roots[random_.below(std::ssize(roots))];
    } else {
        return point;
    }
    point.name.second = point.w.lift();
    return point;
}

const FiniteSkew& RandomPoints::largeReduction(const GenericModule& module, long degree) {
    // Up to `degree` the recurrence must not divide by 0. The spare degrees only make the filter sharper.
    const long spare = 2 + 20 / NTL::NumBits(base_.constants().size() - 1);
    for (long tried = degree + spare + 2; !large_ || large_->field->degree() < degree + spare; ++tried)
        if (auto point = draw(tried))
            if (auto reduced = point->reduce(module.phi)) {
                largeReduction_ = std::move(*reduced);
                large_ = std::move(point);
            }
    return largeReduction_;
}

FiniteFrobenius frobeniusOf(const FiniteSkew& phi) {
    const ResidueField& k = phi[0].field();
    std::vector<RationalFunction> coefficients;
    for (const Residue& c : phi.coefficients())
        coefficients.push_back({c.lift()});
    const DrinfeldModule module(k.context().field(), SkewPolynomial<RationalFunction>(std::move(coefficients)));
    const Reduction reduction(k.context(), module, Place::ofKnownPrime(k.modulus()));
    const PolynomialOverA polynomial = reduction.characteristicPolynomial();
    reduction.verify(polynomial);
    return {polynomial, reduction.height(polynomial)};
}

} // namespace frobscope::drinfeld
