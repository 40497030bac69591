#include "ui/model/computation.h"

#include "core/jobs/run_job.h"

namespace frobscope::ui {

using namespace report;

namespace {

/// What a cell, mark or node takes beside its characters: its own fields and the heap blocks of its texts.
constexpr std::size_t itemBytes = 160;

std::size_t bytesOf(const Text& text) {
    std::size_t bytes = itemBytes;
    for (const Text::Span& span : text.spans())
        bytes += sizeof(span) + span.source.size();
    return bytes;
}

std::size_t bytesOf(const Table& table) {
    std::size_t bytes = 0;
    for (const Row& row : table.rows)
        for (const Cell& cell : row.cells)
            bytes += bytesOf(cell.text);
    return bytes;
}

std::size_t bytesOf(const std::vector<Block>& blocks) {
    std::size_t bytes = blocks.size() * itemBytes;
    for (const Block& block : blocks) {
        if (const auto* table = std::get_if<Table>(&block))
            bytes += bytesOf(*table);
        else if (const auto* facts = std::get_if<Facts>(&block))
            for (const Fact& fact : *facts)
                bytes += bytesOf(fact.value);
        else if (const auto* matrix = std::get_if<Matrix>(&block))
            for (const auto& row : matrix->rows)
                for (const notation::Formula& entry : row)
                    bytes += sizeof(entry) + entry.plain().size();
    }
    return bytes;
}

std::size_t bytesOf(const Picture& picture) {
    std::size_t bytes = 0;
    if (const auto* plot = std::get_if<Plot>(&picture))
        for (const Series& series : plot->series)
            for (const Mark& mark : series.marks)
                bytes += bytesOf(mark.tip);
    else if (const auto* map = std::get_if<HeatMap>(&picture))
        for (const HeatMap::Tile& tile : map->tiles)
            bytes += bytesOf(tile.tip);
    else
        for (const Diagram::Node& node : std::get<Diagram>(picture).nodes)
            bytes += bytesOf(node.tip) + (1 + node.lines.size()) * itemBytes;
    return bytes;
}

std::size_t bytesOf(const Report& report) {
    std::size_t bytes = bytesOf(report.answer);
    for (const auto& [key, detail] : report.details)
        bytes += bytesOf(detail.title) + bytesOf(detail.blocks);
    for (const Section& section : report.sections) {
        bytes += bytesOf(section.blocks) + (section.table ? bytesOf(*section.table) : 0);
        for (const Figure& figure : section.figures) {
            bytes += bytesOf(figure.data);
            for (const Aspect& aspect : figure.aspects)
                for (const Frame& frame : aspect.frames)
                    bytes += bytesOf(frame.picture);
        }
    }
    return bytes;
}

} // namespace

Computation::Computation(QJsonObject job, std::function<void()> changed)
    : job_(std::move(job)), changed_(std::move(changed)) {
    // The thread only passes `this` back: it is used in callbacks alone, which end with worker_.
    const auto work = [this, job = job_](Progress& progress, const Worker::Post& post) -> Worker::Callback {
        const jobs::Outcome outcome = jobs::runJob(job, progress, [&](Report partial) {
            post([this, report = std::make_shared<const Report>(std::move(partial))] {
                become(State::Running, report);
            });
        });
        const auto report = std::make_shared<const Report>(outcome.report());
        return [this, report, result = outcome.result(), bytes = bytesOf(*report)] {
            bytes_ = bytes;
            result_ = result;
            become(State::Finished, report);
        };
    };
    worker_.start(work, [this](const Error& error) {
        error_ = error;
        become(State::Failed, nullptr);
    });
}

Computation::Computation(QJsonObject job, QJsonObject result, std::shared_ptr<const Report> report)
    : job_(std::move(job)), result_(std::move(result)), state_(State::Finished), report_(std::move(report)),
      bytes_(bytesOf(*report_)) {}

void Computation::cancel() {
    if (!running())
        return;
    worker_.cancel();
    state_ = State::Cancelled;
}

void Computation::become(State state, std::shared_ptr<const Report> report) {
    state_ = state;
    report_ = std::move(report);
    // A copy, since the listener may destroy this computation.
    const auto changed = changed_;
    changed();
}

} // namespace frobscope::ui
