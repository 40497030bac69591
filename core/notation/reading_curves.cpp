#include "core/algebra/arithmetic.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/notation/curve_family.h"
#include "core/notation/reading.h"
#include "core/notation/syntax/curve_forms.h"
#include "core/notation/syntax/denominators.h"
#include "core/notation/syntax/expansion.h"

#include <algorithm>

namespace frobscope::notation {
namespace {

using Node = Expression::Kind;

/// Homogeneous if x and z have weight 1 and y has some positive weight, as hyperelliptic curves are often written.
template <class C>
bool isHomogeneous(const Terms<C>& terms, bool weighted) {
    const Exponents& first = terms.begin()->first;
    const auto excess = [&](const Exponents& e) { return e[0] + e[2] - first[0] - first[2]; };
    long weight = 1;
    for (const auto& term : terms)
        if (weighted && term.first[1] != first[1])
            weight = std::max(1L, excess(term.first) / (first[1] - term.first[1]));
    return std::ranges::all_of(
        terms, [&](const auto& term) { return excess(term.first) == weight * (first[1] - term.first[1]); });
}

template <class C>
bool hasCoordinates(const Terms<C>& terms) {
    const Exponents most = degrees(terms);
    return most[0] + most[1] + most[2] > 0;
}

/// The two or three names that are one letter with the numbers from 0 or 1, as x0, x1, x2; else none.
std::vector<std::string> numberedLetters(const std::set<std::string>& names) {
    for (const std::string& name : names) {
        std::vector<std::string> family;
        for (const char digit : {'0', '1', '2', '3'})
            if (const std::string member{name[0], digit}; names.contains(member))
                family.push_back(member);
        if (family.size() >= 2 && family.size() <= 3 && family[0][1] <= '1')
            return family;
    }
    return {};
}

/// Gives the letters of an equation their meanings, and multiplies it out. A letter is the first of these that applies:
/// x or y; z in a homogeneous equation; a; one with a value; the generator; a coordinate, if x and y do not
/// both occur.
template <class C>
class Coordinates {
public:
    Coordinates(const Expression& equation, const PastedText& text, const FieldLetters* constants, const Values& values,
                const Progress& progress)
        : text_(text), values_(values),
          progress_(progress), vocabulary_{
                                   {{"x", 0}, {"y", 1}, {"z", 2}, {"X", 0}, {"Y", 1}, {"Z", 2}},
                                   constants,
                                   {limits::curveDegree, limits::curveDegree, limits::curveDegree, limits::curveDegree},
                                   "x and y, or x, y and z",
                                   false,
                                   true} {
        Values early = values; // z must first have its chance to be a coordinate
        early.erase("z");
        equation_ = text.withValues(equation, early, [&](const std::string& name) {
            return vocabulary_.variables.contains(name) || (constants != nullptr && constants->reserves(name));
        });
        names_ = namesIn(equation_);
        if (isConstant("a"))
            vocabulary_.advice += ", and a or the letter of the modulus for the generator of the field";
        // Magma calls unnamed coordinates $.1, $.2 and $.3, and the unnamed generator $.1 as well.
        if (names_.contains("$.2"))
            vocabulary_.variables.insert({{"$.1", 0}, {"$.2", 1}, {"$.3", 2}});
    }

    /// Makes the letters that have no other meaning the variable 3, and returns them.
    std::vector<std::string> takeParameters() {
        std::vector<std::string> parameters;
        for (const std::string& name : names_)
            if (!vocabulary_.variables.contains(name) && !isConstant(name) && occurs(0) && occurs(1) &&
                !(isAsciiDigit(name.back()) && vocabulary_.variables.contains(name.substr(0, 1))))
                parameters.push_back(name);
        for (const std::string& name : parameters)
            vocabulary_.variables[name] = 3;
        return parameters;
    }

