#pragma once

#include "core/algebra/fields/finite_field.h"

#include <NTL/ZZX.h>
#include <vector>

namespace frobscope::zeta {

/// What a p-adic method finds: L(t) modulo p^N, and the matrix that it came from.
struct PadicFrobenius {
    long precision = 0;        ///< N.
    std::vector<ZZ> residues;  ///< a_0, ..., a_g modulo p^N, from 0 to p^N - 1.
    long workingPrecision = 0; ///< The most p-adic digits that the computation carried.

    /// p^scale times the p-th power Frobenius on the method's basis, the images being the columns: matrix[row][column].
    /// The entries are right modulo p^matrixPrecision. They are polynomials in a root of `liftedModulus`.
    std::vector<std::vector<NTL::ZZX>> matrix;
    long scale = 0;
    long matrixPrecision = 0;
    NTL::ZZX liftedModulus;
};

/// The least N with p^N > 4g q^(k/2) / k for k = 1, ..., g. Then L modulo p^N determines L: given a_1, ...,
/// a_(k-1), Newton's identity fixes the k-th trace modulo k p^N, and that trace is at most 2g q^(k/2) in size.
long zetaPrecision(const FiniteField& field, long genus);

} // namespace frobscope::zeta
