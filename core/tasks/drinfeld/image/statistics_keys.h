#pragma once

#include "core/report/blocks.h"
#include "core/tasks/names.h"

// What links the rows of the table of places to the figures of the statistics.
namespace frobscope::tasks {

inline report::Key keyOfOrder(const ZZ& order) {
    return keys::order(decimal(order));
}

/// Cuts F_l, in standard order, into at most 32 stretches for the map of traces and determinants.
class TileGrid {
public:
    explicit TileGrid(const ZZ& size) : size_(size), tiles_(size <= mostTiles ? NTL::conv<int>(size) : mostTiles) {}

    [[nodiscard]] int tiles() const { return tiles_; }
    /// Whether each tile is one pair of elements.
    [[nodiscard]] bool isExact() const { return size_ <= mostTiles; }
    [[nodiscard]] int tileOf(const ZZ& index) const { return NTL::conv<int>(index * tiles_ / size_); }
    [[nodiscard]] report::Key keyOf(const ZZ& trace, const ZZ& determinant) const {
        return keys::tile(tileOf(trace) * tiles_ + tileOf(determinant));
    }

private:
    static constexpr int mostTiles = 32;
    ZZ size_;
    int tiles_;
};

} // namespace frobscope::tasks
