#include "core/report/text.h"

#include "core/base/errors.h"
#include "core/notation/latex_text.h"

#include <array>
#include <charconv>

namespace frobscope::report {

using namespace notation;

namespace {

using Kind = Text::Span::Kind;

template <class Prose, class Math>
std::string join(const std::vector<Text::Span>& spans, const Prose& prose, const Math& math) {
    std::string joined;
    for (const Text::Span& span : spans)
        joined += span.kind == Kind::Math ? math(Formula(span.source)) : prose(span.source);
    return joined;
}

std::string unchanged(const std::string& prose) {
    return prose;
}

} // namespace

Text::Text() = default;
Text::Text(const Text& other) = default;
Text::Text(Text&& other) noexcept = default;
Text& Text::operator=(const Text& other) = default;
Text& Text::operator=(Text&& other) noexcept = default;
Text::~Text() = default;

Text::Text(const char* prose) : Text(std::string(prose)) {}

Text::Text(std::string prose) {
    append(Kind::Prose, std::move(prose));
}

Text::Text(const Formula& formula) {
    append(Kind::Math, formula.plain());
}

void Text::append(Kind kind, std::string source) {
    if (source.empty())
        return;
    if (kind == Kind::Prose && !spans_.empty() && spans_.back().kind == Kind::Prose)
        spans_.back().source += source;
    else
        spans_.push_back({kind, std::move(source)});
}

Text& Text::operator+=(const Text& more) {
    for (std::size_t i = 0, count = more.spans_.size(); i < count; ++i)
        append(more.spans_[i].kind, more.spans_[i].source);
    return *this;
}

Text Text::fill(std::string_view pattern, std::initializer_list<Text> arguments) {
    Text text;
    const Text* argument = arguments.begin();
    Kind kind = Kind::Prose;
    std::string pending;
    const auto flush = [&] {
        text.append(kind, std::move(pending));
        pending.clear();
    };
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        if (pattern[i] == '$') {
            flush();
            kind = kind == Kind::Prose ? Kind::Math : Kind::Prose;
        } else if (pattern.substr(i).starts_with("{}")) {
            ensure(argument != arguments.end(), "a sentence has an argument for each gap");
            if (kind == Kind::Math) {
                pending += argument->plain();
            } else {
                flush();
                text += *argument;
            }
            ++argument;
            ++i;
        } else {
            pending += pattern[i];
        }
    }
    ensure(argument == arguments.end() && kind == Kind::Prose, "a sentence uses its arguments and ends its formulas");
    flush();
    return text;
}

std::string Text::plain() const {
    return join(spans_, unchanged, [](const Formula& formula) { return formula.plain(); });
}

std::string Text::unicode() const {
    return join(spans_, unchanged, [](const Formula& formula) { return formula.unicode(); });
}

std::string Text::html() const {
    return join(spans_, escapeHtml, [](const Formula& formula) { return formula.html(); });
}

std::string Text::latex() const {
    return join(spans_, escapeLatex, [](const Formula& formula) { return "$" + formula.latex() + "$"; });
}

Text Text::folded(std::size_t length) const {
    Text text = *this;
    for (Span& span : text.spans_)
        if (span.kind == Kind::Math)
            span.source = Formula(span.source).folded(length).plain();
    return text;
}

Formula rounded(double value, int digits) {
    std::array<char, 400> buffer{};
    const auto end = std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::fixed, digits);
    std::string printed(buffer.data(), end.ptr);
    if (printed.starts_with('-') && printed.find_first_not_of("-0.") == std::string::npos)
        printed.erase(0, 1);
    return Formula(printed);
}

} // namespace frobscope::report
