#include "tests/support/registry.h"

#include "core/base/errors.h"

#include <QTest>
#include <iostream>
#include <map>

namespace frobscope::test {
namespace {

std::map<std::string, TestFactory>& registry() {
    static std::map<std::string, TestFactory> factories;
    return factories;
}

} // namespace

bool registerTest(const char* name, TestFactory factory) noexcept {
    return registry().emplace(name, factory).second;
}

int runRegisteredTests(int argc, char** argv) {
    catchNtlErrors();

    QStringList arguments(argv, argv + argc);
    std::string only;
    if (arguments.size() > 1 && !arguments[1].startsWith('-'))
        only = arguments.takeAt(1).toStdString();
    arguments.append("-nocrashhandler"); // from the second class on, that handler would catch its own signal for ever
    int passed = 0;
    int failed = 0;
    for (const auto& [name, factory] : registry())
        if (only.empty() || only == name)
            ++(QTest::qExec(factory().get(), arguments) == 0 ? passed : failed);
    std::cout << "classes: " << passed << " passed, " << failed << " failed\n";
    return failed == 0 && passed > 0 ? 0 : 1;
}

} // namespace frobscope::test
