#pragma once

#include <string>
#include <string_view>

namespace frobscope::notation {

/// Mathematics for display, held in the linear notation that people type: "y^2 = x^5+(a+1)*x", "FF_(q^n)".
///
/// - `^` and `_` take one number, name or bracketed group. `*` is not drawn, except as a dot before a digit.
/// - Single letters are italic, longer names upright. Greek letters go by name (tau, phi, Delta), as do `ell`,
///   `infinity`, and FF, ZZ, QQ, PP for the blackboard capitals.
/// - `sqrt(...)`, `<=`, `>=`, `!=`, `==` (congruent), `->`, `+-` and `...` become their signs. Other characters stand
///   for themselves, so no source is an error and none can inject markup.
class Formula {
public:
    Formula() = default;
    explicit Formula(std::string source) : source_(std::move(source)) {}

    /// The linear notation. For polynomials this is what PARI/GP and Sage read.
    [[nodiscard]] const std::string& plain() const { return source_; }
    /// Uses only <i>, <sub> and <sup>, never nested, since Qt's rich text has one level of scripts.
    [[nodiscard]] std::string html() const;
    /// For math mode; needs amssymb.
    [[nodiscard]] std::string latex() const;
    /// For terminals, menus and other places without rich text: "y² = x⁵ + (a + 1)x".
    [[nodiscard]] std::string unicode() const;

    /// At most about `length` characters of source: the first and last terms or digits around an ellipsis.
    [[nodiscard]] Formula folded(std::size_t length) const;

    friend bool operator==(const Formula&, const Formula&) = default;

private:
    std::string source_;
};

std::string escapeHtml(std::string_view text);

} // namespace frobscope::notation
