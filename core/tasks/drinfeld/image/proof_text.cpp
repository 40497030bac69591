#include "core/tasks/drinfeld/image/proof_text.h"

#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_text.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace notation;
using namespace report;

namespace {

using Argument = ProofStep::Argument;

template <class Enumeration, std::size_t Count>
const char* pick(Enumeration value, const std::array<const char*, Count>& words) {
    return words.at(static_cast<std::size_t>(value));
}

Text orderClause(const ConjugacyClass& element) {
    return element.projectiveOrder ? Text::of("has order {} in PGL(2)", *element.projectiveOrder)
                                   : Text("has an order above 5 in PGL(2)");
}

/// Why no member of the family holds this element.
Text whyOutside(Family family, const ConjugacyClass& element, const FieldSize& size) {
    const bool nonsquare = !element.squareDeterminant;
    switch (family) {
    case Family::Borel:
        return Text::of("has no eigenvalue in $FF_l$, so it keeps no line");
    case Family::Split:
        return Text::of("{} and is not split, whereas every element of order above 2 that keeps a pair of lines is",
                        orderClause(element));
    case Family::Nonsplit:
        return size.r == 2 ? Text("has order 2, which does not divide 3")
                           : Text::of("{} and is {}, whereas every element of order above 2 that keeps a conjugate "
                                      "pair of lines is non-split",
                                      orderClause(element), spoken(element.type));
    case Family::Subfield:
        return Text::of("has a value of $trace^2/det$ that, with those before it, generates $FF_l$, whereas in a "
                        "group over a subfield these values lie in the subfield");
    case Family::A4:
    case Family::A5:
        if (!nonsquare)
            return Text::of("{}, whereas the orders in {} are 1, 2, 3{}", orderClause(element), title(family),
                            family == Family::A5 ? ", 5" : "");
        break;
    case Family::S4:
        return Text::of("{}, whereas the orders in $S_4$ are at most 4", orderClause(element));
    case Family::Psl:
        break;
    }
    return "has a determinant that is no square, so it lies outside PSL(2)";
}

Text whyExcluded(const GaloisImage& image, Family family, const ProofStep& step) {
    if (step.frobenius)
        return Text::of("Frobenius at the place {} {}.", print(image.model.field(), step.frobenius->place, "u"),
                        whyOutside(family, step.frobenius->conjugacy, image.size));
    if (step.argument == Argument::Determinant)
        return Text::of("The determinants have odd index in $FF_l^×$, so some are no squares, and the image does not "
                        "lie in PSL(2){}. This needs no place.",
                        family == Family::Psl ? "" : ", as every such subgroup does");
    if (step.argument == Argument::Transvections)
        return Text::of(
            "At a place where $j$ has a pole of order prime to $p$, inertia holds all transvections along a "
            "line. As no line is stable, the image contains SL(2).");
    if (step.argument == Argument::StableLines)
        return Text::of("The equation of a stable line has no solution in $FF_l(u)$.");
    return Text::of("The image is known by {}, and lies in no such subgroup.", spoken(step.argument));
}

Text whyContains(const GaloisImage& image, Family family, const ProofStep& step) {
    switch (step.argument) {
    case Argument::StableLines:
        return family == Family::Borel ? "A line of the torsion is stable: it is the kernel of a rational isogeny."
                                       : "Two lines of the torsion are stable.";
    case Argument::Characters:
        return Text::of(
            "The characters of the stable line give an image of order {} in PGL(2), which lies in such a subgroup.",
            image.exact.value().projective.order());
    case Argument::ComplexMultiplication:
        return Text::of("The module has complex multiplication and no stable line, and is {} at $l(u)$. So the image "
                        "is the whole normaliser.",
                        family == Family::Split ? "ordinary" : "supersingular");
    case Argument::InvariantForm:
        return Text::of(
            "The image keeps a form of degree {}, which SL(2) does not, and the witnesses exclude every other family.",
            image.form.value().numerators.size() - 1);
    case Argument::Resolvents:
        return Text::of(
            "Rational roots of resolvents put the image into a group of order {}, which lies in such a subgroup.",
            image.resolved.value().group.size());
    default:
        return Text::of("The determinants have the even index {} in $FF_l^×$, so all are squares. This needs no place.",
                        image.determinantIndex.arithmetic);
    }
}

} // namespace

Text title(Family family) {
    return Text::of(pick(family, std::array{"Borel", "Split dihedral", "Non-split dihedral", "PSL(2)", "Subfield",
                                            "$A_4$", "$S_4$", "$A_5$"}));
}

Text member(Family family) {
    return Text::of(pick(family, std::array{"a Borel subgroup", "the normaliser of a split torus",
                                            "the normaliser of a non-split torus", "PSL(2)", "PGL(2) of a subfield",
                                            "a group $A_4$", "a group $S_4$", "a group $A_5$"}));
}

