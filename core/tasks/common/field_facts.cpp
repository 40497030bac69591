#include "core/tasks/common/field_facts.h"

#include "core/notation/printing.h"

namespace frobscope {

Text describe(const FiniteField& field) {
    if (field.degree() == 1)
        return print(field);
    return Text::of("${} = FF_{}[a]/({})$", print(field), field.characteristic(), printModulus(field));
}

} // namespace frobscope