    Quotient<C> value() {
        if (const std::vector<std::string> family = numberedLetters(names_);
            !family.empty() && !occurs(0) && !occurs(1) && !occurs(2)) {
            for (int i = 0; i < std::ssize(family); ++i)
                vocabulary_.variables[family[i]] = i;
            return remarked(expanded());
        }
        std::vector<std::string> others;
        for (const std::string& name : names_)
            if (!vocabulary_.variables.contains(name) && !isConstant(name) && !isAsciiDigit(name.back()) &&
                name != "tau" && !(occurs(0) && occurs(1)))
                others.push_back(name);
        if (occurs(2) && others.empty())
            if (Quotient<C> f = expanded();
                f.numerator.empty() || (!hasCoordinates(f.denominator) && isHomogeneous(f.numerator, true)))
                return remarked(std::move(f));
        if (const auto z = values_.find("z"); z != values_.end()) {
            equation_ = text_.withValues(equation_, {*z}, [](const std::string&) { return false; });
            names_ = namesIn(equation_);
        }
        for (const char* z : {"z", "Z"})
            if (names_.contains(z) && (isConstant(z) || std::ssize(others) + occurs(0) + occurs(1) == 1)) {
                vocabulary_.variables.erase(z);
                if (!isConstant(z))
                    others.emplace_back(z);
            }
        const long coordinates = std::ssize(others) + occurs(0) + occurs(1) + occurs(2);
        return remarked(others.empty() || coordinates < 2 || coordinates > 3 ? expanded() : withOtherLetters(others));
    }

private:
    [[nodiscard]] bool isConstant(const std::string& name) const {
        return vocabulary_.constants != nullptr && vocabulary_.constants->has(name);
    }

    /// The names in the text of that coordinate.
    [[nodiscard]] std::vector<std::string> namesOf(int position) const {
        std::vector<std::string> found;
        for (const auto& [name, own] : vocabulary_.variables)
            if (own == position && names_.contains(name))
                found.push_back(name);
        return found;
    }
    [[nodiscard]] bool occurs(int position) const { return !namesOf(position).empty(); }
    [[nodiscard]] Quotient<C> expanded() const { return expand<C>(equation_, vocabulary_, text_, progress_); }

    /// They take the free places in alphabetical order; but of two alone, that of lower degree is y.
    Quotient<C> withOtherLetters(const std::vector<std::string>& others) {
        for (const std::string& name : others)
            vocabulary_.variables.emplace(name, !occurs(0) ? 0 : !occurs(1) ? 1 : 2);
        Quotient<C> f = expanded();
        if (const Exponents most = degrees(f.numerator); others.size() == 2 && !occurs(2) && most[0] < most[1]) {
            std::swap(vocabulary_.variables[others[0]], vocabulary_.variables[others[1]]);
            f = expanded();
        }
        std::string readings;
        for (const std::string& name : others)
            readings.append(readings.empty() ? name + " is read as the coordinate " : ", " + name + " as ")
                .append(1, "xyz"[vocabulary_.variables[name]]);
        text_.warn(readings + (names_.contains("a") && isConstant("a") ? "; a is the generator of the field." : "."));
        return f;
    }

    Quotient<C> remarked(Quotient<C> f) const {
        for (int position = 0; position < 3; ++position) {
            const std::vector<std::string> names = namesOf(position);
            if (names.size() > 1)
                text_.warn(names[0] + " and " + names[1] + " are read as the same coordinate.");
            for (const std::string& name : names)
                if (vocabulary_.constants != nullptr && name.size() == 1)
                    vocabulary_.constants->noteOtherUse(name, "a coordinate");
        }
        return f;
    }

