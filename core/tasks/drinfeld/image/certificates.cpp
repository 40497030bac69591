#include "core/tasks/drinfeld/image/certificates.h"

#include "core/notation/printing.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace notation;
using namespace report;

namespace {

using Argument = ProofStep::Argument;

Formula overTorsionField(const GaloisImage& image, const FqPolynomial& f) {
    std::vector<Formula> coefficients;
    for (const FieldElement& c : f.coefficients())
        coefficients.push_back(print(image.model.field(), image.torsionField->polynomialOf(c), "lambda"));
    return printSum(coefficients, "u");
}

Formula quotient(const Formula& numerator, const Formula& denominator) {
    const auto bracketed = [](const Formula& f) {
        return f.plain().find_first_of("+*") == std::string::npos ? f.plain()
                                                                  : std::string("(").append(f.plain()).append(")");
    };
    return denominator.plain() == "1" || numerator.plain() == "0"
               ? numerator
               : Formula(bracketed(numerator).append("/").append(bracketed(denominator)));
}

Paragraph notation() {
    return {Text::of("Here $lambda$ is $T$ modulo $l$, $sigma$ replaces $u$ by $u^q$, and $g$, $Delta$ are those of "
                     "the minimal model."),
            true};
}

std::vector<Block> linesCertificate(const GaloisImage& image) {
    Facts lines;
    for (const RationalFunction& line : image.lines)
        lines.push_back({Formula("y"), printLine(image, line)});
    const Text isogeny =
        image.l.degree() == 1
            ? Text::of("The isogeny with that kernel is $tau + y$.")
            : Text::of("For $y = A/B$, the isogeny with that kernel is the right gcd of $phi_l$ and $A + B*tau$, "
                       "where $lambda$ multiplies by $phi_T$ from the right.");
    return {Paragraph{Text::of("Each solution of $y*(Delta*sigma(y) - g) = lambda - u$ is a stable line. {}", isogeny)},
            lines, notation()};
}

std::vector<Block> formCertificate(const GaloisImage& image) {
    const std::vector<Formula> form = printForm(image);
    const std::size_t k = form.size() - 1;
    Facts coefficients;
    for (const Formula& f : form)
        coefficients.push_back({Text::of("$f_{}$", coefficients.size()), f});
    return {Paragraph{Text::of("The sum of $sigma(f_i)*Delta^i*((lambda - u)*x - g)^({}-i)$ is $(Delta*(u - "
                               "lambda))^{}$ times the sum of $f_i*x^i$.",
                               k, k / 2)},
            coefficients, notation()};
}

std::vector<Block> resolventCertificate(const GaloisImage& image, const ResolvedImage& resolved) {
    const FiniteField& field = image.model.field();
    std::vector<Block> blocks{Paragraph{Text::of(
        "Take a basis $v$, $w$ of the torsion, as power series at the place {}. In each step, the sums over "
        "$(x, y) = (v, w)*h$, for $h$ in a maximal subgroup, are polynomials, and no other coset has the same sums.",
        print(field, resolved.place, "u"))}};
    for (const ResolventStep& step : resolved.descents) {
        blocks.emplace_back(Paragraph{Text::of("The subgroup of order {}:", step.order)});
        Facts roots;
        for (const SmallGroups::Matrix generator : step.generators) {
            const auto m = printMatrix(image, generator);
            roots.push_back({"generator", Text::of("$({}, {}; {}, {})$", m[0][0], m[0][1], m[1][0], m[1][1])});
        }
        for (const ResolventRoot& root : step.roots)
            roots.push_back(
                {Text::of("$Delta^{}*Sigma*x^{}*y^{}$", root.power, root.i, root.j), print(field, root.value, "u")});
        blocks.emplace_back(std::move(roots));
    }
    return blocks;
}

} // namespace

Formula printLine(const GaloisImage& image, const RationalFunction& line) {
    return quotient(overTorsionField(image, line.numerator), overTorsionField(image, line.denominator));
}

std::vector<Formula> printForm(const GaloisImage& image) {
    const InvariantForm& form = image.form.value();
    std::vector<Formula> coefficients;
    for (const FqPolynomial& numerator : form.numerators)
        coefficients.push_back(
            quotient(overTorsionField(image, numerator), print(image.model.field(), form.denominator, "u")));
    return coefficients;
}

std::vector<std::vector<Formula>> printMatrix(const GaloisImage& image, SmallGroups::Matrix matrix) {
    const auto entry = [&](int i, int j) {
        return print(image.model.field(), image.torsionField->polynomialOf({ZZ(SmallGroups::entry(matrix, i, j))}),
                     "T");
    };
    return {{entry(0, 0), entry(0, 1)}, {entry(1, 0), entry(1, 1)}};
}

std::vector<Block> certificateOf(const GaloisImage& image, Argument argument) {
    if ((argument == Argument::StableLines || argument == Argument::Characters) && !image.lines.empty())
        return linesCertificate(image);
    if (argument == Argument::InvariantForm || (argument == Argument::ComplexMultiplication && image.form))
        return formCertificate(image);
    if (argument == Argument::Resolvents && image.resolved && !image.resolved->descents.empty())
        return resolventCertificate(image, *image.resolved);
    return {};
}

} // namespace frobscope::tasks
