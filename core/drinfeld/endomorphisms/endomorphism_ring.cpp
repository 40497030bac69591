#include "core/drinfeld/endomorphisms/endomorphism_ring.h"

#include "core/base/errors.h"
#include "core/drinfeld/endomorphisms/finite_ring.h"
#include "core/drinfeld/endomorphisms/isogeny.h"
#include "core/drinfeld/endomorphisms/lifting.h"
#include "core/drinfeld/endomorphisms/rank_bound.h"

#include <numeric>

namespace frobscope::drinfeld {
namespace {

/// Raises the ring that is known by lifting from places, and lowers the bound on its rank, until they meet.
class Search {
public:
    Search(const GenericModule& module, RandomPoints& points)
        : ring(trivialRing(module)), module_(module), points_(points), bound_(points.context(), module.rank()) {
        for (long i = 1; i <= module.rank(); ++i)
            constants_ = module.phi[i].isZero() ? constants_ : std::gcd(constants_, i);
    }

    [[nodiscard]] long upper() const { return bound_.upper(); }
    [[nodiscard]] bool ended() const { return ring.table.rank() == upper(); }
    [[nodiscard]] std::optional<RankCertificate> certificate() const { return bound_.certificate(); }

    void step() {
        // A place must split in the field of definition, which often has new constants of a degree dividing the rank.
        const long unit = ++draws_ % 4 == 0 ? module_.rank() : constants_;
        const long degree = (points_.random().between(2, 4 + draws_ / 2) + unit - 1) / unit * unit;
        const auto point = points_.draw(degree);
        const auto reduced = point ? point->reduce(module_.phi) : std::nullopt;
        if (!reduced)
            return;
        SearchStep step{point->name};
        tryCandidates(*point, *reduced, step);
        if (!ended()) {
            const FiniteFrobenius frobenius = frobeniusOf(*reduced);
            step.height = frobenius.height;
            // Every height is a multiple of the inseparable degree of the whole ring, which is one of the known ring's.
            // So if these two agree, all three do.
            if (step.height == ring.inseparableDegree)
                bound_.add(point->name, frobenius.characteristicPolynomial, ring.inseparableDegree, ring.table.rank(),
                           points_.random());
        }
        step.rank = ring.table.rank();
        step.upper = upper();
        ensure(step.rank <= step.upper, "the ring is within its bound");
        steps.push_back(std::move(step));
    }

    LiftedRing ring;
    std::optional<ClosedPoint> liftedFrom;
    std::vector<SearchStep> steps;

private:
    void tryCandidates(const Specialisation& point, const FiniteSkew& reduced, SearchStep& step) {
        using enum SearchStep::Outcome;
        // Frobenius has the degree of the place, and the cut-off keeps it out. At almost every place of a large enough
        // degree, the shortest endomorphisms are the reductions of the geometric ones.
        std::vector<FiniteSkew> basis = homomorphisms(reduced, reduced, point.field->degree());
        for (const FiniteSkew& element : basis)
            step.degrees.push_back(element.degree());
        for (long n = std::min(upper(), std::ssize(basis)); n > ring.table.rank(); --n) {
            // The fields of fractions form a tower, so each rank divides the next.
            if (module_.rank() % n != 0 || n % ring.table.rank() != 0)
                continue;
            basis.resize(n);
            const auto table = tableOf(reduced, basis);
            SearchStep::Outcome outcome = NoRing;
            if (table && table->isCommutative())
                outcome = mayLift(module_, points_, *table) ? NotLifted : Filtered;
            if (outcome == NotLifted)
                if (auto lifted = liftRing(module_, point, basis, *table)) {
                    ring = std::move(*lifted);
                    liftedFrom = point.name;
                    outcome = Lifted;
                }
            step.candidates.emplace_back(n, outcome);
        }
        bound_.update(ring.table.rank());
    }

