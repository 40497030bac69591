#pragma once

#include "core/report/report.h"

namespace frobscope::report {

/// A report as it stands on paper, from top to bottom. PDF, HTML and LaTeX all set this and nothing else.
namespace outline {

struct Title {
    Text text;
};
struct Answer {
    Text text;
    Proof proof = Proof::Proved;
};
struct SectionHeading {
    Text text;
};
struct Figures {
    std::vector<const Figure*> figures;
    std::size_t firstNumber = 1;
};
struct References {
    std::vector<Text> entries;
};
struct Command {
    std::vector<std::string> lines; ///< Each but the last ends in a backslash, so they can be pasted as they stand.
};
using Piece = std::variant<Title, Answer, SectionHeading, Figures, Block, References, Command>;

} // namespace outline

/// A report with what its owner wrote about it.
struct NotedReport {
    const Report* report = nullptr;
    std::string note = {};
};

/// The reports must outlive it. Figures are numbered through all of them.
std::vector<outline::Piece> outlineOf(const std::vector<NotedReport>& reports);

} // namespace frobscope::report
