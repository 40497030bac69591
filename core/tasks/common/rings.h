#pragma once

#include "core/report/figure.h"

#include <functional>

namespace frobscope::tasks {

// What the reports on rings of endomorphisms share.

struct ChainLink {
    report::Key key;
    report::Text title;
    std::vector<report::Text> lines;
    bool computed = false; ///< The ring that was asked for.
    bool open = false;     ///< Known only within a range.
};

/// Rings from the smallest to the largest.
report::Figure chainFigure(const std::vector<ChainLink>& chain);
/// For a basis b_first = 1, b_(first+1), ...; coordinate(i, j, k) counts from 0. Of a large ring, the first corner.
report::Table multiplicationTable(long rank, long first,
                                  const std::function<notation::Formula(long, long, long)>& coordinate);
/// The sum of coordinate(k) b_(first+k), where b_first = 1.
notation::Formula combination(long rank, long first, const std::function<notation::Formula(long)>& coordinate);

template <class Values>
report::Text listOf(const Values& values) {
    report::Text list;
    for (const auto& value : values)
        list += (list.empty() ? report::Text() : ", ") + report::Text(value);
    return list;
}

} // namespace frobscope::tasks
