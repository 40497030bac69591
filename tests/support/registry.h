#pragma once

#include <QObject>
#include <memory>

namespace frobscope::test {

using TestFactory = std::unique_ptr<QObject> (*)();

bool registerTest(const char* name, TestFactory factory) noexcept;

/// Runs every registered class and prints the totals. If the first argument names a class, only that one runs; the
/// other arguments go to Qt Test.
int runRegisteredTests(int argc, char** argv);

} // namespace frobscope::test

/// Stands where QTEST_MAIN would, so that many test classes share one binary.
#define FROBSCOPE_TEST(Class)                                                                                          \
    static const bool registered##Class =                                                                              \
        frobscope::test::registerTest(#Class, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); });
