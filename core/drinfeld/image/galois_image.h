#pragma once

#include "core/drinfeld/image/invariant_forms.h"
#include "core/drinfeld/image/resolvents.h"
#include "core/drinfeld/minimal_model.h"
#include "core/drinfeld/reduction.h"
#include "core/groups/densities.h"
#include "core/groups/switching_graph.h"

// The image G of Galois on the l-torsion of a Drinfeld module of rank 2, as far as it is proved. F_l has r elements.
// Frobenius at each good place is an element of G, known up to conjugacy. It is a witness against a family of subgroups
// if it lies in no member. By Chebotarev's theorem every class of G occurs, but none need occur early: so a witness
// proves that G is large, and the lack of one proves nothing.
namespace frobscope::drinfeld {

/// Frobenius at one good place other than l(u).
struct PlaceClass {
    Place place;
    CharacteristicPolynomial charpoly;
    FqPolynomial trace; ///< Mod l, as is the determinant.
    FqPolynomial determinant;
    groups::ConjugacyClass conjugacy;
};

/// One step of the proof. Each kind of argument adds its statements to the same switching graph.
struct ProofStep {
    enum class Argument {
        Determinant,   ///< The start: the size of F_l and the index of the determinants.
        Frobenius,     ///< One place.
        Transvections, ///< A pole of j, with no stable line.
        StableLines,   ///< All solutions of the equation of a line.
        Characters,    ///< Those of a stable line and its quotient, which give the order.
        ComplexMultiplication,
        InvariantForm,
        Resolvents,
    };
    Argument argument = Argument::Determinant;
    groups::Statements on;    ///< All that is proved after this step.
    groups::Statements fresh; ///< What this step added.
    std::optional<PlaceClass> frobenius = {};
};

enum class Verdict { Surjective, NotSurjective, Undecided };
enum class FamilyStatus { Absent, Excluded, Contains, Open };
enum class ImageType {
    Full,
    ContainsSl2,
    Scalar,
    SplitCartan,
    Borel,
    NonsplitCartan,
    Split,
    Nonsplit,
    Subfield,
    A4,
    S4,
    A5
};
/// As results spell them.
std::string_view name(Verdict verdict);
std::string_view name(FamilyStatus status);
std::string_view name(ImageType type);
std::string_view name(ProofStep::Argument argument);

struct ExactImage {
    ImageType type = ImageType::Full;
    ZZ order;
    ZZ index;
    groups::ProjectiveGroup projective;
    ProofStep::Argument method = ProofStep::Argument::Frobenius; ///< The argument that completed the proof.
};

struct GaloisImage {
    DrinfeldModule module; ///< As given.
    MinimalModel model;
    TorsionPrime l;
    groups::FieldSize size;                 ///< Of F_l.
    std::optional<RationalFunction> j = {}; ///< Unless its degree passes 1000.
    bool cm = false;
    MinimalModel::DeterminantIndex determinantIndex = {};
    std::vector<ProofStep> steps = {};
    /// For each family that is proved to contain the image of G in PGL(2), the step that proves it.
    std::array<std::optional<std::size_t>, groups::families.size()> containedAt = {};
    std::optional<ZZ> stableLines = {};
    std::optional<ExactImage> exact = {};
    Verdict verdict = Verdict::Undecided;

    // The certificates, as far as they were needed. What lies in F_l is an element of `torsionField`.
    std::shared_ptr<const SimpleExtension> torsionField = {};
    std::vector<RationalFunction> lines = {};
    std::optional<InvariantForm> form = {};
    std::optional<ResolvedImage> resolved = {};
    std::vector<groups::SmallGroups::Matrix> generators = {}; ///< Of the image, where the resolvents give it.

    void addStep(ProofStep::Argument argument, groups::Statements proved, std::optional<PlaceClass> frobenius = {});
    /// By the step that is added next, unless an earlier one shows it.
    void markContained(groups::Family family);
    /// By the last step. \throws InternalError if a witness lies outside.
    void setExact(ImageType type, const ZZ& order, groups::ProjectiveGroup projective);
    /// Draws the verdict from the steps so far.
    void conclude();

    /// The position in `steps` of the one that settles the family; empty if it is absent or open.
    [[nodiscard]] std::optional<std::size_t> settledAt(groups::Family family) const;
    [[nodiscard]] FamilyStatus statusAfter(groups::Family family, std::size_t step) const;
    [[nodiscard]] FamilyStatus status(groups::Family family) const { return statusAfter(family, steps.size() - 1); }
    /// The families that this step is the first to exclude.
    [[nodiscard]] std::vector<groups::Family> excludedBy(const ProofStep& step) const;
    [[nodiscard]] long placesTried() const;
};

constexpr long usualWitnessPlaces = 400;
constexpr long mostWitnessPlaces = 10'000;

/// With only the first step, that of the determinant.
GaloisImage imageOfDeterminant(const DrinfeldModule& module, const MinimalModel& model, const TorsionPrime& l,
                               const Progress& progress);

/// Tries at most `maxPlaces` good places as witnesses.
/// \pre maxPlaces <= mostWitnessPlaces. \throws as MinimalModel does.
GaloisImage galoisImage(const DrinfeldModule& module, const TorsionPrime& l, long maxPlaces, Progress& progress);
/// The same, where the minimal model of the module is known.
GaloisImage galoisImage(const DrinfeldModule& module, const MinimalModel& model, const TorsionPrime& l, long maxPlaces,
                        Progress& progress);

} // namespace frobscope::drinfeld
