#pragma once

#include "app/arguments.h"

namespace frobscope::app {

/// `frobscope merge FILE...`: prints the result of the whole job from those of its shards.
ExitStatus runMerge(QStringList arguments);

} // namespace frobscope::app
