#pragma once

#include "core/drinfeld/drinfeld_module.h"
#include "core/drinfeld/reduction.h"
#include "core/jobs/job.h"
#include "core/jobs/task.h"

#include <QJsonArray>

// What the tasks on Drinfeld modules read and echo alike.
namespace frobscope {

Parameter phiParameter();

/// From `q`, `modulus` and `phi`.
DrinfeldModule readModule(const Job& job, const Progress& progress);

/// From `l`: monic and irreducible.
FqPolynomial readTorsionPrime(const Job& job, const FiniteField& field, const Progress& progress);

/// A result that so far echoes the field and `phi`.
QJsonObject resultOn(const DrinfeldModule& module);

QJsonArray toJson(const FiniteField& field, const CharacteristicPolynomial& c);

} // namespace frobscope
