#include "core/correspondences/jacobian_ring.h"

#include "core/correspondences/noncommutative/matrix_search.h"
#include "core/correspondences/solver.h"
#include "core/curves/elliptic/weierstrass_model.h"
#include "core/curves/one_point_search.h"
#include "core/notation/printing.h"

#include <cmath>
#include <numbers>

namespace frobscope::correspondences {

using namespace curves;
using namespace notation;

namespace {

using Kind = RingExpression::Kind;

JacobianRing::Orders settlePrimes(EndomorphismSolver& solver) {
    const CentreOrders& orders = solver.orders();
    JacobianRing::Orders found{orders.frobenius.indexOf(Lattice(RationalMatrix::identity(orders.frobenius.rank()))),
                               orders.maximal.indexOf(orders.frobenius),
                               {},
                               {},
                               {},
                               {},
                               ZZ(1)};
    for (const ZZ& prime : solver.doubtfulPrimes())
        try {
            found.index *= found.primes.emplace_back(solver.at(prime)).index;
        } catch (const LimitExceeded& error) {
            found.undecided.push_back({prime, error.what()});
        }
    found.centre = solver.ring();
    found.overFrobenius = found.centre.indexOf(orders.frobenius);
    return found;
}

/// A basis of the algebra made of words in Frobenius and in as few short endomorphisms as will do.
class Spelling {
public:
    Spelling(EndomorphismSolver& solver, const RationalMatrix& shortBasis)
        : values_(solver.algebra().powers(solver.algebra().pi())), words_(powersOfFrobenius(values_.rows())) {
        const RosatiAlgebra& algebra = solver.algebra();
        std::vector<RationalMatrix> named;
        for (long next = 1; values_.rows() < algebra.dimension(); ++next) {
            if (values_.combinationFor(shortBasis.row(next)))
                continue;
            named.push_back(shortBasis.row(next));
            names.push_back({std::string(1, static_cast<char>('A' + names.size())), solver.normalForm(named.back())});
            for (long i = 0; i < values_.rows(); ++i)
                for (std::size_t k = 0; k < named.size(); ++k)
                    if (const RationalMatrix value = algebra.product(values_.row(i), named[k]);
                        !values_.combinationFor(value)) {
                        values_ = RationalMatrix::stacked(std::array{values_, value});
                        const RingExpression name{Kind::Name, {}, names[k].name};
                        words_.push_back(i == 0 ? name : RingExpression{Kind::Product, {}, {}, {words_[i], name}});
                    }
        }
        values_ = values_.inverse();
    }

    [[nodiscard]] RingExpression of(const RationalMatrix& element) const { return spelled(element * values_, words_); }

