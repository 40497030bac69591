#include "core/tasks/common/field_facts.h"

#include "core/notation/printing.h"

namespace frobscope::tasks {

using namespace notation;

report::Text describe(const FiniteField& field) {
    if (field.degree() == 1)
        return print(field);
    return report::Text::of("${} = FF_{}[a]/({})$", print(field), field.characteristic(), printModulus(field));
}

} // namespace frobscope::tasks
