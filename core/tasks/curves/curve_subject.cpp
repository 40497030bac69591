#include "core/algebra/arithmetic.h"
#include "core/curves/hyperelliptic_curve.h"
#include "core/jobs/job.h"
#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace jobs;

namespace {

QJsonObject randomCurve(const Job& current, int genus, Progress& progress) {
    const FiniteField field = current.has("q") ? current.setting(progress).field : FiniteField::ofSize(ZZ(101));
    Random random(progress.seed());
    QJsonObject fields{
        {"curve", toJson(notation::printEquation(
                      field, curves::randomHyperellipticCurve(field, genus, random, progress).equation()))}};
    if (!current.has("q"))
        fields["q"] = toJson(field.size());
    return fields;
}

} // namespace

Subject curveSubject() {
    return {"curve", "Curve", "genus", 1, 12, 2, randomCurve};
}

} // namespace frobscope::tasks
