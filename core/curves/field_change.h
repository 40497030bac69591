#pragma once

#include "core/curves/curve_model.h"

namespace frobscope::curves {

/// The same curve over the field of that degree over its own, with the default modulus.
/// \pre p < 2^60. Cannot be cancelled: keep the larger field to a degree of about 64.
CurveModel extendScalars(const CurveModel& model, long degree);

/// A proper subfield of a field.
struct Subfield {
    FiniteField field;
    FiniteField ambient;
    FieldElement generator; ///< The generator of `field`, as an element of `ambient`.
};

struct Descent {
    CurveModel model;
    Subfield subfield;
};

/// The model over the field that its coefficients generate. Empty if that is no smaller.
std::optional<Descent> descend(const CurveModel& model, const Progress& progress);

} // namespace frobscope::curves