    Expression equation_;
    const PastedText& text_;
    const Values& values_;
    const Progress& progress_;
    std::set<std::string> names_;
    Vocabulary vocabulary_;
};

/// \throws InvalidInput or SyntaxError unless f is an affine or a homogeneous equation.
template <class C>
void checkShape(const Quotient<C>& f, const Expression& expression, bool extensionField) {
    if (f.numerator.empty())
        return;
    const std::set<std::string> names = namesIn(expression);
    const Exponents most = degrees(f.numerator);
    if (extensionField && names.contains("$.2") && !names.contains("a") && !isHomogeneous(f.numerator, false))
        throw SyntaxError(
            "$.1 has two readings here: the coordinate x, or the generator of the field. Write x, y and a.",
            expression.span);
    if (expression.kind != Node::Equation && most[0] > 1 && most[1] + most[2] == 0)
        throw SyntaxError("This is a polynomial in x alone. For a curve, write y^2 = before it.", expression.span);
    if (most[2] + degrees(f.denominator)[2] == 0)
        return;
    if (hasCoordinates(f.denominator) || !isHomogeneous(f.numerator, true))
        throw InvalidInput(
            std::string("An equation in three coordinates must be a homogeneous polynomial.") +
                (extensionField ? " If z is the generator of the field, write a, or give the modulus in z." : ""),
            expression.span);
    if (most != Exponents{0, 0, 1} &&
        std::ranges::all_of(f.numerator, [](const auto& term) { return term.first[2] > 0; }))
        throw InvalidInput("The equation is reducible: its third coordinate divides it.", expression.span);
}

/// The coefficients of 1, y, y^2, ... of the affine equation.
template <class P>
std::vector<P> affineEquation(const Expression& expression, const PastedText& text, const FieldLetters* constants,
                              const Values& values, bool extensionField, const Progress& progress) {
    const auto f = Coordinates<typename P::coeff_type>(expression, text, constants, values, progress).value();
    checkShape(f, expression, extensionField);
    if (f.numerator.empty())
        return {};
    if (degrees(f.numerator) == Exponents{0, 0, 1}) // the line at infinity, seen in another chart
        return {P(), P(1)};
    return hasCoordinates(f.denominator) ? cleared(asRows<P>(f.numerator), asRows<P>(f.denominator), expression.span)
                                         : asRows<P>(f.numerator);
}

} // namespace

BivariatePolynomial readCurve(const Setting& setting, std::string_view text, const Progress& progress) {
    PastedText pasted(text, setting);
    const Expression equation = parseCurve(pasted);
    const FieldLetters constants(setting, pasted);
    const FiniteField::Scope scope(setting.field);
    return store(affineEquation<NTL::ZZ_pEX>(equation, pasted, &constants, setting.values, setting.field.degree() > 1,
                                             progress));
}

CurveFamily readCurveFamily(const Setting& setting, std::string_view text, const Progress& progress) {
    PastedText pasted(text, setting);
    const Expression equation = parseCurve(pasted);
    const FieldLetters constants(setting, pasted);
    const FiniteField::Scope scope(setting.field);
    Coordinates<NTL::ZZ_pE> coordinates(equation, pasted, &constants, setting.values, progress);
    const std::vector<std::string> parameters = coordinates.takeParameters();
    if (parameters.empty())
        throw InvalidInput(
            setting.values.empty()
                ? "A family needs an equation in x and y with one more letter, as the t in y^2 = x^3 + t*x + 1."
                : "A family needs a letter that has no value. Take one out of let.");
    if (parameters.size() > 1)
        throw InvalidInput("A family has one parameter, but " + abridged(parameters[0]) + " and " +
                           abridged(parameters[1]) + " are both free. Give all but one a value with let.");
    const Quotient<NTL::ZZ_pE> f = coordinates.value();
    checkShape(f, equation, setting.field.degree() > 1);
    const auto byParameter = [](const Terms<NTL::ZZ_pE>& terms) {
        std::vector<Terms<NTL::ZZ_pE>> parts(degrees(terms)[3] + 1);
        for (const auto& term : terms)
            parts[term.first[3]].insert(term);
        CurveFamily::ByParameter stored;
        for (const Terms<NTL::ZZ_pE>& part : parts)
            stored.push_back(store(asRows<NTL::ZZ_pEX>(part)));
        return stored;
    };
    return {setting.field, parameters[0], byParameter(f.numerator), byParameter(f.denominator)};
}

std::vector<NTL::ZZX> readRationalCurve(std::string_view text, const Progress& progress, const Warn& warn,
                                        const Values& values) {
    PastedText pasted(text, warn);
    const Expression equation = parseCurve(pasted);
    if (pasted.field)
        throw InvalidInput("The curve must be over the rational numbers, but the text names a finite field.",
                           pasted.field->span);
    std::vector<NTL::ZZX> rows = affineEquation<NTL::ZZX>(equation, pasted, nullptr, values, false, progress);
    ZZ common;
    for (const NTL::ZZX& row : rows)
        common = NTL::GCD(common, NTL::content(row));
    for (NTL::ZZX& row : rows)
        row /= common;
    return rows;
}

} // namespace frobscope::notation
