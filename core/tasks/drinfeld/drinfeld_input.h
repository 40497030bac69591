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

/// From `phi`, with any constant term.
drinfeld::DrinfeldModule readAnyModule(const jobs::Job& job, const notation::Setting& setting,
                                       const Progress& progress);
/// From `q`, `modulus` and `phi`. \throws Unsupported unless it lies over F_q(u), with the constant term u.
drinfeld::DrinfeldModule readModule(const jobs::Job& job, const Progress& progress);

/// From `l`: monic and irreducible.
drinfeld::TorsionPrime readTorsionPrime(const jobs::Job& job, const FiniteField& field, const Progress& progress);

/// For the tasks that take a module over a finite field: Sage's name for its generator, such as z3, stands for u.
notation::Setting settingOfFiniteModule(const jobs::Job& job, const Progress& progress);
/// From `place`, or else from that generator; not yet checked to be prime. Empty if there is neither.
std::optional<FqPolynomial> readPlace(const jobs::Job& job, const notation::Setting& setting, const Progress& progress);
/// False if `phi` is sure to need a place. It makes no field, so a form may ask at every keystroke.
bool mayImplyPlace(const QJsonObject& job);

/// A result that so far echoes the field and `phi`.
QJsonObject resultOn(const drinfeld::DrinfeldModule& module);

QJsonArray toJson(const FiniteField& field, const drinfeld::CharacteristicPolynomial& c);

} // namespace frobscope::tasks
