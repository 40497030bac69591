#include "core/tasks/bounds/bounds_input.h"

#include "core/base/random.h"
#include "core/jobs/json.h"
#include "core/notation/reading.h"
#include "core/tasks/task_table.h"
#include "core/weil/weil_count.h"

#include <array>

namespace frobscope::tasks {

using namespace bounds;
using namespace jobs;
using namespace weil;

using Kind = Parameter::Kind;
using Role = Parameter::Role;

Parameter fieldSizeParameter() {
    return overFiniteField({}).front();
}

Parameter genusParameter() {
    return {"g", Kind::Integer, Role::Required, "Genus", "the genus, 0 to 60"};
}

Parameter criteriaParameter() {
    return {"criteria",
            Kind::Choice,
            Role::Optional,
            "Criteria",
            "all ten arguments, or resultant 1 alone as in Lauter's work",
            {"all", "lauter"}};
}

PrimePower readBoundedFieldSize(const std::string& text) {
    const ZZ q = notation::readFieldSize(text);
    PrimePower power = FiniteField::factorSize(q);
    if (q > NTL::power2_ZZ(WeilRequest::mostFieldBits))
        throw LimitExceeded("Here the field may have at most 2^" + std::to_string(WeilRequest::mostFieldBits) +
                            " elements.");
    return power;
}

long readGenus(const Job& job) {
    (void)job.integer("g"); // it is required
    return job.integerUpToLimit("g", 0, WeilRequest::largestGenus).value_or(0);
}

Criteria readCriteria(const Job& job) {
    return static_cast<Criteria>(job.choice("criteria", criteriaParameter().choices));
}

std::vector<ZZ> readIntegers(const Job& job, std::string_view name) {
    std::vector<ZZ> integers;
    for (const std::string& item : job.list(name))
        integers.push_back(Job({{toJson(name).toString(), toJson(item)}}).integer(name));
    return integers;
}

void addClassicalBounds(QJsonObject& result, long q, long genus, const ClassicalBounds& bounds) {
    for (const auto& [name, value] : {std::pair{"q", q},
                                      {"g", genus},
                                      {"weil", bounds.weil},
                                      {"serre", bounds.serre},
                                      {"ihara", bounds.ihara},
                                      {"oesterle", bounds.oesterle}})
        result[name] = toJson(value);
}

Subject boundsSubject() {
    return {"bounds", "Point bounds", "genus", 1, 12, 5, [](const Job&, int genus, Progress& progress) {
                constexpr std::array sizes{2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27, 32};
                return QJsonObject{{"q", sizes.at(Random(progress.seed()).below(std::ssize(sizes)))},
                                   {"g", genus},
                                   {"points", ""},
                                   {"h", ""}};
            }};
}

} // namespace frobscope::tasks
