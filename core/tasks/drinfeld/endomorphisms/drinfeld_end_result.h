#pragma once

#include "core/drinfeld/endomorphisms/endomorphism_ring.h"

#include <QJsonObject>

namespace frobscope {

QJsonObject toJson(const EndomorphismRequest& request, const Endomorphisms& found);

} // namespace frobscope
