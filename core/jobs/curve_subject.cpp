#include "core/jobs/task_table.h"

namespace frobscope {

Subject curveSubject() {
    return {"curve", "Curve", "genus", 1, 12, 2, nullptr};
}

} // namespace frobscope
