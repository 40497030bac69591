#pragma once

#include "core/drinfeld/endomorphisms/generic_module.h"

namespace frobscope::drinfeld {

/// Alternates the search for a place that tells the modules apart with that for an isogeny; one of them ends.
/// \pre Both are over F_q(u), with the same constant term.
Isogenies isogenies(const GenericModule& phi, const GenericModule& psi, RandomPoints& points);

} // namespace frobscope::drinfeld
