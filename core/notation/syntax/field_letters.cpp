#include "core/notation/syntax/field_letters.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/notation/printing.h"
#include "core/notation/syntax/expansion.h"

namespace frobscope::notation {

using NTL::ZZ_pE;

FieldLetters::FieldLetters(const Setting& setting, const PastedText& text) : setting_(setting), text_(text) {
    const FiniteField& field = setting.field;
    const std::optional<FieldName>& named = text.field;
    const bool namesBase = named && setting.base && named->size == NTL::power(field.size(), setting.base->degree);
    if (named && !namesBase && named->size != field.size() && named->size != field.characteristic())
        throw InvalidInput("The text names a field of " + abridged(decimal(named->size)) +
                               " elements, but the field given has " + abridged(decimal(field.size())) + ".",
                           named->span);
    if (std::string letter;
        named && named->modulus && named->size == field.size() &&
        readModulus(field.characteristic(), text, *named->modulus, letter, Progress()) != field.modulus())
        throw InvalidInput("The text has a modulus of its own, but that of the field given is " +
                               abridged(printModulus(field).plain()) + ". Give the text's as the modulus.",
                           named->modulus->span());
    // Without a Conway polynomial, a prime field has the modulus a: reading a as 0 would hide a mistake.
    if (NTL::IsZero(field.modulus()[0]) != 0)
        return;
    generatorNames_ = {"a", "alpha", "$.1", setting.generator};
    if (field.degree() > 1)
        generatorNames_.insert(std::string("z").append(std::to_string(field.degree())));
    // Magma prints the size alone, and its users call the generator w.
    if (named && named->size == field.size())
        generatorNames_.insert(named->generator.empty() && field.degree() > 1 ? "w" : named->generator);
    generatorNames_.erase("");
}

bool FieldLetters::has(const std::string& name) const {
    const long degree = sageDegree(name);
    return generatorNames_.contains(name) || (degree > 1 && setting_.field.degree() % degree == 0);
}

bool FieldLetters::reserves(const std::string& name) const {
    return generatorNames_.contains(name) && (name == "a" || name == "alpha" || name == "$.1" || sageDegree(name) > 0 ||
                                              (text_.field && text_.field->generator == name));
}

void FieldLetters::noteOtherUse(const std::string& name, const std::string& role) const {
    if (text_.field && text_.field->generator == name && name != "z")
        throw SyntaxError(name + " has two readings here: " + role +
                              ", or the generator of the field, as the text names it. Write a for the generator.",
                          text_.field->span);
    // A modulus in x is usual, and says nothing on what the generator is called.
    if (generatorNames_.contains(name) && name != "x" && name != "X")
        text_.warn(name + " is read as " + role + ", not as the generator of the field. Write a for the generator.");
}

bool FieldLetters::hasConwayModulus() const {
    return conwayPolynomial(setting_.field.characteristic(), setting_.field.degree()) == setting_.field.modulus();
}

ZZ_pE FieldLetters::valueOfName(const Expression& name) const {
    const FiniteField& field = setting_.field;
    if (!generatorNames_.contains(name.text))
        return conwayRoot(NTL::power(field.characteristic(), sageDegree(name.text)), name.span);
    auto generator = NTL::conv<ZZ_pE>(NTL::ZZ_pX(NTL::INIT_MONO, 1));
    if (setting_.base && sageDegree(name.text) == 0)
        text_.warn(text_.whole.quote(name.span) + " is read as the generator of F_q; that of the base field is " +
                   setting_.base->generator + ".");
    if (setting_.ownModulus || (text_.field && text_.field->modulus))
        return generator;
    const bool ours = name.text == "a" || name.text == "alpha";
    const bool conwaysElsewhere = name.text == "$.1" || sageDegree(name.text) > 0;
    if (field.degree() == 1)
        text_.warn(text_.whole.quote(name.span) + " is read as " + decimal(store(generator).code) +
                   ", the least primitive root of this prime field.");
    else if (!ours && !(conwaysElsewhere && hasConwayModulus()))
        text_.warn("No modulus is given, so " + text_.whole.quote(name.span) + " is read as a root of " +
                   abridged(printModulus(field).plain()) +
                   ", the default. If it is another element, give its modulus.");
    return generator;
}

ZZ_pE FieldLetters::valueOfNumber(const Expression& number) const {
    const FiniteField& field = setting_.field;
    const ZZ value = integerValue(number);
    if (field.characteristic() != 2 || field.degree() == 1 || value < 2)
        return NTL::conv<ZZ_pE>(value);
    if (!number.isHexadecimal()) {
        if (NTL::IsOdd(value) != 0 && value < field.size())
            text_.warn(text_.whole.quote(number.span) +
                       " is read as an integer, and so as 1. To mean its bits, write it in hexadecimal.");
        return NTL::conv<ZZ_pE>(value);
    }
    if (value >= field.size())
        throw InvalidInput("This has " + std::to_string(NTL::NumBits(value)) +
                               " bits, but an element of the field has " + std::to_string(field.degree()) + ".",
                           number.span);
    text_.warn("The bits of a hexadecimal number are read as its coefficients in a root of " +
               abridged(printModulus(field).plain()) + (setting_.ownModulus ? "." : ", the default modulus."));
    return load<ZZ_pE>(FieldElement{value});
}

// Conway's polynomials are chosen so that the norm of a root, down to any subfield, is a root again.
ZZ_pE FieldLetters::conwayRoot(const ZZ& size, const TextSpan& span) const {
    const FiniteField& field = setting_.field;
    const ZZ& p = field.characteristic();
    const long degree = size > 1 ? valuation(size, p) : 0;
    if (degree == 0 || field.degree() % degree != 0 || size != NTL::power(p, degree))
        throw InvalidInput("This lies in a field of " + abridged(decimal(size)) +
                               " elements, which is no subfield of the "
                               "field given.",
                           span);
    if (const auto linear = conwayPolynomial(p, 1); linear && degree == 1)
        return NTL::conv<ZZ_pE>(-(*linear)[0]);
    if (!hasConwayModulus())
        throw InvalidInput(
            std::string("This is a root of Conway's polynomial, ") +
                (conwayPolynomial(p, field.degree())
                     ? "but the field has another modulus. Leave the modulus out."
                     : "which is not tabulated for this field. Give a modulus, and write a for its root."),
            span);
    return NTL::power(NTL::conv<ZZ_pE>(NTL::ZZ_pX(NTL::INIT_MONO, 1)), (field.size() - 1) / (size - 1));
}

long sageDegree(const std::string& name) {
    constexpr std::size_t longest = 5;
    const bool sage = name.size() > 1 && name.size() <= longest && name[0] == 'z' && isAsciiDigit(name[1]) &&
                      std::all_of(name.begin() + 1, name.end(), isAsciiDigit);
    return sage ? std::stol(name.substr(1)) : 0;
}

NTL::ZZX readModulus(const ZZ& p, const PastedText& text, const SourceText& part, std::string& letter,
                     const Progress& progress) {
    const FiniteField field = FiniteField::ofKnownPrime(p);
    const FiniteField::Scope scope(field);
    const Expression expression = text.parsed(part);
    FqPolynomial f;
    if (expression.isHexadecimal() && p == 2) {
        f = FqPolynomial::atIndex(integerValue(expression), p);
    } else {
        const bool list = expression.kind == Expression::Kind::List && expression.parts.size() > 1;
        const std::set<std::string> names = namesIn(expression);
        if (list && integerValue(expression.parts.back()) != 1)
            throw SyntaxError("A modulus as a list has its constant term first, and so must end in 1.",
                              expression.span);
        if (list && integerValue(expression.parts.front()) == 1)
            text.warn("The list for the modulus is read with its constant term first.");
        letter = names.empty() || list || names.contains("a") ? "a" : *names.begin();
        const Vocabulary vocabulary{{{letter, 0}}, nullptr, {limits::fieldDegree}, "a, or any other single one"};
        f = store(expandPolynomial(list ? polynomialIn(letter, expression.parts, expression.span) : expression,
                                   vocabulary, text, progress));
    }
    NTL::ZZX modulus;
    const FqPolynomial normal = monic(field, f);
    for (long i = normal.degree(); i >= 0; --i)
        NTL::SetCoeff(modulus, i, normal[i].code);
    return modulus;
}

} // namespace frobscope::notation
