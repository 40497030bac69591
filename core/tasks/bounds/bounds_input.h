#pragma once

#include "core/bounds/arguments/judge.h"
#include "core/bounds/classical_bounds.h"
#include "core/jobs/job.h"
#include "core/jobs/task.h"

namespace frobscope {

// What the tasks on point bounds read and write alike.

Parameter fieldSizeParameter();
Parameter genusParameter();
Parameter criteriaParameter();

/// \throws InvalidInput if it is no prime power; LimitExceeded above 2^40.
PrimePower readBoundedFieldSize(const std::string& text);
long readGenus(const Job& job);
Criteria readCriteria(const Job& job);
std::vector<ZZ> readIntegers(const Job& job, std::string_view name);

/// Puts q, g and the four bounds into a result.
void addClassicalBounds(QJsonObject& result, long q, long genus, const ClassicalBounds& bounds);

} // namespace frobscope