Text definition(Family family, const FieldSize& size) {
    if (family == Family::Nonsplit && size.r == 2)
        return Text::of("Over $FF_2$ this is the subgroup of order 3.");
    return Text::of(pick(family, std::array{"These subgroups keep a point of the projective line over $FF_l$.",
                                            "These subgroups keep a pair of points of the projective line.",
                                            "These subgroups keep a pair of conjugate points of the projective line.",
                                            "The classes of matrices whose determinant is a square.",
                                            "The conjugates of PGL(2) over a proper subfield of $FF_l$.",
                                            "The rotations of a tetrahedron.", "The rotations of a cube.",
                                            "The rotations of an icosahedron."}));
}

Text title(Statement statement) {
    using enum Statement;
    for (const Family family : families)
        if (exclusionOf(family) == statement)
            return Text::of("not in {}", title(family));
    static const std::map<Statement, const char*> titles{{Surjective, "$G$ = GL(2)"},
                                                         {DeterminantOnto, "det is onto"},
                                                         {ProjectivelyOnto, "onto PGL(2)"},
                                                         {NonsquareDeterminant, "a non-square det"},
                                                         {TracesGenerate, "$t^2/delta$ generate $FF_l$"},
                                                         {OrderBeyondNonsplit, "$o ∤ 2*(r+1)$"},
                                                         {OrderBeyondSplit, "$o ∤ 2*(r-1)$"},
                                                         {NonsplitElement, "a non-split class"},
                                                         {OrderAboveThree, "$o > 3$"},
                                                         {OrderAboveFour, "$o > 4$"},
                                                         {OrderFourOrAboveFive, "$o = 4$ or $o > 5$"},
                                                         {NonsplitWithTrace, "non-split, $t != 0$"},
                                                         {SplitWithTrace, "split, $t != 0$"},
                                                         {OrderP, "$o = p$"},
                                                         {EvenCharacteristic, "$p = 2$"},
                                                         {SizeTwo, "$r = 2$"},
                                                         {SizeThree, "$r = 3$"},
                                                         {SizeFour, "$r = 4$"},
                                                         {SizeFive, "$r = 5$"},
                                                         {OddCharacteristic, "$p$ is odd"}};
    return Text::of(titles.at(statement));
}

std::string spoken(Verdict verdict) {
    return pick(verdict, std::array{"surjective", "not surjective", "undecided"});
}

std::string spoken(FamilyStatus status) {
    return pick(status, std::array{"does not occur", "excluded", "contains the image", "open"});
}

std::string spoken(ProofStep::Argument argument) {
    return pick(argument, std::array{"the determinant", "Frobenius witnesses", "transvections",
                                     "the search for stable lines", "the characters of a stable line",
                                     "complex multiplication", "an invariant form", "resolvents"});
}

Text spoken(ImageType type) {
    return Text::of(
        pick(type, std::array{"is the whole group", "contains SL(2)", "is scalar", "lies in a split torus",
                              "lies in a Borel subgroup", "lies in a non-split torus", "normalises a split torus",
                              "normalises a non-split torus", "comes from a subfield", "is tetrahedral",
                              "is octahedral", "is icosahedral"}));
}

Text reason(const GaloisImage& image, Family family) {
    const FamilyStatus status = image.status(family);
    if (status == FamilyStatus::Absent)
        return Text::of("No proper subgroup of {} is of this kind.", matrixGroup("PGL", image.size));
    const std::optional<std::size_t> settled = image.settledAt(family);
    if (!settled)
        return Text::of("None of the {} places tried excludes it. That alone proves nothing.", image.placesTried());
    return status == FamilyStatus::Excluded ? whyExcluded(image, family, image.steps[*settled])
                                            : whyContains(image, family, image.steps[*settled]);
}

Text reason(const FiniteField& field, const LevelImage& level) {
    Text places;
    for (const FqPolynomial& place : level.witnesses)
        places += (places.empty() ? Text() : ", ") + print(field, place, "u");
    switch (level.reason) {
    case LevelImage::Reason::Prime:
        return Text::of("That is the verdict at its prime {}.", print(field, level.primes[level.culprit].prime, "T"));
    case LevelImage::Reason::Determinants:
        return Text::of("The determinants at its primes are tied: together they have index {}.",
                        level.determinantIndex);
    case LevelImage::Reason::Witnesses:
        if (level.primes.size() == 1)
            return Text::of("It is so at the prime, and Frobenius at {} has a power that is 1 modulo the prime but not "
                            "scalar modulo its square.",
                            places);
        return Text::of("It is so at each prime, the determinants are independent, and {}.",
                        places.empty()
                            ? Text("the degrees differ")
                            : Text::of("primes of equal degree are told apart by $trace^2/det$ at {}", places));
    case LevelImage::Reason::NoWitness:
        return "It is surjective at each prime, but none of the places tried was a witness for the level.";
    case LevelImage::Reason::OutsideTheCriterion:
        break;
    }
    return Text::of("It is surjective at each prime. The criterion needs $r >= 4$, and a level that is a prime power "
                    "or square-free.");
}

} // namespace frobscope::tasks
