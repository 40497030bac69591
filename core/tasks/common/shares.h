#pragma once

#include "core/report/report.h"

// Observed frequencies beside the densities that theory predicts.
namespace frobscope::tasks {

double share(long count, long total);
report::Text percent(double value);

struct ShareChart {
    /// One group of bars: how often something was seen, and its density under each prediction.
    struct Group {
        report::Text label;
        report::Key key;
        long count = 0;
        std::vector<double> densities;
    };

    report::Text unit; ///< What is counted: "places".
    long total = 0;
    std::vector<report::Text> predictions; ///< The name of the group behind each.
    std::vector<Group> groups = {};

    /// `axis` says what the groups are.
    [[nodiscard]] report::Figure figure(report::FigureName name, report::Text title, report::Text caption,
                                        const report::Text& axis) const;
    [[nodiscard]] report::Detail detail(report::Text title, const Group& group) const;
    /// Keeps the most frequent groups, in their order, and adds one for all others unless nothing is left for it.
    void keepFrequent(std::size_t most);
};

} // namespace frobscope::tasks
