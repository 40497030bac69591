#pragma once

#include "core/jobs/task.h"

class QAction;
class QMenu;

namespace frobscope::ui {

struct Example {
    report::Text name;
    report::Text why;
    QJsonObject fields;
    report::ViewName view; ///< To open on; the first if empty.
    QString group = {};    ///< The submenu that it is in, if any.
};

/// From :/examples/SUBJECT.json. The first is the one that the workspace opens on.
std::vector<Example> examplesOf(const jobs::Subject& subject);

/// Adds an entry of two lines: the name, and why the example is interesting.
QAction* addExample(QMenu& menu, const Example& example);

} // namespace frobscope::ui
