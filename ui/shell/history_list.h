#pragma once

#include "ui/workspaces/workspace.h"

#include <QListWidget>
#include <deque>

namespace frobscope {

/// The inputs that were answered, the latest first, each with its results.
class HistoryList : public QListWidget {
    Q_OBJECT
public:
    static constexpr std::size_t mostEntries = 100;
    static constexpr std::size_t usualBudget = std::size_t(256) << 20;

    /// The oldest entries go when all results take more than `budget` bytes. The latest always stays.
    explicit HistoryList(std::size_t budget = usualBudget);

    /// Adds an entry, or updates the one with the same input where it stands.
    void record(const Snapshot& snapshot);
    /// Highlights the entry that holds this computation, if any does.
    void highlight(const Computation* computation);

signals:
    void chosen(const frobscope::Snapshot& snapshot);

private:
    void trim();
    [[nodiscard]] std::size_t bytes() const;

    std::size_t budget_;
    std::deque<Snapshot> entries_; ///< One for each row.
};

} // namespace frobscope
