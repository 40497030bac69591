#include "core/tasks/drinfeld/image/galois_report.h"

#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/proof_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace notation;
using namespace report;

namespace {

Text answerOf(const GaloisImage& image) {
    const Formula group = matrixGroup("GL", image.size);
    if (image.verdict == Verdict::Surjective)
        return Text::of("The Galois image is all of {}.", group);
    if (image.exact)
        return Text::of("The Galois image {}: it has order {}, and index {} in {}.", spoken(image.exact->type),
                        Text(image.exact->order).folded(20), Text(image.exact->index).folded(20), group);
    if (image.verdict == Verdict::Undecided)
        return Text::of("After {} places it is not decided whether the Galois image is all of {}.", image.placesTried(),
                        group);
    for (const Family family : families)
        if (image.status(family) == FamilyStatus::Contains && !isPsl(family, image.size))
            return Text::of("The Galois image is smaller than {}: projectively it lies in {}.", group, member(family));
    if (image.determinantIndex.arithmetic > 1)
        return Text::of("The Galois image is smaller than {}: its determinants have index {}.", group,
                        image.determinantIndex.arithmetic);
    return Text::of("The Galois image is smaller than {}, since {}.", group,
                    image.cm ? "the module has complex multiplication" : "it fixes a form of low degree");
}

Facts summaryOf(const GaloisImage& image) {
    const FiniteField& field = image.model.field();
    Facts facts{{"Verdict", spoken(image.verdict)}, {Text::of("Size of $FF_l$"), image.size.r}};
    if (image.exact) {
        facts.push_back({"Image", Text::of("order {}, index {}", image.exact->order, image.exact->index)});
        facts.push_back({"In PGL", Text::of("order {}", image.exact->projective.order())});
        facts.push_back({"Type", Text::of("it {}", spoken(image.exact->type))});
    }
    if (image.model.module().phi() != image.module.phi())
        facts.push_back({"Minimal model", print(field, image.model.module().phi())});
    if (image.j)
        facts.push_back({Text::of("$j$-invariant"), print(field, *image.j, "u")});
    facts.push_back({"CM", image.cm ? "yes" : "no"});
    facts.push_back({"Index of det", image.determinantIndex.arithmetic});
    if (image.stableLines)
        facts.push_back({"Stable lines", *image.stableLines});
    facts.push_back({"Places tried", image.placesTried()});
    if (image.exact)
        facts.push_back({"Proved by", spoken(image.exact->method)});
    return facts;
}

} // namespace

std::vector<Aspect> timeline(const GaloisImage& image, const std::function<Picture(std::size_t step)>& picture) {
    constexpr std::size_t mostIdleFrames = 30;
    const FiniteField& field = image.model.field();
    Aspect aspect;
    for (std::size_t i = 0; i < image.steps.size(); ++i) {
        const ProofStep& step = image.steps[i];
        if (!step.frobenius)
            aspect.frames.push_back({picture(i), Text::of("after {}", spoken(step.argument)), keys::stage(i)});
        else if (i <= mostIdleFrames || !step.fresh.empty() || i + 1 == image.steps.size())
            aspect.frames.push_back(
                {picture(i), Text::of("after the place {}", print(field, step.frobenius->place, "u").folded(30)),
                 keyOfPlace(field, step.frobenius->place)});
    }
    return {std::move(aspect)};
}

Report galoisReport(const GaloisImage& image, const std::optional<LevelImage>& level,
                    const FrobeniusStatistics* statistics) {
    Report report{"The Galois image of a Drinfeld module", moduleFacts(image.module), answerOf(image),
                  summaryOf(image)};
    report.input.push_back({"Prime", Text::of("$l = {}$", print(image.model.field(), image.l, "T"))});
    if (level) {
        const Formula shown = print(image.model.field(), level->level, "T");
        report.input.push_back({"Level", shown});
        report.answer += Text::of(" Modulo {}: {}.", shown.folded(40), spoken(level->verdict));
        report.summary.push_back(
            {"At the level", Text::of("{}. {}", spoken(level->verdict), reason(image.model.field(), *level))});
    }
    addSubgroups(report, image);
    if (image.cm)
        report.sections.back().links.push_back({"The reason: complex multiplication",
                                                views::endomorphisms,
                                                {{"reduce_at", ""}, {"extension", ""}, {"variables", ""}}});
    addSwitchingGraph(report, image);
    if (statistics != nullptr)
        addStatistics(report, image, *statistics);
    addPlaces(report, image, statistics);
    report.references = {gebhardtReference(),
                         "L. E. Dickson, Linear groups with an exposition of the Galois field theory, 1901."};
    return report;
}

} // namespace frobscope::tasks
