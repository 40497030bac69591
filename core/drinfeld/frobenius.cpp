#include "core/drinfeld/frobenius.h"

#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/base/costs.h"
#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/drinfeld/coprime_parts.h"
#include "core/notation/printing.h"

#include <cmath>

namespace frobscope::drinfeld {
namespace {

constexpr double longestSeconds = 3 * 3600;

/// Right within a factor of a few, on one core of about 3 GHz.
double estimatedSeconds(const FiniteField& field, double n, double d) {
    const double bits = static_cast<double>(NTL::NumBits(field.size()));
    const double words = std::ceil(static_cast<double>(NTL::NumBits(field.characteristic())) / 60);
    const bool wordPrime = field.degree() == 1 && field.hasWordCharacteristic();
    const double product = field.size() == 2 ? costs::binaryResidueProduct * std::pow(d / 64 + 8, 2)
                           : wordPrime       ? costs::primeResidueProduct * d
                                       : costs::generalResidueProduct * d * words * static_cast<double>(field.degree());
    const double power = std::min(1.5 * (bits - 1), 1 + d / (wordPrime ? 100 : 15));
    return product * (d * (n * (n + 2) + (2 * n + 1) * power) + n * n * n);
}

Residue derivativeAtRoot(const ResidueField& field, const FqPolynomial& f) {
    const Residue root = field.root();
    Residue value = field.zero();
    Residue derivative = field.zero();
    for (long i = f.degree(); i >= 0; --i) {
        field.poll();
        derivative = derivative * root + value;
        value = value * root + field.constant(f[i]);
    }
    return derivative;
}

/// Pi is shown if it has at most about this many coefficients in F_q.
bool isReadable(long n, long d) {
    constexpr long mostCoefficients = 200;
    return n * n * d * (d / n + 1) <= mostCoefficients;
}

std::vector<std::vector<BivariatePolynomial>> plainMatrix(const Reduction& reduction) {
    // Pi has a degree of at most d in T, so reducing modulo T^(d+1) loses nothing.
    std::vector<long> unreached(reduction.field().degree() + 2);
    unreached.back() = 1;
    std::vector<std::vector<BivariatePolynomial>> matrix;
    for (const auto& row : reduction.motiveMatrix(FqPolynomial::fromCodes(unreached))) {
        matrix.emplace_back();
        for (const Reduction::Entry& entry : row) {
            std::vector<FqPolynomial> coefficients;
            for (const Residue& c : entry)
                coefficients.push_back(c.lift());
            matrix.back().emplace_back(std::move(coefficients));
        }
    }
    return matrix;
}

FrobeniusResult::ModL reduceModulo(const TorsionPrime& l, const Reduction& reduction,
                                   const CharacteristicPolynomial& c) {
    const ResidueField field(reduction.field().context(), l);
    FrobeniusResult::ModL reduced{l};
    for (const FqPolynomial& coefficient : c)
        reduced.charpoly.push_back(field.reduce(coefficient).lift());
    if (reduction.rank() == 2) {
        const groups::Classifier classifier(field);
        const ClassInvariants found = invariantsModulo(field, reduction, c);
        reduced.conjugacy = classifier.classify(found.trace, found.determinant, found.scalar);
        if (classifier.knowsOrders())
            reduced.order = classifier.order(found.trace, found.determinant, *reduced.conjugacy);
    }
    return reduced;
}

bool hasPole(const RationalFunction& c, const Place& place, const PolynomialRing& ring) {
    return c.denominator.degree() > 0 && ring.divide(c.denominator, place).remainder.isZero();
}

/// Where the coefficients are written as elements of the finite field, no twist may mend them.
void requireDefinedAsWritten(const DrinfeldModule& module, const Place& place, const std::string& generator,
                             const PolynomialRing& ring) {
    const std::string cause = " is 0 in the field that " + generator + " generates.";
    for (const RationalFunction& c : module.phi().coefficients())
        if (hasPole(c, place, ring))
            throw InvalidInput("A denominator" + cause);
    if (ring.divide(module.phi().leading().numerator, place).remainder.isZero())
        throw InvalidInput("The leading coefficient" + cause);
}

} // namespace

ClassInvariants invariantsModulo(const ResidueField& torsionField, const Reduction& reduction,
                                 const CharacteristicPolynomial& c) {
    ClassInvariants found{-torsionField.reduce(c[1]), torsionField.reduce(c[0])};
    if (groups::hasDoubleRoot(found.trace, found.determinant)) {
        // If Frobenius is the scalar s, then l^2 divides s^2 + c_1 s + c_0. Differentiating gives c_0' = -s c_1' mod l,
        // a test that spares most places the matrix.
        const Residue left = derivativeAtRoot(torsionField, c[0]);
        const Residue right = derivativeAtRoot(torsionField, c[1]);
        found.scalar = left * left == found.determinant * right * right &&
                       reduction.isScalarModulo(TorsionPrime::ofKnownPrime(torsionField.modulus()));
    }
    return found;
}

TorsionPrime checkedTorsionPrime(const FiniteField& field, const FqPolynomial& l, const Progress& progress) {
    const double bits = static_cast<double>(l.degree()) * NTL::log(field.size()) / std::log(2.0);
    if (bits > limits::fieldBits + 0.5)
        throw LimitExceeded("The field F_l has about 2^" + std::to_string(std::lround(bits)) +
                            " elements; the limit is 2^" + std::to_string(limits::fieldBits) + ".");
    return TorsionPrime::checked(field, l, progress);
}

Place checkedPlace(const notation::Setting& setting, const DrinfeldModule& module,
                   const std::optional<FqPolynomial>& given, const Progress& progress) {
    if (!given && !module.isConstant())
        throw InvalidInput("The field \"place\" is missing: a module over F_q(u) needs a prime of F_q[u] at which to "
                           "reduce it.");
    const FqPolynomial place = given.value_or(Place());
    const double seconds =
        estimatedSeconds(module.field(), static_cast<double>(module.rank()), static_cast<double>(place.degree()));
    if (seconds > longestSeconds)
        throw LimitExceeded("A place of degree " + std::to_string(place.degree()) + " would take about " +
                            std::to_string(std::lround(seconds / 3600)) + " hours in rank " +
                            std::to_string(module.rank()) + " over this field; the limit is " +
                            std::to_string(std::lround(longestSeconds / 3600)) + ".");
    Place prime = Place::checked(module.field(), place, progress);
    if (setting.base)
        requireDefinedAsWritten(module, prime, setting.base->generator, PolynomialRing(module.field(), progress));
    return prime;
}

FrobeniusResult frobeniusAt(const DrinfeldModule& module, const Place& place, const std::optional<TorsionPrime>& l,
                            Progress& progress) {
    const auto shown = [&] { return abridged(notation::print(module.field(), place, "u").plain()); };
    if (module.hasConstantTermU() && l == place)
        throw InvalidInput("The place " + shown() + " is l(u), where Frobenius has no class mod l: choose another.");
    if (hasPole(module.phi()[0], place, PolynomialRing(module.field(), progress)))
        throw InvalidInput("The constant term has a pole at " + shown() + ".");
    const std::optional<DrinfeldModule> model = module.goodModelAt(place, progress);
    if (!model)
        throw InvalidInput("The module has bad reduction at " + shown() +
                           ", which divides the leading coefficient of its minimal model.");
    progress.stage("Characteristic polynomial");
    const ResidueContext context(module.field(), progress);
    const Reduction reduction(context, *model, place);
    FrobeniusResult result{module, place, reduction.characteristicPolynomial()};
    progress.stage("Checking");
    reduction.verify(result.charpoly);
    // c_0 is a constant times a power of the characteristic.
    result.characteristic = TorsionPrime::ofKnownPrime(
        module.hasConstantTermU() ? FqPolynomial(place)
                                  : partsByMultiplicity(module.field(), result.charpoly[0], progress).at(0).prime);
    result.height = reduction.height(result.charpoly);
    if (l == result.characteristic)
        throw InvalidInput("The prime l is the characteristic of the module, so Frobenius has no class mod l: choose "
                           "another.");
    if (l) {
        progress.stage("Class mod l");
        result.modL = reduceModulo(*l, reduction, result.charpoly);
    }
    if (isReadable(module.rank(), place.degree()))
        result.matrix = plainMatrix(reduction);
    return result;
}

} // namespace frobscope::drinfeld
