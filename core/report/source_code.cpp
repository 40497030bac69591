#include "core/report/source_code.h"

#include "core/algebra/integers/integers.h"
#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/notation/syntax/expression.h"

#include <algorithm>
#include <functional>

namespace frobscope::report {

using namespace notation;

namespace {

constexpr const char* commutingTau = " Here tau only marks the coefficients: it commutes with them.\n";
constexpr const char* signs = "+-*/^() ";

std::string joined(const std::vector<std::string>& items, const char* separator) {
    std::string text;
    for (const std::string& item : items)
        text.append(text.empty() ? "" : separator).append(item);
    return text;
}

/// Without a label such as "L(t) =", and with an equation in x and y moved to one side.
std::string valueOf(const std::string& source) {
    const std::size_t equals = source.find(" = ");
    if (equals == std::string::npos)
        return source;
    const std::string left = source.substr(0, equals);
    const bool equation = left.find_first_of("xy") != std::string::npos && left.find('_') == std::string::npos;
    return equation ? left + " - (" + source.substr(equals + 3) + ")" : source.substr(equals + 3);
}

/// The letters, if all are variables of ours and every product is written out.
std::optional<std::vector<std::string>> variablesOf(const std::string& value) {
    static const std::vector<std::string> known{"X", "Y", "e", "x", "y", "t", "T", "u", "v", "w", "pi", "tau", "a"};
    std::set<std::string> found;
    bool afterOperand = false;
    long depth = 0;
    for (std::size_t at = 0; at < value.size();) {
        const std::size_t end = std::min(value.find_first_of(signs, at), value.size());
        const std::string word = value.substr(at, std::max(end - at, std::size_t(1)));
        const bool number = word.find_first_not_of("0123456789") == std::string::npos;
        if ((end > at && !number && std::ranges::count(known, word) == 0) ||
            (afterOperand && (end > at || word == "(")))
            return std::nullopt;
        depth += word == "(" ? 1 : word == ")" ? -1 : 0;
        if (depth < 0 || depth > limits::nesting)
            return std::nullopt;
        if (end > at && !number)
            found.insert(word);
        afterOperand = word == " " ? afterOperand : end > at || word == ")";
        at += word.size();
    }
    std::vector<std::string> variables;
    std::ranges::copy_if(known, std::back_inserter(variables),
                         [&](const std::string& name) { return found.contains(name); });
    return afterOperand && depth == 0 ? std::optional(variables) : std::nullopt;
}

/// The same sum with brackets around each 64 terms, each 64 of those, and so on, and likewise within brackets. Python
/// and PARI/GP parse a sum by recursion, and give up on a few thousand terms in a row. `at` moves past the sum.
std::string inGroups(const std::string& value, std::size_t& at) {
    constexpr std::size_t width = 64;
    std::vector<std::string> terms(1);
    for (char before = '('; at < value.size() && value[at] != ')';) {
        const char c = value[at++];
        if ((c == '+' || c == '-') && (before == ')' || std::isalnum(before) != 0))
            terms.emplace_back();
        terms.back() += c;
        before = c == ' ' ? before : c == '(' ? ')' : c;
        if (c == '(') {
            terms.back() += inGroups(value, at) + ")";
            ++at;
        }
    }
    while (terms.size() > width) {
        std::vector<std::string> groups;
        for (std::size_t first = 0; first < terms.size(); first += width) {
            std::string group =
                joined({terms.begin() + first, terms.begin() + std::min(first + width, terms.size())}, "");
            groups.push_back((first == 0 ? "(" : "+(") + group.substr(group[0] == '+' ? 1 : 0) + ")");
        }
        terms = std::move(groups);
    }
    return joined(terms, "");
}

/// With each run of letters or of digits replaced.
std::string withWords(const std::string& value, const std::function<std::string(const std::string&)>& replace) {
    std::string replaced;
    for (std::size_t at = 0; at < value.size();) {
        const std::size_t end = std::min(value.find_first_of(signs, at), value.size());
        replaced += end > at ? replace(value.substr(at, end - at)) : value.substr(at, 1);
        at = std::max(end, at + 1);
    }
    return replaced;
}

/// In PARI/GP 't is the variable, whatever value the user's t has.
std::string quotingVariables(const std::string& value, std::string_view except = "") {
    return withWords(value, [&](const std::string& word) {
        return std::isalpha(word[0]) != 0 && word != except ? "'" + word : word;
    });
}

/// Python refuses a literal of more than 4300 digits.
std::string quotingLongIntegers(const std::string& value) {
    constexpr std::size_t mostDigits = 4000;
    return withWords(value,
                     [](const std::string& word) { return word.size() > mostDigits ? "ZZ('" + word + "')" : word; });
}

struct Snippet {
    std::string value;
    std::vector<std::string> variables;
    bool skew = false;
    std::optional<PrimePower> field;
    Constants constants;
};

std::string inSage(Snippet s) {
    s.value = quotingLongIntegers(s.value);
    std::string code = !s.field ? "F = QQ\n"
                       : s.field->exponent == 1
                           ? "F = GF(" + s.constants.size + ")\n"
                           : "F.<a> = GF(" + s.constants.size + ", modulus=GF(" + decimal(s.field->prime) + ")['a']('" +
                                 s.constants.modulus + "'))\n";
    if (s.variables.empty() && !s.skew)
        return code + "f = F(" + s.value + ")\n";
    const std::string names = s.variables.empty() ? "u" : joined(s.variables, ", ");
    code += "R.<" + names + "> = PolynomialRing(F)\n";
    if (!s.skew || !s.field)
        return code + "f = " + s.value + "\n";
    code += "K = R.fraction_field()\ntau = polygen(K, 'tau')\nf = tau.parent()(" + s.value + ")\n";
    // To make a skew ring, Sage writes out u^q as a dense polynomial.
    constexpr long largestTwist = 10'000;
    if (fromDecimal(s.constants.size) > largestTwist)
        return code + "#" + commutingTau;
    return code + "S.<tau> = OrePolynomialRing(K, K.frobenius_endomorphism(F.degree()))\nf = S(f.list())\n";
}

std::string inPari(const Snippet& s) {
    if (!s.field)
        return "f = " + quotingVariables(s.value) + ";\n";
    const std::string unit = "Mod(1, " + decimal(s.field->prime) + ")";
    if (s.field->exponent == 1)
        return "f = " + unit + " * (" + quotingVariables(s.value) + ");\n";
    return "a = ffgen(" + unit + " * (" + quotingVariables(s.constants.modulus) + "), 'a);\nf = a^0 * (" +
           quotingVariables(s.value, "a") + ");\n";
}

std::string inMagma(Snippet s) {
    std::string code = !s.field                 ? "F := Rationals();\n"
                       : s.field->exponent == 1 ? "F := GF(" + s.constants.size + ");\n"
                                                : "P<a> := PolynomialRing(GF(" + decimal(s.field->prime) +
                                                      "));\nF<a> := ext<BaseRing(P) | " + s.constants.modulus + ">;\n";
    if (s.skew)
        s.variables.emplace_back("tau");
    if (s.variables.empty())
        return code + "f := F ! (" + s.value + ");\n";
    return code + "R<" + joined(s.variables, ", ") + "> := PolynomialRing(F" +
           (s.variables.size() > 1 ? ", " + std::to_string(s.variables.size()) : "") + ");\nf := " + s.value + ";\n";
}

} // namespace

std::string sourceCode(const Formula& formula, System system, const Constants& constants) {
    Snippet snippet{valueOf(formula.plain()), {}, false, {}, constants};
    const auto variables = variablesOf(snippet.value);
    if (!variables)
        return {};
    snippet.variables = *variables;
    std::size_t start = 0;
    snippet.value = inGroups(std::string(snippet.value), start);
    // Polynomials in t or pi, and numbers, are over Q.
    const bool overField =
        std::ranges::any_of(*variables, [](const std::string& name) { return name != "t" && name != "pi"; });
    if (overField && !constants.modulus.empty() &&
        constants.size.find_first_not_of("0123456789") == std::string::npos && !constants.size.empty())
        snippet.field = asPrimePower(fromDecimal(constants.size));
    if (snippet.field && snippet.field->exponent > 1)
        std::erase(snippet.variables, "a");
    snippet.skew = snippet.field && std::erase(snippet.variables, "tau") > 0;
    if (!variablesOf(constants.modulus.empty() ? "1" : constants.modulus))
        return {};
    if (system == System::Sage)
        return inSage(snippet);
    std::string code = system == System::Pari ? inPari(snippet) : inMagma(snippet);
    if (snippet.skew)
        code.append(system == System::Pari ? "\\\\" : "//").append(commutingTau);
    return code;
}

std::string sourceCode(const Matrix& matrix, System system) {
    std::vector<std::string> rows;
    for (const std::vector<Formula>& row : matrix.rows) {
        std::vector<std::string> entries;
        for (const Formula& entry : row)
            if (entries.emplace_back(entry.plain()).find_first_not_of("-0123456789") != std::string::npos)
                return {};
        rows.push_back(joined(entries, ", "));
    }
    if (system == System::Pari)
        return "f = Mat([" + joined(rows, "; ") + "]);\n";
    return (system == System::Sage ? "f = matrix([[" : "f := Matrix([[") + joined(rows, "], [") +
           (system == System::Sage ? "]])\n" : "]]);\n");
}

} // namespace frobscope::report
