#include "core/drinfeld/image/galois_image.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/base/errors.h"
#include "core/drinfeld/frobenius.h"
#include "core/drinfeld/image/beyond_witnesses.h"
#include "core/drinfeld/image/witness_places.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace frobscope::drinfeld {

using namespace groups;

namespace {

using Argument = ProofStep::Argument;

constexpr long largestShownJ = 1000;
constexpr long placesBeforeShortcut = 100;
constexpr long largestShortcutField = 9;

bool containsSpecialLinear(const GaloisImage& image) {
    return image.steps.back().on.hasAll(specialLinearCriterion(image.size));
}

/// This settles PSL(2), which contains the image exactly if all determinants are squares.
void useDeterminant(GaloisImage& image, const Progress& progress) {
    image.determinantIndex = image.model.determinantIndex(image.l, progress);
    const ZZ& index = image.determinantIndex.arithmetic;
    Statements proved = fieldStatements(image.size);
    proved.add(Statement::DeterminantOnto, index == 1);
    proved.add(Statement::NonsquareDeterminant, image.size.p != 2 && index % 2 == 1);
    for (const Family family : families)
        if (index % 2 == 0 && isPsl(family, image.size))
            image.markContained(family);
    image.addStep(Argument::Determinant, proved);
}

/// Over a small field the steps beyond witnesses cost less than the places still to try. If they leave nothing open,
/// their image replaces this one.
bool finishEarly(GaloisImage& image, Progress& progress) {
    GaloisImage trial = image;
    proveBeyondWitnesses(trial, ImageGoal::Exact, progress);
    const bool done = trial.exact && std::ranges::none_of(families, [&](Family family) {
                          return trial.status(family) == FamilyStatus::Open;
                      });
    if (done)
        image = std::move(trial);
    return done;
}

/// Returns whether the proof is complete.
bool useWitnesses(GaloisImage& image, long maxPlaces, Progress& progress) {
    const ResidueContext context(image.model.field(), progress);
    const ResidueField torsionField(context, image.l);
    const Classifier classifier(torsionField);
    const ZZ& index = image.determinantIndex.arithmetic;
    WitnessPlaces candidates(image.model.field(), progress);
    long generatedDegree = 1;
    for (long tried = 0; tried < maxPlaces && !containsSpecialLinear(image);) {
        progress.advance(static_cast<double>(tried) / static_cast<double>(maxPlaces));
        const Place place = candidates.next();
        const Reduction reduction(context, image.model.module(), place);
        if (place == image.l || !reduction.isGood())
            continue;
        ++tried;
        const CharacteristicPolynomial c = reduction.characteristicPolynomial();
        reduction.verify(c);
        const ClassInvariants found = invariantsModulo(torsionField, reduction, c);
        ensure(index == 1 || found.determinant.power((image.size.r - 1) / index) == torsionField.one(),
               "the determinant of Frobenius lies in the subgroup that was predicted");
        const ConjugacyClass conjugacy = classifier.classify(found.trace, found.determinant, found.scalar);
        if (generatedDegree < image.size.degree)
            generatedDegree = std::lcm(generatedDegree,
                                       degreeOverPrimeField(found.trace * found.trace * found.determinant.inverse()));
        Statements proved = observations(conjugacy, image.size);
        proved.add(Statement::TracesGenerate, generatedDegree == image.size.degree);
        image.addStep(Argument::Frobenius, proved,
                      PlaceClass{place, c, found.trace.lift(), found.determinant.lift(), conjugacy});
        if (tried == placesBeforeShortcut && image.size.r <= largestShortcutField && finishEarly(image, progress))
            return true;
    }
    return false;
}

} // namespace

std::string_view name(Verdict verdict) {
    return std::array{"surjective", "not_surjective", "undecided"}.at(static_cast<std::size_t>(verdict));
}

std::string_view name(FamilyStatus status) {
    return std::array{"absent", "excluded", "contains", "open"}.at(static_cast<std::size_t>(status));
}

std::string_view name(ImageType type) {
    return std::array{"full",  "contains_sl2", "scalar",   "split_cartan", "borel", "nonsplit_cartan",
                      "split", "nonsplit",     "subfield", "a4",           "s4",    "a5"}
        .at(static_cast<std::size_t>(type));
}

std::string_view name(ProofStep::Argument argument) {
    return std::array{"determinant",    "frobenius",  "transvections",
                      "stable_lines",   "characters", "complex_multiplication",
                      "invariant_form", "resolvents"}
        .at(static_cast<std::size_t>(argument));
}

