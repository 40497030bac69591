#pragma once

#include "core/algebra/fields/definition_field.h"
#include "core/notation/formula.h"
#include "core/notation/setting.h"

namespace frobscope::notation {

/// A polynomial in X and Y over the functions of x and y; these four become the variables e, T, u and w. With
/// `constant`, a polynomial in x and y over F_q, which become e and T.
MultivariateFraction readIdealGenerator(const Setting& setting, std::string_view text, bool constant,
                                        const Progress& progress);

} // namespace frobscope::notation
