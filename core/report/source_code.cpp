#include "core/report/source_code.h"

#include "core/algebra/integers/integers.h"
#include "core/base/errors.h"
#include "core/notation/syntax/expression.h"

#include <algorithm>

namespace frobscope::report {

using namespace notation;

namespace {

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
    for (std::size_t at = 0; at < value.size();) {
        const std::size_t end = std::min(value.find_first_of("+-*/^() ", at), value.size());
        const std::string word = value.substr(at, std::max(end - at, std::size_t(1)));
        const bool number = word.find_first_not_of("0123456789") == std::string::npos;
        if ((end > at && !number && std::ranges::count(known, word) == 0) ||
            (afterOperand && (end > at || word == "(")))
            return std::nullopt;
        if (end > at && !number)
            found.insert(word);
        afterOperand = word == " " ? afterOperand : end > at || word == ")";
        at += word.size();
    }
    std::vector<std::string> variables;
    std::ranges::copy_if(known, std::back_inserter(variables),
                         [&](const std::string& name) { return found.contains(name); });
    return afterOperand ? std::optional(variables) : std::nullopt;
}

struct Setting {
    std::string value;
    std::vector<std::string> variables;
    bool skew = false;
    std::optional<PrimePower> field;
    Constants constants;
};

std::string inSage(const Setting& s) {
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
    return code +
           "K = R.fraction_field()\nS.<tau> = OrePolynomialRing(K, K.hom([g^F.order() for g in K.gens()]))\nf = S(" +
           s.value + ")\n";
}

std::string inPari(const Setting& s) {
    if (!s.field)
        return "f = " + s.value + ";\n";
    const std::string unit = "Mod(1, " + decimal(s.field->prime) + ")";
    return s.field->exponent == 1
               ? "f = " + unit + " * (" + s.value + ");\n"
               : "a = 'a; a = ffgen(" + unit + " * (" + s.constants.modulus + "), 'a);\nf = a^0 * (" + s.value + ");\n";
}

std::string inMagma(Setting s) {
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
    Setting setting{valueOf(formula.plain()), {}, false, {}, constants};
    const auto variables = variablesOf(setting.value);
    if (!variables)
        return {};
    setting.variables = *variables;
    // Polynomials in t or pi, and numbers, are over Q.
    const bool overField =
        std::ranges::any_of(*variables, [](const std::string& name) { return name != "t" && name != "pi"; });
    if (overField && !constants.modulus.empty() &&
        constants.size.find_first_not_of("0123456789") == std::string::npos && !constants.size.empty())
        setting.field = asPrimePower(fromDecimal(constants.size));
    if (setting.field && setting.field->exponent > 1)
        std::erase(setting.variables, "a");
    setting.skew = setting.field && std::erase(setting.variables, "tau") > 0;
    if (!variablesOf(constants.modulus.empty() ? "1" : constants.modulus))
        return {};
    if (system == System::Sage)
        return inSage(setting);
    std::string code = system == System::Pari ? inPari(setting) : inMagma(setting);
    if (setting.skew)
        code.append(system == System::Pari ? "\\\\" : "//")
            .append(" Here tau only marks the coefficients: it commutes with them.\n");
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
