#pragma once

#include "core/base/errors.h"
#include "core/base/random.h"
#include "core/report/report.h"
#include "tests/support/registry.h"

#include <QJsonObject>
#include <QTest>
#include <functional>
#include <span>

namespace frobscope::test {

/// A generator seeded from FROBSCOPE_TEST_SEED (default 1).
Random seededRandom();
/// `usual` times FROBSCOPE_TEST_MULTIPLIER (default 1): how often a random test repeats.
int rounds(int usual);

/// "1 -2 7" and back, so that failures print readable values.
std::vector<NTL::ZZ> integers(const QString& text);
QString text(std::span<const NTL::ZZ> integers);

/// The result of a job written as JSON; a refusal gives its error result.
QJsonObject resultOf(const QByteArray& job);
QJsonObject resultOf(const QJsonObject& job);
report::Report reportOf(const QJsonObject& job);

/// "code: message" of the Error that `body` throws, or "no error".
QString refusalOf(const std::function<void()>& body);

/// Adds a row for each case in tests/data/`file`, to the columns `job` and `expect` of a _data() slot.
void addReferenceCases(const QString& file);
/// Runs the current row of addReferenceCases(), and says where the result departs from it. Empty if nowhere.
QString referenceCaseMismatch();

} // namespace frobscope::test
