#pragma once

#include "core/drinfeld/endomorphisms/endomorphism_ring.h"

namespace frobscope::drinfeld {

/// \pre The request has a place.
Endomorphisms endomorphismsOverFiniteField(const EndomorphismRequest& request, Progress& progress);

} // namespace frobscope::drinfeld
