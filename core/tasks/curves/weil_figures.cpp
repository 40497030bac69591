#include "core/tasks/curves/weil_figures.h"

#include "core/notation/printing.h"
#include "core/tasks/names.h"

#include <cmath>
#include <numbers>

namespace frobscope::tasks {

using namespace notation;
using namespace report;
using namespace weil;

namespace {

using Kind = Series::Kind;
using std::numbers::pi;

Key keyOfRoot(std::size_t factor, std::size_t index, bool conjugate) {
    return keys::root(std::to_string(factor).append(conjugate ? "-" : "+").append(std::to_string(index)));
}

Text degrees(double angle) {
    return Text::of("{}°", rounded(angle * 180 / pi, 2));
}

/// A circle of radius q^(n/2) or q^(-n/2), drawn in true units where the ticks stay readable.
struct Scale {
    Scale(const LPolynomial& l, long n, bool inverse) {
        const double logarithm = NTL::log(l.q()) * static_cast<double>(n) / 2;
        const std::string exponent = n % 2 == 0 ? std::to_string(n / 2) : std::to_string(n).append("/2");
        exact = Formula(inverse  ? std::string("q^(-").append(exponent).append(")")
                        : n == 1 ? "sqrt(q)"
                        : n == 2 ? "q"
                                 : std::string("q^(").append(exponent).append(")"));
        relative = logarithm > std::log(inverse ? 100 : 10000);
        radius = relative ? 1 : std::exp(inverse ? -logarithm : logarithm);
    }

    [[nodiscard]] Axis axis(const char* part) const {
        return {relative ? Text::of("{} part / {}", part, exact) : Text::of("{} part", part), -1.2 * radius,
                1.2 * radius};
    }

    [[nodiscard]] Text value(double angle) const {
        const int digits = radius < 1 ? 6 : 4;
        const Text number =
            Text::of(std::sin(angle) < 0 ? "${} - {}*i$" : "${} + {}*i$", rounded(radius * std::cos(angle), digits),
                     rounded(radius * std::abs(std::sin(angle)), digits));
        return relative ? Text::of("$({})*{}$", number, exact) : number;
    }

    Formula exact;
    bool relative = false;
    double radius = 1;
};

Plot circlePlot(const std::vector<WeilFactor>& factors, const std::vector<Eigenvalue>& eigenvalues, const Scale& scale,
                bool inverse) {
    constexpr int segments = 180;
    constexpr std::size_t mostNamed = 6;
    Plot plot{scale.axis("real"),
              scale.axis("imaginary"),
              {{Kind::Line, Text::of("radius {}", scale.exact), {Ink::guide}}},
              true};
    for (int i = 0; i <= segments; ++i)
        plot.series[0].marks.push_back(
            {scale.radius * std::cos(2 * pi * i / segments), scale.radius * std::sin(2 * pi * i / segments)});
    for (std::size_t i = 0; i < factors.size(); ++i)
        plot.series.push_back({Kind::Points,
                               factors.size() <= mostNamed ? Text(printL(factors[i].coefficients).folded(36)) : Text(),
                               {static_cast<int>(i)}});
    for (const Eigenvalue& eigenvalue : eigenvalues)
        for (const bool below : {false, true}) {
            if (below && eigenvalue.real)
                continue;
            const Eigenvalue::Source& source = eigenvalue.sources.front();
            const double angle = below != inverse ? -eigenvalue.angle : eigenvalue.angle;
            const bool conjugate = !factors[source.factor].real && source.conjugate != below;
            plot.series[source.factor + 1].marks.push_back(
                {scale.radius * std::cos(angle), scale.radius * std::sin(angle),
                 keyOfRoot(source.factor, source.index, conjugate),
                 Text::of("{}, at {}", scale.value(angle), degrees(angle)),
                 eigenvalue.multiplicity > 1 ? Text(std::string("×").append(std::to_string(eigenvalue.multiplicity)))
                                             : Text()});
        }
    return plot;
}

Table describeRoots(const LPolynomial& l, const std::vector<WeilFactor>& factors, std::map<Key, Detail>& details) {
    const Scale scale(l, 1, false);
    Table data{{"Factor", "Multiplicity", "Angle in radians", "Cosine", "Sine"}};
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const WeilFactor& factor = factors[i];
        const Formula shown = printL(factor.coefficients).folded(200);
        for (std::size_t k = 0; k < factor.angles.size(); ++k)
            for (const bool conjugate : {false, true}) {
                if (conjugate && factor.real)
                    continue;
                const double angle = conjugate ? -factor.angles[k] : factor.angles[k];
                data.rows.push_back({{{shown},
                                      {factor.multiplicity},
                                      {rounded(angle, 12)},
                                      {rounded(std::cos(angle), 12)},
                                      {rounded(std::sin(angle), 12)}}});
                details[keyOfRoot(i, k, conjugate)] = {"An eigenvalue of Frobenius",
                                                       {Facts{{"Value", scale.value(angle)},
                                                              {"Angle", degrees(angle)},
                                                              {"Multiplicity", factor.multiplicity},
                                                              {"Factor", shown}}}};
            }
    }
    return data;
}

} // namespace

Formula printL(std::span<const ZZ> coefficients) {
    return print(coefficients, "t", TermOrder::Ascending);
}

Formula printFactored(const std::vector<WeilFactor>& factors) {
    std::string product;
    for (const WeilFactor& factor : factors) {
        product.append(product.empty() ? "(" : "*(").append(printL(factor.coefficients).plain()).append(")");
        if (factor.multiplicity > 1)
            product.append("^").append(std::to_string(factor.multiplicity));
    }
    return Formula(product.empty() ? "1" : product);
}

