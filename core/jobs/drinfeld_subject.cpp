#include "core/jobs/task_table.h"

namespace frobscope {

Subject drinfeldSubject() {
    return {"drinfeld", "Drinfeld module", "rank", 1, 8, 2, nullptr};
}

} // namespace frobscope
