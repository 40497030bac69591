#include "core/tasks/bounds/removal_text.h"

#include "core/notation/printing.h"

#include <array>

namespace frobscope::tasks {

using namespace bounds;
using namespace notation;
using namespace report;

namespace {

Formula factored(const NTL::ZZX& h) {
    return printFactored(factorise(h));
}

Text explainRule(GenusTwoRule rule) {
    return Text::of(std::array{
        "it is $(x-s)*(x-t)$ with $|s-t| = 1$", "it is $(x-t)^2$, ordinary, with $t^2-4*q$ one of $-3, -4, -7$",
        "it is $x^2-t^2$, ordinary, over $FF_2$",
        "it is $(x-s)*(x-t)$ with $s^2 = 4*q$, $t$ ordinary and $s-t$ squarefree",
        "it is a pair of supersingular elliptic curves on their list",
        "$b = b_2+2*q$ is negative, has only prime factors that are 1 modulo 3, and $b_1^2-b = q$",
        "$b_1 = 0$, and $b_2+2*q$ is on their list for this $q$"}
                        .at(static_cast<std::size_t>(rule)));
}

Text whyNoQuotient(const Companion& quotient) {
    const Formula h = factored(quotient.h);
    if (quotient.removal)
        return Text::of(" No curve has {}, by {}.", h, spoken(quotient.removal->argument));
    if (quotient.ramification < 0)
        return Text::of(" The genus of {} is too large for the Riemann–Hurwitz formula.", h);
    return Text::of(
        " With a different of degree {}, the places of {} up to degree 6 cannot split so as to give those of $h$.",
        quotient.ramification, h);
}

Text explainEllipticFactor(const Removal& removal) {
    const Text map = Text::of("The factor {} has the reduced resultant {} with the rest, so the curve would map to an "
                              "elliptic curve of that trace, with a degree of at most {}.",
                              print(removal.parts[0], "x"), removal.value, removal.degree);
    if (!removal.companions.empty())
        return map + whyNoQuotient(removal.companions[0]);
    return map + (removal.degree < 2 ? " No such map exists."
                                     : " That many times the points of the elliptic curve are too few.");
}

} // namespace

Formula printFactored(std::span<const IntegerFactor> factors) {
    std::string product;
    for (const IntegerFactor& factor : factors) {
        const std::string prime = print(factor.prime, "x").plain();
        const bool bare = prime == "x" || (factors.size() == 1 && factor.multiplicity == 1);
        product.append(product.empty() ? "" : "*").append(bare ? "" : "(").append(prime).append(bare ? "" : ")");
        if (factor.multiplicity > 1)
            product.append("^").append(std::to_string(factor.multiplicity));
    }
    return Formula(product.empty() ? "1" : product);
}

Text spoken(Argument argument) {
    return std::array{"resultant 1",
                      "negative places",
                      "Honda–Tate",
                      "the list for genus 2",
                      "the genus of maximal curves",
                      "a supersingular factor",
                      "Hermitian lattices",
                      "resultant 2",
                      "an elliptic factor",
                      "descent"}
        .at(static_cast<std::size_t>(argument));
}

Text spoken(Criteria criteria) {
    return criteria == Criteria::All ? "all ten arguments" : "resultant 1 alone";
}

Text explain(const Removal& removal) {
    Text text;
    switch (removal.argument) {
    case Argument::Resultant1:
        return Text::of("The parts {} and {} have the resultant $+-1$. So the Jacobian would be a product, "
                        "polarisation and all, which no Jacobian is.",
                        factored(removal.parts[0]), factored(removal.parts[1]));
    case Argument::Places:
        return Text::of("The curve would have {} places of degree {}.", removal.value, removal.degree);
    case Argument::HondaTate:
        return Text::of("In an abelian variety the multiplicity of {} is a multiple of {}, and here it is {}.",
                        print(removal.parts[0], "x"), removal.value, removal.degree);
    case Argument::GenusTwo:
        return Text::of("Howe, Nart and Ritzenthaler show that this surface is isogenous to no Jacobian: {}.",
                        explainRule(removal.rule));
    case Argument::MaximalGenus:
        return Text::of("With $Q = {}$, a maximal curve of genus above $(Q^2-Q+4)/6$ has the genus $Q*(Q-1)/2$, or "
                        "$(Q-1)^2/4$ rounded down.",
                        removal.value);
    case Argument::Supersingular:
        return Text::of("Beside the power of {} the rest is ordinary, and its value {} at that root is squarefree. So "
                        "the Jacobian would be a product, polarisation and all.",
                        print(removal.parts[0], "x"), removal.value);
    case Argument::Hermitian:
        return Text::of("It is a power of {}, with $t^2-4*q = {}$, and there is no indecomposable unimodular Hermitian "
                        "lattice that a curve could give.",
                        print(removal.parts[0], "x"), removal.value);
    case Argument::Resultant2:
        return Text::of("The parts {} and {} have the reduced resultant 2, so the curve would be a double cover of a "
                        "curve with one of them.",
                        factored(removal.parts[0]), factored(removal.parts[1])) +
               whyNoQuotient(removal.companions[0]) + whyNoQuotient(removal.companions[1]);
    case Argument::EllipticFactor:
        return explainEllipticFactor(removal);
    case Argument::Descent:
        text = Text::of("Frobenius is a power within its own order, so the curve would come from $FF_{}$.",
                        removal.degree);
        for (const Companion& model : removal.companions)
            text += Text::of(" There it cannot have {}. {}", factored(model.h), explain(*model.removal));
    }
    return text;
}

Text referenceFor(Argument argument) {
    switch (argument) {
    case Argument::Resultant1:
    case Argument::Places:
    case Argument::Hermitian:
        return "J.-P. Serre, Rational points on curves over finite fields, Harvard lectures, 1985.";
    case Argument::HondaTate:
        return "J. Tate, Classes d'isogénie des variétés abéliennes sur un corps fini, Séminaire Bourbaki 352, 1968.";
    case Argument::GenusTwo:
        return "E. W. Howe, E. Nart and C. Ritzenthaler, Jacobians in isogeny classes of abelian surfaces over finite "
               "fields, 2009.";
    case Argument::MaximalGenus:
        return "G. Korchmáros and F. Torres, On the genus of a maximal curve, 2002.";
    case Argument::Descent:
        return "K. Lauter, with an appendix by J.-P. Serre, Geometric methods for improving the upper bounds on the "
               "number of rational points on algebraic curves over finite fields, 2001.";
    default:
        return "E. W. Howe and K. E. Lauter, New methods for bounding the number of points on curves over finite "
               "fields, 2012.";
    }
}

Text koehnleinReference() {
    return "A. Köhnlein, Obere Schranken für die Punktanzahl von Kurven über endlichen Körpern, Diplomarbeit, TU "
           "Darmstadt, 2003.";
}

Formula printFieldSize(const PrimePower& q) {
    return Formula("FF_" + decimal(NTL::power(q.prime, q.exponent)));
}

} // namespace frobscope::tasks