Key keyOfExtension(long n) {
    return keys::extension(n);
}

Figure weilCircle(const LPolynomial& l, const std::vector<WeilFactor>& factors, long extensions,
                  std::map<Key, Detail>& details) {
    Figure figure{figures::weilCircle,
                  "The Weil circle",
                  l.genus() == 0 ? Text("In genus 0 Frobenius has no eigenvalues.")
                                 : Text::of("The eigenvalues of Frobenius, marked by the irreducible factor of $L$."),
                  {{"Eigenvalues", {}}, {Text::of("Roots of $L$"), {}}},
                  describeRoots(l, factors, details)};
    for (long n = 1; n <= extensions; ++n) {
        const std::vector<Eigenvalue> eigenvalues = eigenvaluePowers(l, factors, n);
        const Text label = n == 1 ? Text::of("over $FF_q$") : Text::of("over $FF_(q^{})$", n);
        for (const bool inverse : {false, true})
            figure.aspects[inverse ? 1 : 0].frames.push_back(
                {circlePlot(factors, eigenvalues, Scale(l, n, inverse), inverse), label, keyOfExtension(n)});
    }
    return figure;
}

Plot weilCirclePlot(const LPolynomial& l) {
    const std::vector<WeilFactor> factors = weilFactors(l);
    Plot plot = circlePlot(factors, eigenvaluePowers(l, factors, 1), Scale(l, 1, false), false);
    for (Series& series : plot.series)
        for (Mark& mark : series.marks)
            mark.key = {};
    return plot;
}

Text slopesOf(const LPolynomial& l) {
    Text slopes;
    for (const NewtonSide& side : l.newtonPolygon())
        slopes += Text::of(slopes.empty() ? "{} (×{})" : ", {} (×{})",
                           printFraction(ZZ(side.numerator), ZZ(side.denominator)), side.length);
    return slopes;
}

std::vector<Mark> cornersOf(const LPolynomial& l) {
    std::vector<Mark> corners{{0, 0}};
    for (const NewtonSide& side : l.newtonPolygon())
        corners.push_back({corners.back().x + static_cast<double>(side.length),
                           corners.back().y + static_cast<double>(side.length * side.numerator) /
                                                  static_cast<double>(side.denominator)});
    return corners;
}

Figure newtonPolygonFigure(const LPolynomial& l) {
    const auto g = static_cast<double>(l.genus());
    const double top = std::max(1.0, g);
    Plot plot{{Text::of("power of $t$"), -0.1 * top, 2.1 * top, true},
              {"valuation", -0.1 * top, 1.1 * top, true},
              {{Kind::DashedLine, "supersingular", {Ink::guide}, {{0, 0}, {2 * g, g}}},
               {Kind::Line, "polygon", {0}, cornersOf(l)},
               {Kind::Points, {}, {0}}}};
    Table data{{"Power of t", "Coefficient", "Valuation"}};
    const PrimePower& q = l.primePower();
    for (long k = 0; k <= 2 * l.genus(); ++k) {
        const ZZ& coefficient = l.coefficients()[k];
        data.rows.push_back({{{k}, {coefficient}, {"infinite"}}});
        if (coefficient == 0)
            continue;
        const long order = valuation(coefficient, q.prime);
        const Formula height = printFraction(ZZ(order), ZZ(q.exponent));
        data.rows.back().cells.back() = {height};
        const double y = static_cast<double>(order) / static_cast<double>(q.exponent);
        plot.y.max = std::max(plot.y.max, 1.1 * y);
        plot.series[2].marks.push_back({static_cast<double>(k), y, {}, Text::of("$v(a_{}) = {}$", k, height)});
    }
    return {figures::newtonPolygon, "Newton polygon",
            Text::of("The valuations of the coefficients of $L$, with $v(q) = 1$."), still(std::move(plot)),
            std::move(data)};
}

Figure pointCountsFigure(const LPolynomial& l, std::span<const ZZ> counts) {
    const auto bound = static_cast<double>(2 * l.genus());
    const double end = static_cast<double>(counts.size()) + 0.5;
    const double reach = std::max(1.0, 1.15 * bound);
    Plot plot{
        {Formula("n"), 0.5, end, true},
        {Formula("(N_n-q^n-1)/q^(n/2)"), -reach, reach},
        {{Kind::Band, "Hasse–Weil band", {Ink::guide}, {{0.5, bound}, {end, bound}}, {{0.5, -bound}, {end, -bound}}},
         {Kind::Points, Formula("N_n"), {0}}}};
    Table data{{Formula("n"), Formula("N_n"), "Scaled deviation"}};
    ZZ size(1);
    for (long n = 1; n <= std::ssize(counts); ++n) {
        const ZZ excess = counts[n - 1] - (size *= l.q()) - 1;
        const double deviation = excess == 0 ? 0
                                             : static_cast<double>(NTL::sign(excess)) *
                                                   std::exp(NTL::log(NTL::abs(excess)) - NTL::log(size) / 2);
        const Text count = counts[n - 1];
        plot.series[1].marks.push_back(
            {static_cast<double>(n), deviation, keyOfExtension(n), Text::of("$N_{} = {}$", n, count.folded(30))});
        data.rows.push_back(
            {{{n, static_cast<double>(n)}, {count, static_cast<double>(n)}, {rounded(deviation, 6), deviation}},
             {keyOfExtension(n)}});
    }
    return {figures::pointCounts, "Point counts",
            Text::of("By Weil's theorem, $N_n$ is within $2*g*q^(n/2)$ of $q^n+1$."), still(std::move(plot)),
            std::move(data)};
}

} // namespace frobscope::tasks
