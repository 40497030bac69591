#pragma once

#include "core/report/figure.h"

#include <functional>

namespace frobscope {

// What the reports on rings of endomorphisms share.

struct ChainLink {
    Key key;
    Text title;
    std::vector<Text> lines;
    bool computed = false; ///< The ring that was asked for.
    bool open = false;     ///< Known only within a range.
};

/// Rings from the smallest to the largest.
Figure chainFigure(const std::vector<ChainLink>& chain);
/// For a basis b_first = 1, b_(first+1), ...; coordinate(i, j, k) counts from 0. Of a large ring, the first corner.
Table multiplicationTable(long rank, long first, const std::function<Formula(long, long, long)>& coordinate);
/// The sum of coordinate(k) b_(first+k), where b_first = 1.
Formula combination(long rank, long first, const std::function<Formula(long)>& coordinate);

template <class Values>
Text listOf(const Values& values) {
    Text list;
    for (const auto& value : values)
        list += (list.empty() ? Text() : ", ") + Text(value);
    return list;
}

} // namespace frobscope
