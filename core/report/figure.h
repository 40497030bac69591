#pragma once

#include "core/report/blocks.h"

// What a figure shows, with no pixels, fonts or colours. Floating point here only draws.
namespace frobscope::report {

/// A place in the palette, which also fixes a marker shape or a dash pattern, so that nothing rests on colour alone.
struct Ink {
    static constexpr int guide = -1; ///< Grey: circles, bands and other backdrops.
    int index = 0;
};

struct Axis {
    Text title;
    double min = 0;
    double max = 1;
    bool integers = false;             ///< Ticks only at whole numbers.
    std::vector<Text> categories = {}; ///< If any, they label 0, 1, 2, ... and min and max are ignored.
};

struct Mark {
    double x = 0;
    double y = 0;
    Key key = {};
    Text tip = {};   ///< The tool tip.
    Text label = {}; ///< Drawn beside the mark, as "×2" for a double root.
};

struct Series {
    enum class Kind {
        Points,     ///< At most about 2,000: bin larger samples.
        Line,       ///< Through the marks in order.
        DashedLine, ///< For what theory predicts.
        Bars,       ///< On a category axis, several series stand side by side; else they touch, as a histogram.
        Band,       ///< Fills between the marks and `lower`.
    };
    Kind kind = Kind::Points;
    Text name; ///< In the legend, unless empty.
    Ink ink;
    std::vector<Mark> marks = {};
    std::vector<Mark> lower = {};
};

struct Plot {
    Axis x;
    Axis y;
    std::vector<Series> series = {};
    bool equalScales = false; ///< A unit is equally long on both axes, at every size and in every export.
};

struct HeatMap {
    struct Tile {
        int column = 0;
        int row = 0; ///< From the bottom.
        double value = 0;
        Key key = {};
        Text tip = {};
        Text label = {}; ///< Written on the tile in place of its value, where all labels fit.
    };

    Axis x; ///< Its categories are the columns; at most about 64.
    Axis y;
    Text valueTitle;
    std::vector<Tile> tiles = {}; ///< A tile that is not listed has the value 0.
};

struct Diagram {
    /// How a node is drawn: each tone has its own colour, outline and sign.
    enum class Tone {
        Neutral,
        Settled, ///< Ruled out, or a statement that is on.
        Open,
        Found,  ///< The surprise that the reader should see, such as a group that contains the image.
        Absent, ///< Does not apply.
    };
    struct Node {
        Key key;
        double x = 0; ///< On a grid whose unit cell holds one node; y grows downwards.
        double y = 0;
        Text title;
        std::vector<Text> lines = {}; ///< Smaller, below the title.
        Tone tone = Tone::Neutral;
        bool fresh = false; ///< Changed in this frame.
        Text tip = {};
        bool junction = false; ///< A dot where edges meet, as for "and".
    };
    struct Edge {
        std::size_t from = 0; ///< Positions in `nodes`.
        std::size_t to = 0;
        bool arrow = false;
        bool active = true; ///< Else drawn faintly.
    };
    struct LegendEntry {
        Tone tone = Tone::Neutral;
        Text meaning;
    };
    std::vector<Node> nodes;
    std::vector<Edge> edges = {};
    std::vector<LegendEntry> legend = {};
};

using Picture = std::variant<Plot, HeatMap, Diagram>;

struct Frame {
    Picture picture;
    Text label = {}; ///< What sets this frame apart, as "over F_49" or "after the place u + 1".
    Key key = {};    ///< Selected when the user steps here; selecting it steps here.
};

/// One way to look at a figure. The window offers a switch if there are several.
struct Aspect {
    Text name;
    std::vector<Frame> frames; ///< At least one.
};

struct Figure {
    /// How the user moves through the frames of an aspect.
    enum class Control {
        Slider,   ///< Rests on the first frame.
        Timeline, ///< Play, step and scrub; rests on the last frame.
    };
    FigureName name;
    Text title;
    Text caption;
    std::vector<Aspect> aspects; ///< At least one; all have equally many frames.
    Table data;                  ///< What the CSV export holds.
    Control control = Control::Slider;

    /// The frame shown at first, and in reports.
    [[nodiscard]] std::size_t restingFrame() const {
        return control == Control::Timeline ? aspects.front().frames.size() - 1 : 0;
    }
};

/// The `aspects` of a figure that has a single picture.
inline std::vector<Aspect> still(Picture picture) {
    return {Aspect{{}, {Frame{std::move(picture)}}}};
}

} // namespace frobscope::report

// Compiled once, in lists.cpp.
extern template class std::vector<frobscope::report::Mark>;
extern template class std::vector<frobscope::report::Series>;
extern template class std::vector<frobscope::report::HeatMap::Tile>;
extern template class std::vector<frobscope::report::Diagram::Node>;
extern template class std::vector<frobscope::report::Diagram::LegendEntry>;
extern template class std::vector<frobscope::report::Frame>;
extern template class std::vector<frobscope::report::Aspect>;
extern template class std::vector<frobscope::report::Figure>;
