#pragma once

#include "core/report/blocks.h"

namespace frobscope::report {

enum class System { Sage, Pari, Magma };

/// The finite field that the formulas of a report live over, as printed. Empty if there is none.
struct Constants {
    std::string size;
    std::string modulus;
};

/// Lines that set up the field and the variables in that system, and leave the value of the formula in `f`. An equation
/// gives its left side less its right. Empty if the formula is no plain polynomial, fraction or number.
std::string sourceCode(const notation::Formula& formula, System system, const Constants& constants);
/// The same for a matrix of integers.
std::string sourceCode(const Matrix& matrix, System system);

} // namespace frobscope::report
