#pragma once

#include "core/report/figure.h"
#include "core/report/source_code.h"

#include <algorithm>
#include <functional>
#include <map>

namespace frobscope::report {

/// What an answer rests on.
enum class Proof {
    Proved,
    Probable,
    Undecided,
    Unfinished, ///< A partial result of a computation that is still running.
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
    std::string section;
    /// Job fields. In the same workspace the others stay, and an empty value clears one.
    std::map<std::string, std::string> fields;
};

/// One view of a result: a tab in the window, a section on paper.
struct Section {
    std::string name; ///< As in the task's list of views.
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
    Facts input; ///< What was understood, the modulus included.
    Text answer; ///< One sentence.
    Proof proof = Proof::Undecided;
    Facts summary = {}; ///< The main values, the method and what checked it: what a terminal prints.
    std::vector<Section> sections = {};
    std::map<Key, Detail> details = {};
    std::map<Key, Link> links = {}; ///< What a click on a mark or a row opens.
    std::vector<Text> references = {};
    std::string command = {}; ///< The shell command that reproduces the result.

    Constants constants = {};
    std::string version = {}; ///< Of the program that computed it.

    /// All that it says in words and tables, with formulas in linear notation.
    [[nodiscard]] std::string plainText() const;
    /// Null if there is none of that name.
    [[nodiscard]] const Section* section(std::string_view name) const;
    [[nodiscard]] const Figure* figure(std::string_view name) const;
};

} // namespace frobscope::report

// Compiled once, in lists.cpp.
extern template class std::vector<frobscope::report::Link>;
extern template class std::vector<frobscope::report::Section>;
