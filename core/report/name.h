#pragma once

#include <string>

namespace frobscope::report {

/// What links two parts of a report, or a lesson to a report. Names of different kinds do not mix, and a bare string
/// is none: ours are listed in core/tasks/names.h, and others come only from files and the command line.
template <class Kind>
class Name {
public:
    Name() = default;
    explicit Name(std::string text) : text_(std::move(text)) {}

    /// As it is stored and typed.
    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] bool empty() const { return text_.empty(); }
    friend bool operator==(const Name&, const Name&) = default;
    friend bool operator<(const Name& a, const Name& b) { return a.text_ < b.text_; }

private:
    std::string text_;
};

/// Of a section of a report, and of the tab that shows it.
using ViewName = Name<struct OfView>;
/// Also for --figure and file names: "weil-circle".
using FigureName = Name<struct OfFigure>;
/// Of one selectable thing throughout a report, as "family:borel" or "place:12". Marks, cells, nodes and rows that
/// share a key are highlighted together. Empty for what cannot be selected.
using Key = Name<struct OfSelectable>;

} // namespace frobscope::report
