#include "core/notation/algebraic_functions.h"

#include "core/algebra/arithmetic.h"
#include "core/notation/printing.h"
#include "core/notation/syntax/skew_terms.h"

namespace frobscope::notation {
namespace {

std::vector<Formula> printFractions(const std::vector<MultivariateFraction>& fractions, const std::string& second) {
    std::vector<Formula> printed;
    printed.reserve(fractions.size());
    for (const MultivariateFraction& c : fractions)
        printed.push_back(print(c, second));
    return printed;
}

} // namespace

SkewPolynomial<MultivariateFraction> readSkewFractions(const Setting& setting, const Multivariate& ring,
                                                       std::string_view text, const std::string& second,
                                                       const Progress& progress) {
    const FiniteField::Scope scope(ring.field());
    // One row for each power of tau. The exponents of a term that was read are those of u, tau and the second letter.
    const auto rowsOf = [&](const Terms<NTL::ZZ_pE>& terms) {
        std::vector<std::vector<Multivariate::Term>> rows(degrees(terms)[1] + 1);
        for (const auto& [exponents, c] : terms)
            rows[exponents[1]].push_back({{exponents[0], exponents[2], 0, 0}, store(c)});
        return rows;
    };
    std::vector<MultivariateFraction> coefficients;
    for (const auto& part : readSkewTerms(setting, text, second, progress)) {
        const Multivariate denominator = ring.with(rowsOf(part.denominator)[0]);
        for (const std::vector<Multivariate::Term>& row : rowsOf(part.numerator)) {
            progress.poll();
            const Multivariate numerator = ring.with(row);
            const Multivariate common =
                gcd(numerator, denominator) * ring.constant(denominator.leadingTerm().coefficient);
            coefficients.push_back({numerator / common, denominator / common});
        }
    }
    return SkewPolynomial<MultivariateFraction>(std::move(coefficients));
}

Formula print(const Multivariate& f, const std::string& second) {
    const std::array<std::string, Multivariate::variables> names{"u", second, "e", "T"};
    std::vector<Multivariate::Term> terms = f.terms();
    std::ranges::stable_sort(terms, std::greater(), [](const Multivariate::Term& term) {
        return std::pair(term.exponents[VariableE], term.exponents[VariableW]);
    });
    std::string sum;
    for (const Multivariate::Term& term : terms) {
        std::string monomial;
        for (std::size_t i = 0; i < names.size(); ++i)
            if (const long exponent = term.exponents.at(i); exponent > 0)
                monomial.append("*")
                    .append(names.at(i))
                    .append(exponent > 1 ? "^" : "")
                    .append(exponent > 1 ? std::to_string(exponent) : "");
        const std::string c = print(f.field(), term.coefficient).plain();
        sum.append(sum.empty() ? "" : "+")
            .append(monomial.empty() ? c
                    : c == "1"       ? monomial.substr(1)
                                     : bracketedIf(c, "+") + monomial);
    }
    return Formula(sum.empty() ? "0" : sum);
}

Formula print(const MultivariateFraction& f, const std::string& second) {
    return printQuotient(print(f.numerator, second), print(f.denominator, second));
}

Formula print(const SkewPolynomial<MultivariateFraction>& f, const std::string& second) {
    return printSum(printFractions(f.coefficients(), second), "tau", TermOrder::Ascending);
}

Formula printInE(const std::vector<MultivariateFraction>& coefficients, const std::string& second) {
    return printSum(printFractions(coefficients, second), "e");
}

} // namespace frobscope::notation
