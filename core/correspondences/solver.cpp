#include "core/correspondences/solver.h"

#include "core/base/errors.h"
#include "core/correspondences/local/conductor.h"
#include "core/correspondences/maps/curve_maps.h"
#include "core/correspondences/maps/interpolation.h"
#include "core/correspondences/noncommutative/noncommutative.h"
#include "core/zeta/padic/kedlaya.h"

#include <utility>

namespace frobscope::correspondences {

using namespace curves;
using namespace zeta;

using NTL::zz_pE;

DivisorClass classOf(const CorrespondenceIdeal& divisor, const ClassGroup& classes) {
    const FiniteField::Scope scope(classes.extension.field());
    IdealRows rows(divisor.rows.size(), PolyVector<zz_pE>(divisor.rows.size()));
    for (std::size_t j = 0; j < rows.size(); ++j)
        for (std::size_t i = 0; i <= j; ++i) {
            std::vector<FieldElement> coefficients;
            for (const CurveFunction& c : divisor.rows[j][i])
                coefficients.push_back(c.empty() ? FieldElement() : c[0].numerator[0]);
            rows[j][i] = classes.extension.loaded(FqPolynomial(std::move(coefficients)));
        }
    return classes.onePoint->classOf(rows);
}

CorrespondenceIdeal divisorOf(const DivisorClass& a, const ClassGroup& classes) {
    const FiniteField::Scope scope(classes.extension.field());
    const SubfieldCoordinates<zz_pE> rational(classes.extension, {zz_pE(1)});
    CorrespondenceIdeal divisor;
    for (const PolyVector<zz_pE>& row : classes.onePoint->idealOf(a)) {
        divisor.rows.emplace_back(divisor.rows.size() + 1);
        for (std::size_t i = 0; i < divisor.rows.size(); ++i)
            for (const zz_pE& c : row[i].rep) {
                const auto value = rational.of(c);
                ensure(value.has_value(), "the image of a rational class is rational");
                divisor.rows.back()[i].push_back({{FqPolynomial(value.value())}});
            }
    }
    return divisor;
}

EndomorphismSolver::EndomorphismSolver(const ZetaFunction& zeta, std::optional<OnePointModel> model,
                                       const FrobeniusAlgebra& algebra, Progress& progress)
    : zeta_(zeta), frobenius_(algebra), progress_(progress), centre_(RosatiAlgebra::centreOf(algebra, progress)),
      orders_(algebra, centre_), groups_(zeta.curve.model, std::move(model), zeta.l, progress), finder_(groups_),
      identifier_(finder_), words_(centre_, {std::make_shared<Atom>()}, {centre_.pi()}), ring_(orders_.frobenius) {}

std::vector<ZZ> EndomorphismSolver::doubtfulPrimes() const {
    std::vector<ZZ> primes = primesDividing(orders_.maximal.indexOf(orders_.frobenius), progress_);
    if (const ZZ& p = zeta_.field.characteristic(); !frobenius_.isCommutative() && std::ranges::count(primes, p) == 0)
        primes.insert(std::lower_bound(primes.begin(), primes.end(), p), p);
    return primes;
}

// For p > 2g + 1 the forms x^i dx/y^3 span the same lattice as the x^i dx/y, which is the crystalline one.
std::optional<NTL::mat_ZZ> EndomorphismSolver::crystallineFrobenius(long digits) {
    constexpr double longestSeconds = 30;
    const auto& model = groups_.onePoint();
    const auto curve = model ? asSuperelliptic(simplify(model->field, model->equation, progress_).model) : std::nullopt;
    if (!curve || curve->m != 2 || curve->f.degree() % 2 == 0 || curve->field.characteristic() <= curve->f.degree() ||
        !(kedlayaSeconds(*curve) < longestSeconds))
        return std::nullopt;
    return kedlayaMatrix(*curve, digits, progress_);
}

// The normal form of an endomorphism is found, lies on the curve, and acts as the element does. Any of these may fail
// for another element, and the last would prove it an endomorphism.
Membership EndomorphismSolver::testByInterpolation(const RationalMatrix& element) {
    if (!groups_.onePoint() || !frobenius_.isCommutative())
        return Membership::Undecided;
    const auto rows = interpolate(words_, element, groups_);
    const auto ideal = rows ? idealOnCurve(groups_.onePoint().value(), *rows, progress_) : std::nullopt;
    return ideal && identify(*ideal) == element ? Membership::Endomorphism : Membership::NoEndomorphism;
}

// The part of the index that is prime to l takes O_K into Z[pi, q/pi] at every other prime, and is a unit at l.
Lattice EndomorphismSolver::enlarged(const ZZ& prime, long exponent) const {
    const ZZ index = orders_.maximal.indexOf(orders_.frobenius);
    return orders_.frobenius.with(
        orders_.maximal.basis().scaled(index / NTL::power(prime, valuation(index, prime) - exponent)), progress_);
}

void EndomorphismSolver::learnAutomorphisms() {
    const OnePointModel& model = groups_.onePoint().value();
    if (frobenius_.isCommutative() && model.field.hasWordCharacteristic() && !std::exchange(triedAutomorphisms_, true))
        for (const CurveMap& map : automorphisms(model, progress_))
            // An automorphism has a a' = 1, and so the height g.
            identify(std::make_shared<Atom>(map), ZZ(model.genus()));
}

std::optional<LocalRing> EndomorphismSolver::byAutomorphisms(const ZZ& prime) {
    if (!groups_.onePoint() || zeta_.l.genus() < 2 || !zeta_.field.hasWordCharacteristic() ||
        !frobenius_.isCommutative())
        return std::nullopt;
    try {
        learnAutomorphisms();
    } catch (const LimitExceeded&) {
        return std::nullopt; // torsion may still reach this prime
    }
    if (!words_.hasRules() ||
        orders_.maximal.indexOf(algebra().ringOf(words_.span(), orders_.frobenius.basis())) % prime == 0)
        return std::nullopt;
    return LocalRing{prime, enlarged(prime, 0), ZZ(1), LocalRing::Method::Automorphisms};
}

// The ring of an ordinary curve does not grow with the field, so that of its coefficients serves.
std::optional<LocalRing> EndomorphismSolver::byIsogenies(const ZZ& prime) {
    constexpr long largestVolcano = 47;
    const CurveModel& model = zeta_.curve.model;
    const bool ordinary = zeta_.l.genus() == 1 && zeta_.l.pRank() == 1 && prime != zeta_.field.characteristic();
    const auto elliptic = ordinary ? asHyperelliptic(model) : std::nullopt;
    if (!elliptic)
        return std::nullopt;
    ZetaSteps steps;
    const weil::LPolynomial l =
        elliptic->field == zeta_.field ? zeta_.l : runMethod(model, zeta_.method, steps, progress_);
    OrdinaryCurve curve{WeierstrassModel::of(*elliptic), -l.coefficients()[1],
                        frobenius_.factors[0].centre.discriminant};
    for (const auto& [settled, local] : primes_) {
        curve.settledPrimes *= settled;
        curve.settledPart *= local.index;
    }
    const bool volcano = prime <= largestVolcano;
    const std::optional<long> exponent = volcano ? exponentByVolcano(curve, NTL::conv<long>(prime), progress_)
                                                 : exponentByRelations(curve, prime, progress_);
    if (!exponent)
        return std::nullopt;
    return LocalRing{prime, enlarged(prime, *exponent), NTL::power(prime, *exponent),
                     volcano ? LocalRing::Method::Volcano : LocalRing::Method::Relations};
}

// With p > 3, the prime 2 is in doubt only where pi^2 = -q and q = 3 mod 4. Then O_K holds (1 + pi)/2, which is an
// endomorphism exactly if pi fixes the points of order 2. As q is an odd power of p, these are rational over F_q
// exactly if they are over the field of the model.
std::optional<LocalRing> EndomorphismSolver::byTwoTorsion(const ZZ& prime) const {
    const auto curve = zeta_.l.genus() == 1 && zeta_.l.pRank() == 0 ? asHyperelliptic(zeta_.curve.model) : std::nullopt;
    if (!curve || prime != 2 || curve->field.characteristic() <= 3 || zeta_.l.coefficients()[1] != 0 ||
        zeta_.l.q() % 4 != 3)
        return std::nullopt;
    const FqPolynomial cubic = WeierstrassModel::of(*curve).shortened().equation()[0];
    const long exponent = roots(curve->field, cubic, progress_).size() == 3 ? 0 : 1;
    return LocalRing{prime, enlarged(prime, exponent), NTL::power(prime, exponent), LocalRing::Method::Torsion, 1};
}

const LocalRing& EndomorphismSolver::at(const ZZ& prime) {
    if (!primes_.contains(prime)) {
        progress_.stage("The ring at the prime " + decimal(prime));
        const CrystalOracle crystal{[this](long digits) { return crystallineFrobenius(digits); }, zeta_.aNumber,
                                    [this](const RationalMatrix& element) { return testByInterpolation(element); }};
        std::optional<LocalRing> found = byIsogenies(prime);
        if (!found)
            found = byTwoTorsion(prime);
        if (!found)
            found = byAutomorphisms(prime);
        if (!found)
            found = localRing(prime, frobenius_, centre_, orders_, finder_, crystal);
        ring_ = ring_.with(found->centre.basis(), progress_);
        primes_.emplace(prime, std::move(*found));
    }
    return primes_.at(prime);
}

void EndomorphismSolver::widen() {
    ZZ index(1);
    for (const ZZ& prime : doubtfulPrimes())
        index *= at(prime).index;
    if (!widened_ && !frobenius_.isCommutative()) {
        progress_.stage("Gathering endomorphisms");
        WholeRing whole =
            noncommutativeRing(frobenius_, ring_, frobenius_.maximalDiscriminant() * index * index, finder_);
        words_ = std::move(whole.words);
        ring_ = std::move(whole.ring);
    }
    widened_ = true;
}

bool EndomorphismSolver::isEndomorphism(const RationalMatrix& element) {
    // Endomorphisms are integral. An integral element can fail only at the primes of its denominator.
    if (widened_ || !orders_.maximal.contains(element))
        return ring_.contains(element);
    for (const ZZ& prime : primesDividing(ring_.coordinates(element).denominator()))
        if (at(prime); ring_.coordinates(element).denominator() % prime == 0)
            return false;
    return true;
}

RationalMatrix EndomorphismSolver::identify(const std::shared_ptr<Atom>& atom, const ZZ& height) {
    RationalMatrix value = identifier_.identify(*atom, height, widened_ ? ring_ : orders_.maximal, words_);
    words_.add(atom, value);
    ring_ = algebra().ringOf(ring_, RationalMatrix::stacked(std::array{value, algebra().rosati(value)}));
    return value;
}

// An irreducible correspondence A of bidegree (d1, d2) and height h has A.A = 2 d1 d2 - 2h. Its arithmetic genus is not
// negative, so the adjunction formula gives h <= d1 d2 + (g - 1)(d1 + d2) + 1 <= 2g d1 d2. The triangle inequality for
// the root of the height carries that bound over to sums.
RationalMatrix EndomorphismSolver::identify(const CorrespondenceIdeal& ideal) {
    progress_.stage("Identifying a correspondence");
    const OnePointModel& model = groups_.onePoint().value();
    const ZZ height = ZZ(2 * model.genus() * ideal.degree()) * secondDegree(model, model, ideal, progress_);
    return height == 0 ? RationalMatrix::zero(1, algebra().dimension())
                       : identify(std::make_shared<Atom>(ideal), height);
}

void EndomorphismSolver::learn(const std::function<bool(const ZZ&)>& wanted) {
    if (wanted(ZZ(0)))
        learnAutomorphisms();
    const RationalMatrix basis = algebra().shortBasis(ring_, progress_);
    for (long i = 1; i < basis.rows() && wanted(algebra().height(basis.row(i))); ++i)
        if (words_.recipeFor(basis.row(i), true).denominator > 1)
            words_.add(std::make_shared<Atom>(interpolate(words_, basis.row(i), groups_).value()), basis.row(i));
}

// Points whose order shares a prime with the denominator are of no use. Where they are most, smaller endomorphisms
// are found first, and take that prime out of the denominator.
CorrespondenceIdeal EndomorphismSolver::normalForm(const RationalMatrix& element) {
    progress_.stage("Interpolating a normal form");
    const ZZ height = algebra().height(element);
    learn([&](const ZZ& other) {
        return 3 * other < height &&
               samplingField(groups_, std::min(height, ZZ(1L << 20)), words_.recipeFor(element, true).denominator)
                       .sharedPart > (other == 0 ? 7 : 3);
    });
    const auto ideal = interpolate(words_, element, groups_);
    ensure(ideal.has_value(), "an endomorphism has a normal form");
    if (words_.recipeFor(element, true).denominator > 1)
        words_.add(std::make_shared<Atom>(ideal.value()), element);
    return ideal.value();
}

CorrespondenceIdeal EndomorphismSolver::image(const RationalMatrix& element, const CorrespondenceIdeal& divisor) {
    progress_.stage("Applying it to the divisor");
    const ZZ order = groups_.order(1);
    learn([&](const ZZ&) { return NTL::GCD(words_.recipeFor(element, true).denominator, order) > 1; });
    WordRing::Recipe recipe = words_.recipeFor(element, true);
    // The denominator is now prime to the order of J(F_q), where to divide is to multiply by its inverse.
    const ZZ inverse = order == 1 ? order : NTL::InvMod(recipe.denominator % order, order);
    for (ZZ& coefficient : recipe.coefficients)
        coefficient = coefficient * inverse % order;
    const ClassGroup& classes = groups_.over(groups_.usableDegree(1, words_.hasRules()));
    return divisorOf(words_.applyNumerator(recipe, classes, classOf(divisor, classes)), classes);
}

} // namespace frobscope::correspondences
