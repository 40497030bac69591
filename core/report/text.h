#pragma once

#include "core/algebra/integers/integers.h"
#include "core/notation/formula.h"

#include <concepts>
#include <initializer_list>
#include <string>
#include <vector>

namespace frobscope::report {

/// Prose with formulas in it. Whatever it is given stays text in every output.
class Text {
public:
    struct Span {
        enum class Kind { Prose, Math };
        Kind kind = Kind::Prose;
        std::string source; ///< For Math, that of a Formula.
        friend bool operator==(const Span&, const Span&) = default;
    };

    // Reports are full of texts: inline, these would make up much of the program and of the time to compile it.
    Text();
    Text(const Text& other);
    Text(Text&& other) noexcept;
    Text& operator=(const Text& other);
    Text& operator=(Text&& other) noexcept;
    ~Text();

    Text(const char* prose);
    Text(std::string prose);
    Text(const notation::Formula& formula);
    Text(const ZZ& integer) : Text(notation::Formula(decimal(integer))) {}
    template <std::integral Integer>
    Text(Integer integer) : Text(notation::Formula(std::to_string(integer))) {}

    /// In `pattern`, which is ours and never the user's, $...$ holds a Formula and each {} takes the next argument:
    /// `Text::of("The Jacobian has $L(1) = {}$ points over {}.", order, print(field))`.
    template <class... Arguments>
    static Text of(std::string_view pattern, const Arguments&... arguments) {
        return fill(pattern, {Text(arguments)...});
    }

    Text& operator+=(const Text& more);
    friend Text operator+(Text left, const Text& right) { return left += right; }
    friend bool operator==(const Text&, const Text&) = default;

    [[nodiscard]] bool empty() const { return spans_.empty(); }
    [[nodiscard]] const std::vector<Span>& spans() const { return spans_; }

    /// With formulas in linear notation: for copying and CSV.
    [[nodiscard]] std::string plain() const;
    [[nodiscard]] std::string unicode() const;
    [[nodiscard]] std::string html() const;
    /// In ASCII, for pdflatex with amssymb.
    [[nodiscard]] std::string latex() const;
    /// With each formula folded to about `length` characters.
    [[nodiscard]] Text folded(std::size_t length) const;

private:
    static Text fill(std::string_view pattern, std::initializer_list<Text> arguments);
    void append(Span::Kind kind, std::string source);

    std::vector<Span> spans_;
};

/// `value` with that many digits after the point, in any locale.
notation::Formula rounded(double value, int digits);

} // namespace frobscope::report

// Compiled once, in lists.cpp.
extern template class std::vector<frobscope::report::Text>;
