#pragma once

#include "core/notation/syntax/pasted_text.h"

#include <NTL/ZZ_pE.h>

namespace frobscope::notation {

/// What stands for an element of F_q in one text. Each warns where its meaning rests on a convention that the writer
/// may not share. The values need an open Scope, and the arguments must outlive the object.
class FieldLetters {
public:
    /// \throws InvalidInput if the text names a field that is neither this one nor its prime field.
    FieldLetters(const Setting& setting, const PastedText& text);

    /// Of the generator itself.
    [[nodiscard]] const std::set<std::string>& generatorNames() const { return generatorNames_; }
    /// Whether it is one of those, or Sage's name for the generator of a subfield.
    [[nodiscard]] bool has(const std::string& name) const;
    /// Whether it is a name that no parameter may have: one of those, but for the letter of the modulus and w.
    [[nodiscard]] bool reserves(const std::string& name) const;
    /// For a name that is read as `role` instead, such as "a coordinate". Warns if it is the letter of the modulus.
    /// \throws SyntaxError if the text itself calls the generator so.
    void noteOtherUse(const std::string& name, const std::string& role) const;

    /// \pre has(name.text)
    [[nodiscard]] NTL::ZZ_pE valueOfName(const Expression& name) const;
    /// An integer; but over F_(2^n) the bits of a hexadecimal number are its coefficients in the generator.
    [[nodiscard]] NTL::ZZ_pE valueOfNumber(const Expression& number) const;
    /// The root of Conway's polynomial that generates the subfield of that size. \throws InvalidInput
    [[nodiscard]] NTL::ZZ_pE conwayRoot(const ZZ& size, const TextSpan& span) const;

private:
    [[nodiscard]] bool hasConwayModulus() const;

    const Setting& setting_;
    const PastedText& text_;
    std::set<std::string> generatorNames_;
};

/// The n of Sage's name zn for the generator of a field of degree n; 0 for any other name.
long sageDegree(const std::string& name);

/// A polynomial over F_p in any one letter, which `letter` receives; or a list of coefficients, constant first; or for
/// p = 2 their bits in hexadecimal.
NTL::ZZX readModulus(const ZZ& p, const PastedText& text, const SourceText& part, std::string& letter,
                     const Progress& progress);

} // namespace frobscope::notation
