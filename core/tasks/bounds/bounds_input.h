#pragma once

#include "core/bounds/arguments/judge.h"
#include "core/bounds/classical_bounds.h"
#include "core/jobs/job.h"
#include "core/jobs/task.h"

namespace frobscope::tasks {

// What the tasks on point bounds read and write alike.

jobs::Parameter fieldSizeParameter();
jobs::Parameter genusParameter();
jobs::Parameter criteriaParameter();

/// \throws InvalidInput if it is no prime power; LimitExceeded above 2^40.
PrimePower readBoundedFieldSize(const std::string& text);
long readGenus(const jobs::Job& job);
bounds::Criteria readCriteria(const jobs::Job& job);
std::vector<ZZ> readIntegers(const jobs::Job& job, std::string_view name);

/// Puts q, g and the four bounds into a result.
void addClassicalBounds(QJsonObject& result, long q, long genus, const bounds::ClassicalBounds& bounds);

} // namespace frobscope::tasks
