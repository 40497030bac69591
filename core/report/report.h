#pragma once

// Reports: a result for people, with no layout and no Qt. Each task in core/tasks builds one from its typed result. The
// window (ui/views, ui/plots), the terminal (app/terminal) and every export (ui/export) draw it, and know no task.
//
//   Report            the answer in a sentence, what it rests on, a summary, and
//     Section         one for each view: a tab in the window, a section on paper. It holds
//       Figure        aspects, each with frames, each a Plot, HeatMap or Diagram (figure.h);
//       Block         headings, paragraphs, facts, matrices and tables (blocks.h);
//     Detail, Link    what a click on a mark or a row tells, and where it leads.
//
//   text.h            prose with formulas, which stays text in HTML, LaTeX and CSV
//   name.h            the typed names that link views, figures, marks and rows
//   outline.h         the order of a report on paper, shared by PDF, HTML and LaTeX
//   csv.h, latex.h    a table in those formats
//   source_code.h     a formula as input for Sage, PARI/GP and Magma
//
// Documents store reports whole (core/jobs/files/report_json.cpp), so that they open without computing. A new member of
// these types needs a line there, and no enumerator or alternative may change its number.

#include "core/report/figure.h"
#include "core/report/source_code.h"

#include <algorithm>
#include <functional>
#include <map>

namespace frobscope::report {

/// What an answer rests on.
enum class Proof {
    Proved,
    Probable,   ///< With a bound on the chance of an error.
    Undecided,  ///< What is stated is proved, but part of the question is beyond the methods or their limits.
    Unfinished, ///< What is stated holds so far, but the search still runs, was cancelled or spent its budget.
};

std::string_view name(Proof proof);

/// What the side panel tells about a selected Key.
struct Detail {
    Text title;
    std::vector<Block> blocks;
};

/// Leads to a view of another input, in the window.
struct Link {
    Text label;
    ViewName view;
    /// Job fields. In the same workspace the others stay, and an empty value clears one.
    std::map<std::string, std::string> fields;
};

/// One view of a result: a tab in the window, a section on paper.
struct Section {
    ViewName name;
    Text title;
    std::vector<Figure> figures = {}; ///< The first is the main one.
    std::vector<Block> blocks = {};   ///< Beside the figures, or the whole page if there are none.
    std::optional<Table> table = {};  ///< A long table that sorts and is linked to the figures by its keys.
    std::vector<Link> links = {};
    bool wideBlocks = false; ///< The blocks matter more than the figures, and get more of the width.

    /// Whether a mark, tile, node, frame or row has it.
    [[nodiscard]] bool hasKey(const Key& key) const;
};

/// A result for people, with no layout. The window, the terminal and every export draw this and nothing else.
struct Report {
    Text title;
    Facts input;        ///< What was understood, the modulus included.
    Text answer;        ///< One sentence.
    Facts summary = {}; ///< The main values, the method and what checked it: what a terminal prints.
    std::vector<Section> sections = {};
    std::map<Key, Detail> details = {};
    std::map<Key, Link> links = {}; ///< What a click on a mark or a row opens.
    std::vector<Text> references = {};
    std::vector<Text> warnings = {}; ///< What the reader of the input guessed.
    // These four are set by the Outcome of a job, and by nothing else. So a partial report is always unfinished.
    Proof proof = Proof::Unfinished;
    std::string command = {}; ///< The shell command that reproduces the result.

    Constants constants = {};
    std::string version = {}; ///< Of the program that computed it.

    /// All that it says in words and tables, with formulas in linear notation.
    [[nodiscard]] std::string plainText() const;
    /// Null if there is none of that name.
    [[nodiscard]] const Section* section(const ViewName& name) const;
    [[nodiscard]] const Figure* figure(const FigureName& name) const;
};

} // namespace frobscope::report

// Compiled once, in lists.cpp.
extern template class std::vector<frobscope::report::Link>;
extern template class std::vector<frobscope::report::Section>;
