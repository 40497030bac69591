#include "core/base/unicode.h"
#include "core/jobs/json.h"
#include "core/notation/reading.h"
#include "core/tasks/curves/curve_input.h"
#include "core/tasks/curves/sato_tate_report.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

#include <limits>

namespace frobscope::tasks {

using namespace groups;
using namespace jobs;
using namespace report;
using namespace zeta;

namespace {

SatoTateRequest readRequest(const Job& job) {
    constexpr long mostBitsOfEll = 256;
    SatoTateRequest request;
    (void)job.integer("bound"); // it is required
    request.bound = job.integerUpToLimit("bound", 2, SatoTateRequest::largestBound).value();
    request.bins = job.integerIn("bins", 1, 10000).value_or(request.bins);
    request.listed = job.integerUpToLimit("list", 0, std::numeric_limits<long>::max()).value_or(request.listed);
    if (std::min(request.listed, request.bound / 10) > SatoTateRequest::mostListed)
        blaming("list", [] { throw LimitExceeded("At most a million primes can be listed."); });
    if (job.has("ell"))
        request.ell = blaming("ell", [&] {
            ZZ ell = job.integer("ell");
            if (NTL::NumBits(ell) > mostBitsOfEll)
                throw LimitExceeded("The prime ell may have at most " + std::to_string(mostBitsOfEll) + " bits.");
            if (ell < 2 || !isPrime(ell))
                throw InvalidInput("The field ell must be a prime, and " + abridged(decimal(ell)) + " is not.");
            return ell;
        });
    request.full = job.flag("full") || request.ell;
    return request;
}

std::vector<NTL::ZZX> readEquation(const Job& job, const Progress& progress) {
    return job.read("curve", [&](const std::string& text) {
        return notation::readRationalCurve(text, progress, job.warn(), job.values());
    });
}

void addFullResult(QJsonObject& result, const SatoTate& found) {
    QJsonArray polynomials;
    for (const PrimeFrobenius& prime : found.listed)
        polynomials.append(QJsonArray{toJson(prime.p), toJson(prime.l.value().coefficients())});
    result["l_polynomials"] = polynomials;
    result["coefficient_sums"] = toJson(found.coefficientSums);
    result["angle_histogram"] = listToJson(found.angleHistogram);
    if (!found.request.ell)
        return;
    QJsonArray types;
    for (const auto& [type, count] : found.factorTypes) {
        QJsonArray factors;
        for (const auto& [degree, multiplicity] : type)
            factors.append(QJsonArray{toJson(degree), toJson(multiplicity)});
        types.append(QJsonObject{{"type", factors}, {"count", toJson(count)}});
    }
    result["factor_types"] = types;
}

QJsonObject resultOf(const RationalCurve& curve, const SatoTate& found) {
    QJsonArray traces;
    for (const PrimeFrobenius& prime : found.listed)
        traces.append(QJsonArray{toJson(prime.p), toJson(prime.trace)});
    QJsonArray moments;
    for (const double moment : found.moments())
        moments.append(moment);
    QJsonObject result{{"curve", toJson(printRationalEquation(curve.equation()))},
                       {"bound", toJson(found.request.bound)},
                       {"genus", toJson(found.genus)},
                       {"good_count", toJson(found.goodCount)},
                       {"bad_primes", listToJson(found.badPrimes)},
                       {"traces", traces},
                       {"trace_sum", toJson(found.traceSum)},
                       {"trace_square_sum", toJson(found.squareSum)},
                       {"zero_count", toJson(found.zeroCount)},
                       {"moments", moments},
                       {"histogram", listToJson(found.histogram)}};
    if (found.request.full)
        addFullResult(result, found);
    return result;
}

Text echoSatoTate(const Job& job, Progress& progress) {
    const notation::Formula equation = printRationalEquation(readEquation(job, progress));
    return Text::of("{} over $QQ$, at the primes up to {}", equation, readRequest(job).bound);
}

Outcome runSatoTate(const Job& job, Progress& progress, const PartialSink& partial) {
    std::vector<NTL::ZZX> equation = readEquation(job, progress);
    const SatoTateRequest request = readRequest(job);
    const auto curve =
        blaming("curve", [&] { return std::make_shared<const RationalCurve>(std::move(equation), progress); });
    const auto densitiesOf = [genus = curve->genus(), ell = request.ell](const Progress& within) {
        return ell ? symplecticTypeDensities(genus, *ell, within) : std::map<FactorType, Density>();
    };
    std::function<void(const SatoTate&)> show;
    if (partial)
        show = [&, densities = densitiesOf(progress)](const SatoTate& sofar) {
            partial(satoTateReport(*curve, sofar, densities));
        };
    const auto found = std::make_shared<const SatoTate>(satoTate(*curve, request, progress, show));
    return {curve->errorBound() ? Proof::Probable : Proof::Proved, resultOf(*curve, *found),
            [=] { return satoTateReport(*curve, *found, densitiesOf(Progress())); }, curve->errorBound().value_or(0)};
}

} // namespace

Task satoTateTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "sato_tate";
    task.summary = "Frobenius statistics of a curve over Q at all primes up to a bound";
    task.subject = "curve";
    task.parameters = {
        curveParameter(),
        {"bound", Kind::Integer, Role::Required, "Primes to", "take the primes up to this number, at most 2^32"},
        {"full", Kind::Boolean, Role::Optional, "All of L", "compute all of L at each prime, not only the trace"},
        {"ell", Kind::Integer, Role::Optional, Text::of("Factor modulo $ell$"),
         "count the factorisation types of Frobenius modulo this prime; implies full"},
        {"bins", Kind::Integer, Role::Optional, "Bins", "of the histograms, 1 to 10000 (default 40)"},
        {"list", Kind::Integer, Role::Optional, "Primes listed", "how many good primes to list (default 100)"},
    };
    const QJsonObject usual{{"bound", 10000}, {"ell", 3}, {"list", 300}};
    task.views = {{views::across, "Across primes", usual}, {views::primes, "Prime by prime", usual}};
    task.figures = {figures::traces, figures::angles, figures::factorTypes, figures::primes};
    task.examples = {"frobscope sato_tate --bound 100000 'y^2 + y = x^3 - x'",
                     "frobscope sato_tate --bound 1000 --ell 3 --json 'y^2 = x^5 - x + 1'"};
    task.echo = echoSatoTate;
    task.run = runSatoTate;
    return task;
}

} // namespace frobscope::tasks
