#include "core/drinfeld/minimal_model.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"
#include "core/drinfeld/coprime_parts.h"

#include <algorithm>

namespace frobscope::drinfeld {
namespace {

using Part = MinimalModel::Part;

/// Of a minimal model. A product cannot be cancelled, so its operands must stay this small.
long degreeLimit(const FiniteField& field) {
    if (field.degree() == 1 && field.hasWordCharacteristic())
        return limits::polynomialDegree;
    const long words = (NTL::NumBits(field.characteristic()) + 63) / 64;
    return std::max(limits::polynomialDegree / 100, limits::polynomialDegree / (2 * field.degree() * words));
}

std::vector<Part> coprimeParts(const DrinfeldModule& module, const Progress& progress) {
    std::vector<CoprimePart> coprime;
    const auto include = [&](const FqPolynomial& f, long inG, long inDelta) {
        if (f.degree() > 0)
            for (const PolynomialFactor& part : partsByMultiplicity(module.field(), f, progress))
                refine(coprime, {part.prime, {ZZ(inG * part.multiplicity), ZZ(inDelta * part.multiplicity)}},
                       module.field(), progress);
    };
    include(module.phi()[1].numerator, 1, 0);
    include(module.phi()[1].denominator, -1, 0);
    include(module.phi()[2].numerator, 0, 1);
    include(module.phi()[2].denominator, 0, -1);
    std::vector<Part> parts;
    parts.reserve(coprime.size());
    for (CoprimePart& part : coprime)
        parts.push_back(
            {std::move(part.primes), NTL::conv<long>(part.valuations[0]), NTL::conv<long>(part.valuations[1])});
    return parts;
}

template <class Exponent>
ZZ degreeOfProduct(const std::vector<Part>& parts, const Exponent& exponent) {
    ZZ degree;
    for (const Part& part : parts)
        degree += exponent(part) * part.primes.degree();
    return degree;
}

template <class Exponent>
FqPolynomial product(const FieldElement& leading, const std::vector<Part>& parts, const Exponent& exponent,
                     const PolynomialRing& ring) {
    FqPolynomial f = PolynomialRing::constant(leading);
    for (const Part& part : parts)
        f = ring.multiply(f, ring.power(part.primes, exponent(part)));
    return f;
}

/// The largest divisor k of `bound` for which c is a k-th power in F_q, that is, c^((q-1)/k) = 1.
/// \pre `bound` divides q - 1.
ZZ powerIndex(const FqPolynomial& c, ZZ bound, const ZZ& q, const PolynomialRing& ring, const Progress& progress) {
    constexpr long trialBound = 1L << 16;
    constexpr long factoredBits = 110;
    const auto isPower = [&](const ZZ& k) { return ring.power(c, (q - 1) / k).isOne(); };
    if (isPower(bound))
        return bound;
    std::vector<PrimePower> factors;
    NTL::PrimeSeq primes;
    for (long p = primes.next(); p < trialBound && NTL::NumBits(bound) > 64; p = primes.next()) {
        if (const long exponent = valuation(bound, ZZ(p)); exponent > 0) {
            factors.push_back({ZZ(p), exponent});
            bound /= NTL::power(ZZ(p), exponent);
        }
    }
    ZZ index(1);
    if (isPower(bound))
        index = bound;
    else if (NTL::NumBits(bound) <= factoredBits)
        std::ranges::copy(factorInteger(bound, progress), std::back_inserter(factors));
    else if (!isPrime(bound))
        throw LimitExceeded(
            "The determinant of this module needs the factors of q - 1, which has a composite part of " +
            std::to_string(NTL::NumBits(bound)) + " bits; the limit is " + std::to_string(factoredBits) + ".");
    for (const PrimePower& factor : factors)
        for (long k = 0; k < factor.exponent && isPower(index * factor.prime); ++k)
            index *= factor.prime;
    return index;
}

void requireRankTwo(const DrinfeldModule& module) {
    if (module.rank() == 1)
        throw InvalidInput("The coefficient of tau^2 is 0, so the module has rank 1; the Galois image needs rank 2.");
    if (module.rank() > 2)
        throw Unsupported("The Galois image is computed in rank 2 only, and this module has rank " +
                          std::to_string(module.rank()) + ". Frobenius at one place works in every rank.");
}

} // namespace

MinimalModel::MinimalModel(const DrinfeldModule& module, const Progress& progress) : module_(module) {
    ensure(module.hasConstantTermU(), "a minimal model has the constant term u");
    requireRankTwo(module);
    const PolynomialRing ring(field(), progress);
    const ZZ q = field().size();
    const bool hasG = !module.phi()[1].isZero();
    parts_ = coprimeParts(module, progress);
    const auto twist = [&](const Part& part) {
        if (part.inG >= 0 && part.inDelta >= 0 && part.inDelta <= 2) // the usual case, as q^2 - 1 >= 3
            return 0L;
        return minimalTwist({hasG ? std::optional(part.inG) : std::nullopt, part.inDelta}, q);
    };
    const auto inG = [&](const Part& part) { return hasG ? part.inG - twist(part) * (q - 1) : ZZ(); };
    const auto inDelta = [&](const Part& part) { return part.inDelta - twist(part) * (q * q - 1); };
    const ZZ degree = std::max(degreeOfProduct(parts_, inG), degreeOfProduct(parts_, inDelta));
    if (const long limit = degreeLimit(field()); degree > limit)
        throw LimitExceeded("The minimal model has a coefficient of degree " + abridged(decimal(degree)) +
                            "; over this field the limit is " + std::to_string(limit) + ".");
    if (std::ranges::all_of(parts_, [&](const Part& part) { return twist(part) == 0; }))
        return;
    const std::vector<RationalFunction> coefficients{module.phi()[0],
                                                     {product(g().leading(), parts_, inG, ring)},
                                                     {product(delta().leading(), parts_, inDelta, ring)}};
    module_ = DrinfeldModule(field(), SkewPolynomial<RationalFunction>(coefficients));
    for (Part& part : parts_)
        part = {part.primes, NTL::conv<long>(inG(part)), NTL::conv<long>(inDelta(part))};
    std::erase_if(parts_, [](const Part& part) { return part.inG == 0 && part.inDelta == 0; });
}

ZZ MinimalModel::valuationOfJ(const Part& part) const {
    return (field().size() + 1) * part.inG - part.inDelta;
}

FieldElement MinimalModel::leadingCoefficientOfJ(const Progress& progress) const {
    const PolynomialRing ring(field(), progress);
    // c^(q+1) is c^2 in F_q.
    const FqPolynomial c = PolynomialRing::constant(g().leading());
    return ring.divide(ring.multiply(c, c), PolynomialRing::constant(delta().leading())).quotient[0];
}

std::optional<RationalFunction> MinimalModel::j(long largestDegree, const Progress& progress) const {
    if (g().isZero())
        return RationalFunction{};
    const auto zeros = [&](const Part& part) { return std::max(valuationOfJ(part), ZZ()); };
    const auto poles = [&](const Part& part) { return std::max(-valuationOfJ(part), ZZ()); };
    if (degreeOfProduct(parts_, zeros) > largestDegree || degreeOfProduct(parts_, poles) > largestDegree)
        return std::nullopt;
    const PolynomialRing ring(field(), progress);
    return RationalFunction{product(leadingCoefficientOfJ(progress), parts_, zeros, ring),
                            product({ZZ(1)}, parts_, poles, ring)};
}

std::optional<Part> MinimalModel::tamePole() const {
    for (const Part& part : parts_)
        if (!g().isZero() && valuationOfJ(part) < 0 && valuationOfJ(part) % field().characteristic() != 0)
            return part;
    return std::nullopt;
}

// By the Weil pairing, the determinant is the action on the torsion of u - Delta tau. That is Carlitz's module, which
// gives every unit modulo the level, twisted by a (q - 1)-th root of -Delta. The index counts the characters of the
// units in which the two cancel. Such a character is a product of power residue symbols modulo the primes l_i of the
// level, and by Kummer theory it is fixed by its restriction c -> c^s to F_q^*. It exists exactly if, modulo q - 1,
// - s v_P(Delta) = 0 at every other prime P,
// - s (the sum of deg l_i v_(l_i)(Delta), less 1) = 0,
// and, unless the constants are extended, the leading coefficient of Delta has the s-th power 1.
MinimalModel::DeterminantIndex MinimalModel::determinantIndex(const FqPolynomial& level,
                                                              const Progress& progress) const {
    const PolynomialRing ring(field(), progress);
    ZZ geometric = field().size() - 1;
    long atLevel = 0;
    for (const Part& part : parts_) {
        const long shared = ring.gcd(part.primes, level).degree();
        atLevel += shared * part.inDelta;
        if (shared < part.primes.degree())
            geometric = NTL::GCD(geometric, ZZ(part.inDelta));
    }
    geometric = NTL::GCD(geometric, ZZ(atLevel - 1));
    if (geometric == 1)
        return {geometric, geometric};
    return {powerIndex(PolynomialRing::constant(delta().leading()), geometric, field().size(), ring, progress),
            geometric};
}

} // namespace frobscope::drinfeld
