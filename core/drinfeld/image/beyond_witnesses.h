#pragma once

#include "core/drinfeld/image/galois_image.h"

namespace frobscope::drinfeld {

enum class ImageGoal {
    Exact,
    Verdict, ///< And the number of stable lines.
};

/// Takes stable lines, complex multiplication, invariant forms and resolvents in turn, while the goal is not reached.
/// \pre `image` holds at least the step of the determinant.
void proveBeyondWitnesses(GaloisImage& image, ImageGoal goal, Progress& progress);

} // namespace frobscope::drinfeld