    const GenericModule& module_;
    RandomPoints& points_;
    RankBound bound_;
    long constants_ = 0; ///< The field of this degree over F_q commutes with the module.
    long draws_ = 0;
};

std::vector<Coordinates> coordinatesOfOperators(const GenericModule& module, const LiftedRing& rational,
                                                const std::vector<SkewFractions>& operators) {
    std::vector<Coordinates> all;
    for (const SkewFractions& given : operators) {
        const GenericSkew f = module.load(given);
        if (!commutesWith(module, f))
            throw InvalidInput("Operator " + std::to_string(all.size() + 1) + " does not commute with phi_T.");
        all.push_back(coordinatesIn(module, rational, f.isZero() ? module.base.zero() : f[0]).value());
    }
    return all;
}

void describeRings(const EndomorphismRequest& request, const GenericModule& module, const LiftedRing& geometric,
                   Endomorphisms& found, Progress& progress) {
    const FiniteField& field = request.field();
    progress.stage("Finding the maximal order");
    const LiftedRing rational = rationalPart(module, geometric);
    found.ring = describedRing(field, rational.table, rational.basis, progress);
    found.geometricRank = geometric.table.rank();
    found.fieldDegree = std::ssize(geometric.modulus) - 1;
    found.geometricRing =
        found.fieldDegree == 1 ? found.ring : describedRing(field, geometric.table, geometric.basis, progress);
    found.fieldPolynomial = fractionsOf(geometric.modulus);
    for (const MultivariateFraction& given : request.lift.value_or(std::vector<MultivariateFraction>())) {
        const AlgebraicFunction constant = blaming("lift", [&] { return module.base.of(given); });
        std::optional<Lift>& lift = found.lifts.emplace_back();
        if (const auto coordinates = coordinatesIn(module, rational, constant))
            lift = {rationalEndomorphism(module, constant, rational.table.degreeOf(*coordinates)),
                    minimalPolynomial(field, rational.table, *coordinates, progress)};
    }
    if (request.operators)
        found.coefficientRank = blaming("operators", [&] {
            return generatedRank(field, rational.table, coordinatesOfOperators(module, rational, *request.operators),
                                 progress);
        });
}

} // namespace

EndomorphismRing describedRing(const FiniteField& field, RingTable table, std::vector<SkewFractions> basis,
                               const Progress& progress, const std::vector<FqPolynomial>& traces) {
    EndomorphismRing ring{std::move(table), std::move(basis)};
    for (long i = 0; i < ring.table.rank(); ++i)
        ring.minimalPolynomials.push_back(minimalPolynomial(field, ring.table, ring.table.basisElement(i), progress));
    ring.discriminant = discriminant(field, ring.table, traces, progress);
    if (ring.table.isCommutative()) {
        ring.order = orderInvariants(field, ring.table, progress);
        ring.maximality = ring.order->index.isOne() ? Maximality::Maximal : Maximality::NotMaximal;
    }
    return ring;
}

Endomorphisms endomorphisms(const EndomorphismRequest& request, Progress& progress,
                            const std::function<void(const std::vector<SearchStep>&)>& show) {
    if (request.place)
        return endomorphismsOverFiniteField(request, progress);
    const DefinitionField base(request.phi[0].numerator, request.extension, progress);
    const GenericModule module = blaming("phi", [&] { return GenericModule(base, request.phi); });
    std::optional<GenericModule> other;
    if (request.psi)
        blaming("psi", [&] {
            if (!(base.of((*request.psi)[0]) == module.phi[0]))
                throw InvalidInput("The two modules must have the same constant term.");
            other.emplace(base, *request.psi);
        });
    RandomPoints points(base, request.twoVariables);
    Search search(module, points);
    try {
        progress.stage("Lifting endomorphisms from places");
        while (!search.ended()) {
            search.step();
            if (!show || search.steps.empty() || search.ended())
                continue;
            if (search.steps.size() == 1)
                show(search.steps);
            else
                progress.offerPartialResult([&] { show(search.steps); });
        }
        Endomorphisms found{.ring = {},
                            .geometricRing = {},
                            .steps = search.steps,
                            .certificate = search.certificate(),
                            .liftedFrom = search.liftedFrom};
        describeRings(request, module, search.ring, found, progress);
        if (other) {
            progress.stage("Looking for an isogeny");
            found.hom = isogenies(module, *other, points);
        }
        return found;
    } catch (const Error& error) {
        if (error.code() != ErrorCode::Timeout && error.code() != ErrorCode::Limit)
            throw;
        throw Error(error.code(), std::string(error.what()) + " The geometric rank is at least " +
                                      std::to_string(search.ring.table.rank()) + " and at most " +
                                      std::to_string(search.upper()) + ".");
    }
}

} // namespace frobscope::drinfeld
