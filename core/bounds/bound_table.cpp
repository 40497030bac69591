#include "core/bounds/bound_table.h"

#include "core/base/parallel.h"

namespace frobscope::bounds {

BoundTable fillBoundTable(BoundTable table, Progress& progress, const std::function<void(const BoundTable&)>& show) {
    progress.stage("Filling the table");
    std::vector<BoundRequest> requests;
    for (long g = 1; g <= table.largestGenus; ++g)
        for (const PrimePower& q : table.fields) {
            progress.poll();
            const long size = requests.emplace_back(BoundRequest{q, g, table.criteria, table.budget, 0}).size();
            const ClassicalBounds classical(size, g);
            table.cells.push_back({size, g, classical, classical.least()});
        }
    std::mutex mutex;
    long done = 0;
    parallelFor(progress, std::ssize(requests), [&](long i) {
        Progress alone(progress, 1);
        const auto enter = [&](const PointBound& bound) {
            const std::scoped_lock lock(mutex);
            table.cells[i].upper = bound.upper;
            table.cells[i].finished = bound.witness.has_value();
            if (show)
                progress.offerPartialResult([&] { show(table); });
        };
        enter(pointBound(requests[i], alone, enter));
        const std::scoped_lock lock(mutex);
        progress.advance(static_cast<double>(++done) / static_cast<double>(requests.size()));
    });
    return table;
}

} // namespace frobscope::bounds
