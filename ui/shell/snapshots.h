#pragma once

#include "core/jobs/files/document.h"
#include "core/jobs/files/lesson.h"
#include "ui/workspaces/workspace.h"

namespace frobscope::ui {

// Between what a workspace shows and what files hold.

jobs::Document::Entry entryOf(const Snapshot& snapshot);
/// With the stored results as finished computations.
Snapshot snapshotOf(const jobs::Document::Entry& entry);
/// Still to be computed. \pre The view exists.
Snapshot snapshotOf(const report::ViewName& view, const QJsonObject& inputs);
/// One step for each entry, which says its note.
jobs::Lesson lessonOf(const jobs::Document& document, const QString& title);

} // namespace frobscope::ui
