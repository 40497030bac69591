#pragma once

#include "core/drinfeld/endomorphisms/endomorphism_ring.h"
#include "core/jobs/json.h"

#include <QJsonObject>

namespace frobscope::tasks {

using jobs::toJson;

QJsonObject toJson(const drinfeld::EndomorphismRequest& request, const drinfeld::Endomorphisms& found);

} // namespace frobscope::tasks