void GaloisImage::addStep(Argument argument, Statements proved, std::optional<PlaceClass> frobenius) {
    const Statements before = steps.empty() ? Statements() : steps.back().on;
    const Statements on = closure(before | proved);
    steps.push_back({argument, on, on - before, std::move(frobenius)});
}

void GaloisImage::markContained(Family family) {
    std::optional<std::size_t>& step = containedAt[static_cast<std::size_t>(family)];
    step = step.value_or(steps.size());
}

void GaloisImage::setExact(ImageType type, const ZZ& order, ProjectiveGroup projective) {
    // G is an extension of det G by its part in SL(2).
    const ZZ determinants = (size.r - 1) / determinantIndex.arithmetic;
    ensure(order % determinants == 0 && size.projectiveGroupOrder() % (order / determinants) == 0 &&
               order % projective.order() == 0,
           "the order of the image fits its determinants");
    for (const ProofStep& step : steps)
        ensure(!step.frobenius || projective.meets(step.frobenius->conjugacy), "every Frobenius lies in the image");
    exact = {type, order, size.projectiveGroupOrder() * (size.r - 1) / order, std::move(projective),
             steps.back().argument};
}

void GaloisImage::conclude() {
    const ZZ& index = determinantIndex.arithmetic;
    // With complex multiplication G normalises a commutative algebra; only GL(2, F_2) does that.
    bool small = (cm && size.r > 2) || form.has_value();
    for (const Family family : families)
        small = small || (status(family) == FamilyStatus::Contains && !isPsl(family, size));
    if (steps.back().on.has(Statement::NotBorel))
        stableLines = ZZ(0);
    if (containsSpecialLinear(*this) && !exact) {
        ensure(!small, "an image that is proved small does not contain SL(2)");
        setExact(index == 1 ? ImageType::Full : ImageType::ContainsSl2,
                 size.projectiveGroupOrder() * (size.r - 1) / index,
                 index % 2 == 0 ? ProjectiveGroup::special(size) : ProjectiveGroup::whole(size));
    }
    verdict = exact && exact->index == 1    ? Verdict::Surjective
              : exact || index > 1 || small ? Verdict::NotSurjective
                                            : Verdict::Undecided;
}

std::optional<std::size_t> GaloisImage::settledAt(Family family) const {
    if (isAbsent(family, size))
        return std::nullopt;
    for (std::size_t i = 0; i < steps.size(); ++i)
        if (steps[i].on.has(exclusionOf(family)))
            return i;
    return containedAt[static_cast<std::size_t>(family)];
}

FamilyStatus GaloisImage::statusAfter(Family family, std::size_t step) const {
    if (isAbsent(family, size))
        return FamilyStatus::Absent;
    if (steps[step].on.has(exclusionOf(family)))
        return FamilyStatus::Excluded;
    const auto& contained = containedAt[static_cast<std::size_t>(family)];
    return contained && *contained <= step ? FamilyStatus::Contains : FamilyStatus::Open;
}

std::vector<Family> GaloisImage::excludedBy(const ProofStep& step) const {
    std::vector<Family> excluded;
    for (const Family family : families)
        if (step.fresh.has(exclusionOf(family)) && !isAbsent(family, size))
            excluded.push_back(family);
    return excluded;
}

long GaloisImage::placesTried() const {
    return std::ranges::count(steps, Argument::Frobenius, &ProofStep::argument);
}

GaloisImage imageOfDeterminant(const DrinfeldModule& module, const MinimalModel& model, const TorsionPrime& l,
                               const Progress& progress) {
    const FiniteField& field = module.field();
    GaloisImage image{module, model, l, FieldSize::of(field.characteristic(), field.degree() * l.degree())};
    image.cm = hasComplexMultiplication(image.model, progress);
    useDeterminant(image, progress);
    return image;
}

GaloisImage galoisImage(const DrinfeldModule& module, const TorsionPrime& l, long maxPlaces, Progress& progress) {
    progress.stage("Minimal model");
    return galoisImage(module, blaming("phi", [&] { return MinimalModel(module, progress); }), l, maxPlaces, progress);
}

GaloisImage galoisImage(const DrinfeldModule& module, const MinimalModel& model, const TorsionPrime& l, long maxPlaces,
                        Progress& progress) {
    GaloisImage image = imageOfDeterminant(module, model, l, progress);
    image.j = image.model.j(largestShownJ, progress);
    progress.stage("Witnesses");
    if (!useWitnesses(image, maxPlaces, progress))
        proveBeyondWitnesses(image, ImageGoal::Exact, progress);
    return image;
}

} // namespace frobscope::drinfeld