    std::vector<JacobianRing::Named> names;

private:
    RationalMatrix values_;
    std::vector<RingExpression> words_;
};

std::vector<ZZ> thetaSeries(const NTL::mat_ZZ& gram, long terms, const Progress& progress) {
    constexpr double mostVectors = 3e7;
    const double half = static_cast<double>(gram.NumRows()) / 2;
    if (terms == 0)
        return {};
    // The vectors of square at most 2 terms are about as many as the volume of that ball over the covolume of the
    // lattice. This compares logarithms, and decides only whether to count.
    if (half * std::log(2 * std::numbers::pi * static_cast<double>(terms)) - std::log(std::tgamma(half + 1)) -
            NTL::log(NTL::determinant(gram)) / 2 >
        std::log(mostVectors))
        throw LimitExceeded("So many terms of the theta series would count more than 30 million endomorphisms.");
    return representationCounts(gram, terms, progress);
}

JacobianRing::Basis describeBasis(const RosatiAlgebra& algebra, const RationalMatrix& basis, const Spelling& spelling) {
    const RationalMatrix inverse = basis.inverse();
    const auto whole = [](const RationalMatrix& matrix) {
        ensure(matrix.isIntegral(), "the endomorphisms are closed under products and adjoints");
        return matrix.numerators();
    };
    JacobianRing::Basis found{{},
                              spelling.names,
                              std::vector(basis.rows(), basis.numerators()),
                              whole(algebra.rosati(basis) * inverse),
                              whole(algebra.pairings(basis, basis)),
                              whole(algebra.pi() * inverse)[0],
                              {}};
    for (long j = 0; j < basis.rows(); ++j) {
        found.elements.push_back(spelling.of(basis.row(j)));
        const NTL::mat_ZZ column = whole(algebra.product(basis, basis.row(j)) * inverse);
        for (long i = 0; i < basis.rows(); ++i)
            found.products[i][j] = column[i];
    }
    return found;
}

/// The short elements that the ring of Frobenius, its adjoint and those before does not hold.
std::vector<long> chooseGenerators(const RosatiAlgebra& algebra, const RationalMatrix& shortBasis) {
    std::vector<RationalMatrix> generators{algebra.pi(), algebra.rosati(algebra.pi())};
    std::vector<long> chosen;
    for (long i = 1; i < shortBasis.rows(); ++i)
        if (!algebra.ringHolds(generators, shortBasis.row(i))) {
            generators.push_back(shortBasis.row(i));
            chosen.push_back(i);
        }
    return chosen;
}

void goDeeper(JacobianRing& ring, EndomorphismSolver& solver, RingDetail detail, long thetaTerms, Progress& progress,
              const std::function<void(const JacobianRing&)>& show) {
    const JacobianRing::Orders& orders = ring.orders.emplace(settlePrimes(solver));
    if (!orders.undecided.empty())
        throw LimitExceeded("The ring is undecided at the prime " + decimal(orders.undecided[0].prime) + ". " +
                            orders.undecided[0].reason);
    if (detail == RingDetail::Ring)
        return;
    show(ring);
    solver.widen();
    const RosatiAlgebra& algebra = solver.algebra();
    const RationalMatrix shortBasis = algebra.shortBasis(solver.ring(), progress);
    const RationalMatrix basis = ring.algebra.isCommutative() ? solver.ring().basis() : shortBasis;
    const Spelling spelling(solver, shortBasis);
    JacobianRing::Basis& described = ring.basis.emplace(describeBasis(algebra, basis, spelling));
    // Passing to a sublattice multiplies the discriminant by the square of the index.
    ensure(NTL::determinant(described.gram) == NTL::abs(ring.algebra.maximalDiscriminant()) * NTL::sqr(orders.index),
           "the ring has the discriminant that its index gives");
    described.theta = thetaSeries(described.gram, thetaTerms, progress);
    if (detail == RingDetail::Basis)
        return;
    show(ring);
    const OnePointModel& model = solver.groups().onePoint().value();
    std::vector<JacobianRing::Generator> generators;
    for (const long i : chooseGenerators(algebra, shortBasis)) {
        const RationalMatrix element = shortBasis.row(i);
        const RingExpression expression = spelling.of(element);
        const auto named = std::ranges::find(spelling.names, print(expression).plain(), &JacobianRing::Named::name);
        const CorrespondenceIdeal found = named != spelling.names.end() ? named->ideal : solver.normalForm(element);
        ensure(idealOnCurve(model, found, progress).has_value(), "a generator lies on the curve");
        generators.push_back({expression, (element * basis.inverse()).numerators()[0], algebra.height(element), found,
                              secondDegree(model, model, found, progress)});
    }
    ring.generators = std::move(generators);
}

/// The model to start with. The search by Riemann-Roch spaces may cost more than the ring, so it waits until needed.
std::optional<OnePointModel> firstModel(const zeta::ZetaFunction& zeta, RingDetail detail, const Progress& progress) {
    if (auto given = OnePointModel::of(zeta.field, zeta.equation, zeta.l.genus()))
        return given;
    const CurveModel curve = overGivenField(zeta.curve, progress);
    const bool needed = detail == RingDetail::Generators;
    if (auto found = needed ? modelAtWeierstrassPoint(curve, progress) : modelAtBranchPoint(curve, progress))
        return found;
    const auto quartic = zeta.l.genus() == 1 ? asHyperelliptic(curve) : std::nullopt;
    auto jacobian =
        quartic ? OnePointModel::of(zeta.field, WeierstrassModel::of(*quartic).equation(), 1) : std::nullopt;
    if (needed)
        blaming("curve", [&] {
            throw Unsupported(
                jacobian ? "Generators need a one-point model, and x has no rational branch point to send to infinity. "
                           "The Jacobian has the same ring: give " +
                               printEquation(zeta.field, jacobian->equation).plain() + "."
                         : "Generators need a one-point model, such as y^2 = f with f of odd degree, and none of this "
                           "curve was found "
                           "over this field. Ask for the detail basis, or give a larger field.");
        });
    return jacobian;
}

/// Whether more maps of the curve are found on the model than on the other.
bool isBetterModel(const OnePointModel& model, const std::optional<OnePointModel>& other) {
    return !other || model.n() < other->n() || (canSearchMatrices(model) && !canSearchMatrices(*other));
}

} // namespace

std::vector<RingExpression> powersOfFrobenius(long count) {
    std::vector<RingExpression> powers{{Kind::Integer, ZZ(1)}, {Kind::Frobenius}};
    while (std::ssize(powers) < count)
        powers.push_back({Kind::Power, ZZ(std::ssize(powers)), {}, {{Kind::Frobenius}}});
    powers.resize(count);
    return powers;
}

RingExpression spelled(const RationalMatrix& coefficients, const std::vector<RingExpression>& words) {
    RingExpression sum{Kind::Sum};
    for (long i = coefficients.columns() - 1; i >= 0; --i) {
        const ZZ& c = coefficients.numeratorsAt(0)[i];
        const RingExpression size{Kind::Integer, NTL::abs(c)};
        const RingExpression term = i == 0             ? size
                                    : size.number == 1 ? words[i]
                                                       : RingExpression{Kind::Product, {}, {}, {size, words[i]}};
        if (c != 0)
            sum.parts.push_back(c > 0 ? term : RingExpression{Kind::Negative, {}, {}, {term}});
    }
    if (sum.parts.empty())
        return {};
    return coefficients.isIntegral() ? sum : RingExpression{Kind::Quotient, coefficients.denominator(), {}, {sum}};
}

OnePointModel requireOnePointModel(const FiniteField& field, const BivariatePolynomial& equation, long genus) {
    if (auto model = OnePointModel::of(field, equation, genus))
        return std::move(*model);
    throw Unsupported("Correspondences need a model with a single place at infinity: a smooth affine curve of positive "
                      "genus, monic in y, whose degrees in x and y are coprime, such as y^2 = f with f of odd degree.");
}

JacobianRing jacobianRing(const zeta::ZetaFunction& zeta, RingDetail detail, long thetaTerms, Progress& progress,
                          const std::function<void(const JacobianRing&)>& show) {
    progress.stage("The algebra of endomorphisms");
    JacobianRing ring{zeta.field, zeta.equation, FrobeniusAlgebra(zeta.l, progress)};
    if (zeta.l.genus() == 0 || detail == RingDetail::Algebra)
        return ring;
    const auto shown = [&](const JacobianRing& sofar) {
        if (show)
            show(sofar);
    };
    const auto attempt = [&](JacobianRing tried, const std::optional<OnePointModel>& model) {
        tried.model = model;
        try {
            EndomorphismSolver solver(zeta, model, tried.algebra, progress);
            goDeeper(tried, solver, detail, thetaTerms, progress, shown);
        } catch (const LimitExceeded& error) {
            tried.obstacle = error.what();
        }
        return tried;
    };
    const std::optional<OnePointModel> model = firstModel(zeta, detail, progress);
    shown(ring);
    JacobianRing first = attempt(ring, model);
    if (!first.obstacle)
        return first;
    progress.stage("Looking for a better model");
    const auto other = modelAtWeierstrassPoint(overGivenField(zeta.curve, progress), progress);
    if (!other || !isBetterModel(*other, model))
        return first;
    JacobianRing second = attempt(ring, other);
    return (second.ringIsSettled() || !first.ringIsSettled()) && (second.basis || !first.basis) ? second : first;
}

} // namespace frobscope::correspondences
