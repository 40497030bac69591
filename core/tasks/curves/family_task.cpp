#include "core/jobs/files/checkpoint.h"
#include "core/jobs/json.h"
#include "core/jobs/shards.h"
#include "core/notation/printing.h"
#include "core/tasks/common/field_facts.h"
#include "core/tasks/curves/curve_input.h"
#include "core/tasks/curves/family_report.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"
#include "core/weil/weil_roots.h"

namespace frobscope::tasks {

using namespace jobs;
using namespace notation;
using namespace zeta;

namespace {

FamilyJob readFamilyJob(const Job& job, const Progress& progress) {
    const Setting& setting = job.setting(progress);
    if (setting.field.size() > FamilyRequest::largestField)
        blaming("q", [] { throw LimitExceeded("A family runs over a field of at most 2^20 elements."); });
    FamilyJob read{job.read("curve", [&](const std::string& text) { return readCurveFamily(setting, text, progress); }),
                   setting.values, readShard(job), job.has("shard")};
    read.bins = job.integerIn("bins", 1, 10000).value_or(read.bins);
    read.listed = job.integerIn("list", 0, std::numeric_limits<long>::max()).value_or(read.listed);
    return read;
}

/// The normal form of the job, and its shard.
QJsonObject familyStamp(const FamilyJob& job) {
    QJsonObject normal = resultOver(job.family.field);
    normal["task"] = "family";
    normal["curve"] = toJson(job.family.print());
    normal["bins"] = toJson(job.bins);
    normal["list"] = toJson(job.listed);
    QJsonObject result;
    stampResult(result, normal, job.shard);
    return result;
}

/// What a checkpoint or a merge needs: for each value in turn the label of its L, "" in genus 0, or null.
QJsonObject withClasses(QJsonObject result, const FamilyValues& values) {
    result["classes"] = mapped(values, [](const auto& value) {
        return value.second ? toJson(value.second->lmfdbLabel().value_or("")) : QJsonValue();
    });
    return result;
}

FamilyValues storedClasses(const FiniteField& field, const Shard& shard, const QJsonObject& stored) {
    FamilyValues values;
    for (const QJsonArray classes = stored["classes"].toArray(); const QJsonValue label : classes) {
        auto& l = values[shard.unit(std::ssize(values))];
        if (label == "")
            l = weil::LPolynomial::fromLowerHalf({field.characteristic(), field.degree()}, {ZZ(1)});
        else if (!label.isNull())
            l = weil::LPolynomial::fromLmfdbLabel(label.toString().toStdString());
        if (values.rbegin()->first >= field.size() ||
            !(label.isNull() || (l && l->q() == field.size() && rootsLieOnCircle(*l))))
            throw InvalidInput("A stored result is damaged: its classes are not those of curves over its field.");
    }
    return values;
}

Outcome familyOutcome(const FamilyJob& job, FamilyValues all) {
    const auto values = std::make_shared<const FamilyValues>(std::move(all));
    const FamilyStatistics found(*values, job.bins);
    const auto element = [&](long code) { return toJson(print(job.family.field, FieldElement{ZZ(code)})); };
    const auto record = [&](const FamilyStatistics::Record& best) -> QJsonValue {
        return best.at.empty() ? QJsonValue()
                               : QJsonObject{{"points", toJson(best.points)}, {"at", mapped(best.at, element)}};
    };
    QJsonObject result = job.sharded ? withClasses(familyStamp(job), *values) : familyStamp(job);
    for (const char* name : {"q", "modulus", "curve"})
        result[name] = result["job"].toObject().value(name);
    result["parameter"] = toJson(job.family.parameter);
    result["genus"] = toJson(found.genus);
    result["members"] = toJson(std::ssize(found.members));
    result["degenerate"] = mapped(found.degenerate, element);
    result["trace_sum"] = toJson(found.traceSum);
    result["trace_square_sum"] = toJson(found.squareSum);
    result["moments"] = mapped(found.moments, [](double moment) { return moment; });
    result["histogram"] = listToJson(found.histogram);
    result["isogeny_classes"] = toJson(found.isogenyClasses);
    result["most_points"] = record(found.most);
    result["fewest_points"] = record(found.fewest);
    result["rows"] = mapped(std::span(found.members).first(std::min(job.listed, std::ssize(found.members))),
                            [&](const auto& member) {
                                return QJsonArray{element(member.first), toJson(member.second->coefficients())};
                            });
    return {report::Proof::Proved, result, [job, values] { return familyReport(job, *values); }};
}

Outcome runFamilyJob(const Job& job, Progress& progress, const PartialSink& partial) {
    const FamilyJob read = readFamilyJob(job, progress);
    const FiniteField& field = read.family.field;
    Checkpoint* const checkpoint = job.checkpoint();
    FamilyValues values;
    if (checkpoint != nullptr)
        values = storedClasses(field, read.shard, checkpoint->resume(familyStamp(read)).value_or(QJsonObject()));
    runFamily({field, std::bind_front(&CurveFamily::at, &read.family), read.shard}, values, progress, [&] {
        const bool done = std::ssize(values) == read.shard.sizeAmong(NTL::conv<long>(field.size()));
        if (checkpoint != nullptr && (done || checkpoint->due()))
            checkpoint->save(withClasses(familyStamp(read), values));
        if (partial && !done)
            progress.offerPartialResult([&] { partial(familyReport(read, values)); });
    });
    return familyOutcome(read, std::move(values));
}

Outcome mergeFamily(const Job& job, const std::vector<QJsonObject>& results) {
    const FamilyJob read = readFamilyJob(job, Progress());
    FamilyValues values;
    for (Shard shard{0, std::ssize(results)}; shard.index < shard.count; ++shard.index)
        values.merge(storedClasses(read.family.field, shard, results[shard.index]));
    if (std::ssize(values) != read.family.field.size())
        throw InvalidInput("A shard is unfinished or damaged, or the family was not run in shards.");
    return familyOutcome(read, std::move(values));
}

} // namespace

Task familyTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "family";
    task.summary = "Frobenius on a curve with one parameter, at all its values in the field";
    task.subject = "curve";
    task.parameters = overFiniteField({
        curveParameter(),
        {"bins", Kind::Integer, Role::Optional, "Bins", "of the histogram, 1 to 10000 (default 40)"},
        {"list",
         Kind::Integer,
         Role::Optional,
         "Members listed",
         "how many members to list with their L (default 100)",
         {},
         "members"},
        shardParameter(),
    });
    task.views = {{views::family, "Family"}};
    task.figures = {figures::familyPoints, figures::familyCircle, figures::traces, figures::newtonPolygons};
    task.examples = {"frobscope family --q 101 'y^2 = x^5 + t*x + 1'",
                     "frobscope family --q 27 --let s=a --json 'y^2 = x^3 + t*x^2 + s'"};
    task.echo = [](const Job& job, Progress& progress) {
        const CurveFamily family = readFamilyJob(job, progress).family;
        return report::Text::of("{}, for each {} in {}", family.print(), Formula(family.parameter),
                                describe(family.field));
    };
    task.run = runFamilyJob;
    task.merge = mergeFamily;
    return task;
}

} // namespace frobscope::tasks
