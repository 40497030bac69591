#include "core/zeta/statistics/family.h"

#include "core/base/batch_size.h"
#include "core/base/duration.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"
#include "core/zeta/statistics/sato_tate.h"
#include "core/zeta/zeta_function.h"

#include <cmath>
#include <set>

namespace frobscope::zeta {
namespace {

std::optional<weil::LPolynomial> memberAt(const FamilyRequest& request, long value, bool checked, Progress& progress) {
    const FiniteField& field = request.field;
    const auto equation = request.equationAt(FieldElement{ZZ(value)});
    const auto curve = equation ? curves::simplifyIfCurve(field, *equation, progress) : std::nullopt;
    if (!curve)
        return std::nullopt;
    if (checked)
        return zetaFunction(field, *equation, std::nullopt, progress).l;
    ZetaSteps steps;
    return runMethod(curve->model, chooseMethod(curve->model, field, std::nullopt), steps, progress)
        .extended(field.degree() / fieldOf(curve->model).degree(), progress);
}

/// From the last value of the field, which is likely to be of the general kind.
void requireInReach(const FamilyRequest& request, long count, const Progress& progress) {
    const auto equation = request.equationAt(FieldElement{request.field.size() - 1});
    const auto curve = equation ? curves::simplifyIfCurve(request.field, *equation, progress) : std::nullopt;
    if (!curve)
        return;
    const auto method = static_cast<std::size_t>(chooseMethod(curve->model, request.field, std::nullopt));
    if (const double seconds = static_cast<double>(count) * estimateMethods(curve->model)[method].seconds;
        seconds > SatoTateRequest::longestSeconds)
        throw LimitExceeded("All members would take about " + roughDuration(seconds) + ", and the limit is " +
                            roughDuration(SatoTateRequest::longestSeconds) + ". Run the family in shards.");
}

} // namespace

void runFamily(const FamilyRequest& request, FamilyValues& values, Progress& progress,
               const std::function<void()>& sofar) {
    const long count = request.shard.sizeAmong(NTL::conv<long>(request.field.size()));
    requireInReach(request, count, progress);
    progress.stage("Frobenius at each value");
    BatchSize batch(progress.threads(), 1 << 12);
    while (std::ssize(values) < count) {
        const long first = std::ssize(values);
        std::vector<std::optional<weil::LPolynomial>> found(std::min(batch.next(), count - first));
        parallelFor(progress, std::ssize(found), [&](long i) {
            Progress alone(progress, 1);
            const long k = first + i;
            found[i] =
                memberAt(request, request.shard.unit(k), (count - 1 - k) % FamilyRequest::checkedOneIn == 0, alone);
        });
        for (std::optional<weil::LPolynomial>& l : found)
            values.emplace_hint(values.end(), request.shard.unit(std::ssize(values)), std::move(l));
        progress.advance(static_cast<double>(values.size()) / static_cast<double>(count));
        sofar();
    }
}

FamilyStatistics::FamilyStatistics(const FamilyValues& values, long bins) : histogram(bins) {
    for (const auto& [value, l] : values)
        genus = std::max(genus, l ? l->genus() : 0);
    std::array<long double, 8> powerSums{};
    std::set<std::string> labels;
    for (const auto& [value, l] : values) {
        if (!l || l->genus() < genus) {
            degenerate.push_back(value);
            continue;
        }
        members.emplace_back(value, &*l);
        labels.insert(l->lmfdbLabel().value_or(""));
        const long q = NTL::conv<long>(l->q());
        const long trace = genus == 0 ? 0 : -NTL::conv<long>(l->coefficients()[1]);
        traceSum += trace;
        squareSum += trace * trace;
        long double power = 1;
        for (long double& sum : powerSums)
            sum += power *= static_cast<double>(trace) / std::sqrt(q);
        ++histogram[genus == 0 ? bins / 2 : traceBin(trace, q, genus, bins)];
        const long points = q + 1 - trace;
        for (const auto& [record, sign] : {std::pair{&most, 1}, {&fewest, -1}}) {
            if (record->at.empty() || sign * points > sign * record->points)
                *record = {points, {}};
            if (points == record->points)
                record->at.push_back(value);
        }
    }
    isogenyClasses = std::ssize(labels);
    for (const long double sum : powerSums)
        if (!members.empty())
            moments.push_back(static_cast<double>(sum / std::ssize(members)));
}

long traceBin(long trace, long q, long genus, long bins) {
    const __int128_t square = static_cast<__int128_t>(trace) * bins * trace * bins;
    const long root = NTL::SqrRoot(static_cast<long>(square / q));
    const long floor = trace >= 0 ? root : static_cast<__int128_t>(root) * root * q == square ? -root : -root - 1;
    return std::min(bins - 1, (floor + 2 * genus * bins) / (4 * genus));
}

} // namespace frobscope::zeta
