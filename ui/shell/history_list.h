#pragma once

#include "core/jobs/files/document.h"
#include "ui/workspaces/workspace.h"

#include <QListWidget>
#include <deque>

namespace frobscope::ui {

/// The inputs that were answered, the latest first, each with its results and its note. This is what a document holds.
class HistoryList : public QListWidget {
    Q_OBJECT

public:
    static constexpr std::size_t mostEntries = 100;
    static constexpr std::size_t usualBudget = std::size_t(256) << 20;

    /// The oldest entries go when all results take more than `budget` bytes. The latest stays, as do those that have
    /// a note or are in the document's file.
    explicit HistoryList(std::size_t budget = usualBudget);

    /// Adds an entry, or updates the one with the same input where it stands.
    void record(const Snapshot& snapshot);
    /// Highlights the entry that holds this computation, if any does.
    void highlight(const Computation* computation);
    /// That of the highlighted entry; empty if there is none.
    [[nodiscard]] std::optional<QString> note() const;
    void setNote(const QString& note);

    /// Oldest first.
    [[nodiscard]] jobs::Document document() const;
    /// Replaces all entries, and chooses the latest.
    void load(const jobs::Document& document);
    /// The entries are in a file now, and must not be dropped.
    void keepAll();

signals:
    void chosen(const Snapshot& snapshot);
    /// The user has added to what a document would hold. Examples and lessons do not count.
    void modified();

private:
    void insert(const Snapshot& snapshot);
    void remove(int row);
    void trim();
    [[nodiscard]] std::size_t bytes() const;

    std::size_t budget_;
    std::deque<Snapshot> entries_; ///< One for each row.
};

} // namespace frobscope::ui
