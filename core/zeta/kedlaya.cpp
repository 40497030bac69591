#include "core/zeta/kedlaya.h"

#include "core/base/errors.h"

#include <limits>

namespace frobscope {

PadicFrobenius kedlaya(const SuperellipticCurve& /*curve*/, Progress& /*progress*/) {
    throw Unsupported("Kedlaya's algorithm is not built yet.");
}

double kedlayaSeconds(const SuperellipticCurve& /*curve*/) {
    return std::numeric_limits<double>::infinity();
}

} // namespace frobscope
