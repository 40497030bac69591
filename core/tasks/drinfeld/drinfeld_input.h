#pragma once

#include "core/drinfeld/drinfeld_module.h"
#include "core/drinfeld/reduction.h"
#include "core/jobs/job.h"
#include "core/jobs/json.h"
#include "core/jobs/task.h"

#include <QJsonArray>

// What the tasks on Drinfeld modules read and echo alike.
namespace frobscope::tasks {

using jobs::toJson;

jobs::Parameter phiParameter();

/// From `q`, `modulus` and `phi`.
drinfeld::DrinfeldModule readModule(const jobs::Job& job, const Progress& progress);

/// From `l`: monic and irreducible.
drinfeld::TorsionPrime readTorsionPrime(const jobs::Job& job, const FiniteField& field, const Progress& progress);

/// A result that so far echoes the field and `phi`.
QJsonObject resultOn(const drinfeld::DrinfeldModule& module);

QJsonArray toJson(const FiniteField& field, const drinfeld::CharacteristicPolynomial& c);

} // namespace frobscope::tasks
