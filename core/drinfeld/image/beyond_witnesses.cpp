#include "core/drinfeld/image/beyond_witnesses.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/base/errors.h"
#include "core/drinfeld/image/stable_lines.h"

#include <functional>

namespace frobscope::drinfeld {

using namespace groups;

namespace {

using Argument = ProofStep::Argument;

/// Finding roots in F_l cannot be cancelled. No stable line or small image is known over so large a field.
constexpr long mostFieldBits = 400;

/// Adds a step that settles every family, given which of them contain the projective image.
void settleFamilies(GaloisImage& image, Argument argument, const std::function<bool(Family)>& contains) {
    Statements proved;
    for (const Family family : families) {
        if (isAbsent(family, image.size))
            continue;
        const bool inside = contains(family);
        ensure(image.status(family) != (inside ? FamilyStatus::Excluded : FamilyStatus::Contains),
               "the proofs on a family agree");
        proved.add(exclusionOf(family), !inside);
        if (inside)
            image.markContained(family);
    }
    image.addStep(argument, proved);
}

/// The sizes of the maximal subfields.
std::vector<ZZ> subfieldSizes(const FieldSize& size) {
    std::vector<ZZ> sizes;
    for (const PrimePower& factor : factorInteger(ZZ(size.degree)))
        sizes.push_back(NTL::power(size.p, size.degree / NTL::conv<long>(factor.prime)));
    return sizes;
}

/// Whether the cyclic subgroup of order n of a split torus lies in a member of the family. A4 and A5 always lie in
/// PSL(2), and S4 does unless r is 3 or 5 modulo 8. The tori over a subfield of s elements have the orders s - 1 and s
/// + 1. The normaliser of a non-split torus has no split elements but involutions.
bool torusLiesIn(Family family, const ZZ& n, const FieldSize& size) {
    const bool special = size.p == 2 || (size.r - 1) / n % 2 == 0; // whether it lies in PSL(2)
    switch (family) {
    case Family::Borel:
    case Family::Split:
        return true;
    case Family::Nonsplit:
        return n <= 2;
    case Family::Psl:
        return special;
    case Family::Subfield:
        return std::ranges::any_of(subfieldSizes(size),
                                   [&](const ZZ& s) { return (s - 1) % n == 0 || (s + 1) % n == 0; });
    case Family::A4:
        return n <= 3 && special;
    case Family::S4:
        return n <= 4 && (special || size.r % 8 == 3 || size.r % 8 == 5);
    case Family::A5:
        break;
    }
    return n <= 5 && n != 4 && special;
}

/// With a stable line G is triangular, and its diagonal is the pair of characters on the line and on the quotient. With
/// a second line that is all of G. With only one, G also has the transvections along it.
void useCharacters(GaloisImage& image, const Progress& progress) {
    const FieldSize& size = image.size;
    const auto characters = lineCharacters(image.model, *image.torsionField, image.lines.front(), progress);
    if (!characters)
        return;
    const ZZ& n = characters->ratioOrder;
    // The transvections are a vector space, not 0, over the field of the n-th roots of unity. So G has all r of them if
    // that field is F_l, or if j has a tame pole. Else their number stays unknown.
    const bool single = image.lines.size() == 1;
    if (single && !image.model.tamePole() &&
        std::ranges::any_of(subfieldSizes(size), [&](const ZZ& s) { return (s - 1) % n == 0; }))
        return;
    settleFamilies(image, Argument::Characters, [&](Family family) {
        if (!single)
            return torusLiesIn(family, n, size);
        // Over F_2 and F_4 the Borel subgroup is at the same time dihedral, or A4.
        return family == Family::Borel || (isPsl(family, size) && (size.r - 1) / n % 2 == 0) ||
               (family == Family::Split && size.r == 2) || (family == Family::A4 && size.r == 4);
    });
    image.setExact(single   ? ImageType::Borel
                   : n == 1 ? ImageType::Scalar
                            : ImageType::SplitCartan,
                   characters->jointOrder * (single ? size.r : ZZ(1)), ProjectiveGroup::affine(size, n, single));
}

void useStableLines(GaloisImage& image, ImageGoal goal, Progress& progress) {
    progress.stage("Stable lines");
    const auto lines = stableLines(image.model, *image.torsionField, progress);
    if (!lines)
        return;
    image.lines = *lines;
    image.stableLines = lines->size() > 2 ? image.size.r + 1 : ZZ(std::ssize(*lines));
    if (lines->empty())
        return image.addStep(Argument::StableLines, {Statement::NotBorel});
    image.markContained(Family::Borel);
    if (lines->size() > 1)
        image.markContained(Family::Split);
    image.addStep(Argument::StableLines, {});
    if (goal == ImageGoal::Exact)
        useCharacters(image, progress);
}

/// With complex multiplication and no stable line, G normalises the torus of the endomorphisms modulo l. It does not
/// lie in it, as they are not defined over F_q(u). At a good place l(u), inertia is the whole torus if the reduction is
/// supersingular, and else one of the two factors of a split torus, which G exchanges. So G is the whole normaliser.
/// Above r = 5 that lies in no other family.
void useComplexMultiplication(GaloisImage& image, const Progress& progress) {
    const ResidueContext context(image.model.field(), progress);
    const Reduction reduction(context, image.model.module(), Place::ofKnownPrime(image.l)); // at l(u)
    if (!reduction.isGood())
        return;
    const bool supersingular = reduction.characteristicPolynomial()[1].isZero();
    const ZZ& r = image.size.r;
    image.form = invariantForm(image.model, image.l, *image.torsionField, 4, progress);
    settleFamilies(image, Argument::ComplexMultiplication,
                   [&](Family family) { return family == (supersingular ? Family::Nonsplit : Family::Split); });
    image.setExact(supersingular ? ImageType::Nonsplit : ImageType::Split,
                   2 * (r - 1) * (supersingular ? r + 1 : r - 1),
                   ProjectiveGroup::dihedral(image.size, supersingular ? ClassType::Nonsplit : ClassType::Split));
}

/// A group keeps the binary form whose zeros are one of its orbits. The short orbits have 2 points for a dihedral
/// group, 6 for A4, 8 for S4, 12 for A5, and s + 1 for PGL(2, F_s). The first and the last of these forms are kept only
/// up to sign, so their squares are used. SL(2) has no orbit shorter than r + 1, so any form of degree at most r proves
/// that G does not contain it.
void useInvariantForms(GaloisImage& image, Progress& progress) {
    std::vector<Family> open;
    std::vector<ZZ> degrees;
    for (const Family family : families) {
        if (image.status(family) != FamilyStatus::Open || isPsl(family, image.size))
            continue;
        open.push_back(family);
        if (family == Family::Subfield)
            std::ranges::transform(subfieldSizes(image.size), std::back_inserter(degrees),
                                   [](const ZZ& s) { return 2 * (s + 1); });
        else
            degrees.emplace_back(family == Family::A4 ? 6 : family == Family::S4 ? 8 : family == Family::A5 ? 12 : 4);
    }
    std::ranges::sort(degrees);
    degrees.erase(std::unique(degrees.begin(), degrees.end()), degrees.end());
    progress.stage("Invariant forms");
    for (const ZZ& k : degrees) {
        if (k > image.size.r || k > 1000)
            return;
        image.form = invariantForm(image.model, image.l, *image.torsionField, NTL::conv<long>(k), progress);
        if (image.form) {
            if (open.size() == 1)
                image.markContained(open[0]);
            return image.addStep(Argument::InvariantForm, {});
        }
    }
}

/// The first type that fits, in the order of the enum.
ImageType typeOf(const GaloisImage& image, const SmallGroups& groups, const ResolvedImage& found) {
    const long r = groups.size();
    if (std::ranges::count_if(found.group, [&](SmallGroups::Matrix m) { return groups.determinant(m) == 1; }) ==
        r * r * r - r)
        return image.determinantIndex.arithmetic == 1 ? ImageType::Full : ImageType::ContainsSl2;
    if (const long lines = std::ranges::count(groups.orbits(found.projective), 1); lines > 0)
        return lines == 1 ? ImageType::Borel : lines == 2 ? ImageType::SplitCartan : ImageType::Scalar;
    if (std::ranges::any_of(found.projective, [&](SmallGroups::Matrix m) {
            return groups.order(m, true) == std::ssize(found.projective);
        }))
        return ImageType::NonsplitCartan;
    constexpr std::array<std::pair<Family, ImageType>, 5> types{{{Family::Split, ImageType::Split},
                                                                 {Family::Nonsplit, ImageType::Nonsplit},
                                                                 {Family::Subfield, ImageType::Subfield},
                                                                 {Family::A4, ImageType::A4},
                                                                 {Family::S4, ImageType::S4}}};
    for (const auto& [family, type] : types)
        if (image.status(family) == FamilyStatus::Contains)
            return type;
    return ImageType::A5;
}

void useResolvents(GaloisImage& image, ImageGoal goal, Progress& progress) {
    progress.stage("Resolvents");
    const SmallGroups& groups = SmallGroups::over(image.torsionField->field(), progress);
    const ResolvedImage& found = image.resolved.emplace(
        resolveImage(image.model, image.l, *image.torsionField, goal == ImageGoal::Verdict, progress));
    if (!found.complete) {
        for (const Family family : families)
            if (!isAbsent(family, image.size) && groups.liesIn(found.projective, family))
                image.markContained(family);
        return image.addStep(Argument::Resolvents, {});
    }
    settleFamilies(image, Argument::Resolvents, [&](Family family) { return groups.liesIn(found.projective, family); });
    std::map<std::pair<ClassType, long>, long> counts;
    for (const SmallGroups::Matrix m : found.projective)
        ++counts[{groups.type(m), groups.order(m, true)}];
    const std::vector<long> orbits = groups.orbits(found.projective);
    ensure(!image.stableLines || *image.stableLines == std::ranges::count(orbits, 1),
           "the stable lines are those of the image");
    image.stableLines = ZZ(std::ranges::count(orbits, 1));
    image.setExact(typeOf(image, groups, found), ZZ(std::ssize(found.group)),
                   ProjectiveGroup::counted(image.size, counts, orbits));
    image.generators = groups.generators(found.group);
}

} // namespace

void proveBeyondWitnesses(GaloisImage& image, ImageGoal goal, Progress& progress) {
    const auto unfinished = [&] {
        image.conclude();
        return !image.exact && (goal == ImageGoal::Exact || image.verdict == Verdict::Undecided || !image.stableLines);
    };
    const auto withField = [&] {
        if (!image.torsionField && NTL::NumBits(image.size.r) <= mostFieldBits)
            image.torsionField = std::make_shared<const SimpleExtension>(image.model.field(), image.l, progress);
        return image.torsionField != nullptr;
    };
    if (unfinished() && !image.stableLines && withField())
        useStableLines(image, goal, progress);
    // The transvections along two different lines generate SL(2).
    if (unfinished() && image.stableLines == ZZ(0) && image.model.tamePole())
        image.addStep(Argument::Transvections, specialLinearCriterion(image.size));
    if (unfinished() && image.stableLines == ZZ(0) && image.cm && image.size.r > 5 && withField())
        useComplexMultiplication(image, progress);
    if (unfinished() && image.stableLines == ZZ(0) && withField())
        useInvariantForms(image, progress);
    if (unfinished() && image.size.r <= SmallGroups::largestField && withField())
        useResolvents(image, goal, progress);
    image.conclude();
}

} // namespace frobscope::drinfeld
