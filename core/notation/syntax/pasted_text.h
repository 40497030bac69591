#pragma once

#include "core/notation/syntax/expression.h"
#include "core/notation/syntax/field_name.h"

namespace frobscope::notation {

/// A formula among the words that stand around it in a book, or in what Sage and Magma print.
struct PastedText {
    /// Takes off "... defined by", "over ...", "(mod p)", and a label such as "C:" or "T |-->".
    explicit PastedText(std::string_view text, Warn warn = {}, std::string generator = {});
    PastedText(std::string_view text, const Setting& setting) : PastedText(text, setting.warn, setting.generator) {}

    /// Takes off a leading "name =", if the name holds one of these and no arithmetic.
    void dropName(std::initializer_list<std::u32string_view> names);
    /// A part of `whole`, in which the name of the generator is one name however many letters it has.
    [[nodiscard]] Expression parsed(const SourceText& part) const;
    /// With each value in place of its letter; but a letter that `isTaken` keeps its meaning, with a warning.
    [[nodiscard]] Expression withValues(Expression expression, const Values& values,
                                        const std::function<bool(const std::string&)>& isTaken) const;
    void warn(const std::string& sentence) const;

    SourceText whole;
    SourceText formula;
    std::optional<FieldName> field;

private:
    Warn warn_;
    std::string generator_;
};

} // namespace frobscope::notation
