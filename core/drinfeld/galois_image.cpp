#include "core/drinfeld/galois_image.h"

#include "core/algebra/factoring.h"
#include "core/algebra/prime_polynomials.h"
#include "core/base/errors.h"
#include "core/drinfeld/frobenius.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace frobscope {
namespace {

using Argument = ProofStep::Argument;

constexpr long largestShownJ = 1000;

/// Distinct places to try. For small q they come in standard order. For large q that order would stay in degree 1,
/// and even in F_p, where all traces may be special; so they are drawn at random, from degrees 1 to 4.
class Candidates {
public:
    Candidates(const FiniteField& field, const Progress& progress)
        : field_(field), progress_(progress), ordered_(field, progress), random_(progress.seed()) {}

    FqPolynomial next() {
        // Above this q, degree 4 alone has twice mostWitnessPlaces places.
        constexpr long largestOrdered = 16;
        if (field_.size() <= largestOrdered)
            return ordered_.next();
        for (;;) {
            FqPolynomial f = randomMonic(field_, 1 + draws_++ % 4, random_);
            if (isIrreducible(field_, f, progress_) && taken_.insert(f).second)
                return f;
        }
    }

private:
    const FiniteField& field_;
    const Progress& progress_;
    PrimePolynomials ordered_;
    Random random_;
    long draws_ = 0;
    std::set<FqPolynomial> taken_;
};

void addStep(GaloisImage& image, Argument argument, Statements proved, std::optional<PlaceClass> frobenius = {}) {
    const Statements before = image.steps.empty() ? Statements() : image.steps.back().on;
    const Statements on = closure(before | proved);
    image.steps.push_back({argument, on, on - before, std::move(frobenius)});
}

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
            image.containedAt[static_cast<std::size_t>(family)] = image.steps.size();
    addStep(image, Argument::Determinant, proved);
}

void useWitnesses(GaloisImage& image, long maxPlaces, Progress& progress) {
    const ResidueContext context(image.model.field(), progress);
    const ResidueField torsionField(context, image.l);
    const Classifier classifier(torsionField);
    const ZZ& index = image.determinantIndex.arithmetic;
    Candidates candidates(image.model.field(), progress);
    long generatedDegree = 1;
    for (long tried = 0; tried < maxPlaces && !containsSpecialLinear(image);) {
        progress.advance(static_cast<double>(tried) / static_cast<double>(maxPlaces));
        const FqPolynomial place = candidates.next();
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
        addStep(image, Argument::Frobenius, proved,
                PlaceClass{place, c, found.trace.lift(), found.determinant.lift(), conjugacy});
    }
}

/// The transvections along two different lines generate SL(2). This comes after the witnesses, which a reader can
/// check more easily, and so matters only if they run out.
void useTransvections(GaloisImage& image) {
    if (!containsSpecialLinear(image) && image.steps.back().on.has(Statement::NotBorel) && image.model.tamePole())
        addStep(image, Argument::Transvections, specialLinearCriterion(image.size));
}

void conclude(GaloisImage& image) {
    const ProofStep& last = image.steps.back();
    const ZZ& index = image.determinantIndex.arithmetic;
    // With complex multiplication G normalises a commutative algebra; only GL(2, F_2) does that.
    const bool smallByCm = image.cm && image.size.r > 2;
    if (last.on.has(Statement::NotBorel))
        image.stableLines = ZZ(0);
    if (containsSpecialLinear(image)) {
        ensure(!smallByCm, "the image of a module with complex multiplication does not contain SL(2)");
        const ZZ special = image.size.projectiveGroupOrder();
        image.exact = {index == 1 ? ImageType::Full : ImageType::ContainsSl2, special * (image.size.r - 1) / index,
                       index, index % 2 == 0 ? special / 2 : special, last.argument};
    }
    image.verdict = last.on.has(Statement::Surjective) ? Verdict::Surjective
                    : index > 1 || smallByCm           ? Verdict::NotSurjective
                                                       : Verdict::Undecided;
}

} // namespace

std::string_view name(Verdict verdict) {
    return std::array{"surjective", "not_surjective", "undecided"}.at(static_cast<std::size_t>(verdict));
}

std::string_view name(FamilyStatus status) {
    return std::array{"absent", "excluded", "contains", "open"}.at(static_cast<std::size_t>(status));
}

std::string_view name(ImageType type) {
    return std::array{"full", "contains_sl2"}.at(static_cast<std::size_t>(type));
}

std::string_view name(ProofStep::Argument argument) {
    return std::array{"determinant", "frobenius", "transvections"}.at(static_cast<std::size_t>(argument));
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

GaloisImage galoisImage(const DrinfeldModule& module, const FqPolynomial& l, long maxPlaces, Progress& progress) {
    const FiniteField& field = module.field();
    progress.stage("Minimal model");
    GaloisImage image{module, blaming("phi", [&] { return MinimalModel(module, progress); }), l,
                      FieldSize::of(field.characteristic(), field.degree() * l.degree())};
    image.j = image.model.j(largestShownJ, progress);
    image.cm = hasComplexMultiplication(image.model, progress);
    useDeterminant(image, progress);
    progress.stage("Witnesses");
    useWitnesses(image, maxPlaces, progress);
    useTransvections(image);
    conclude(image);
    return image;
}

} // namespace frobscope
