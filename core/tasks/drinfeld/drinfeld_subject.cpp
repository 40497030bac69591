#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/jobs/job.h"
#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace jobs;
using namespace notation;

namespace {

QJsonObject randomModule(const Job& current, int rank, Progress& progress) {
    const FiniteField field = current.has("q") ? current.setting(progress).field : FiniteField::ofSize(ZZ(3));
    Random random(progress.seed());
    std::vector<RationalFunction> phi{{FqPolynomial::fromCodes({0, 1})}};
    while (std::ssize(phi) <= rank)
        phi.push_back({randomPolynomial(field, random.between(1, 2), random)});
    // The place has a degree above that of l and of every coefficient, so it is good.
    QJsonObject fields{{"phi", toJson(print(field, SkewPolynomial<RationalFunction>(phi)))},
                       {"l", toJson(print(field, randomPrime(field, field.size() < 5 ? 2 : 1, random, progress), "T"))},
                       {"place", toJson(print(field, randomPrime(field, 3, random, progress), "u"))}};
    if (!current.has("q"))
        fields["q"] = toJson(field.size());
    return fields;
}

} // namespace

Subject drinfeldSubject() {
    return {"drinfeld", "Drinfeld module", "rank", 1, 8, 2, randomModule};
}

} // namespace frobscope::tasks
