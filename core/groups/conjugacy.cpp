#include "core/groups/conjugacy.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/power.h"
#include "core/base/errors.h"

#include <span>

namespace frobscope::groups {
namespace {

/// V_n = x^n + x^-n from s = x + 1/x. It is 2 exactly if x^n = 1, in characteristic 2 as well.
/// A ladder on (V_k, V_(k+1)), with V_2k = V_k^2 - 2 and V_(2k+1) = V_k V_(k+1) - s. It takes two products a bit, where
/// binaryPower() would take a third for each bit that is set.
Residue lucas(const Residue& s, const ZZ& n, const Residue& two) {
    Residue low = two;
    Residue high = s;
    for (long bit = NTL::NumBits(n) - 1; bit >= 0; --bit) {
        Residue mixed = low * high - s;
        if (NTL::bit(n, bit) != 0) {
            low = std::move(mixed);
            high = high * high - two;
        } else {
            high = std::move(mixed);
            low = low * low - two;
        }
    }
    return low;
}

ZZ product(std::span<const PrimePower> factors) {
    ZZ n(1);
    for (const PrimePower& factor : factors)
        n *= NTL::power(factor.prime, factor.exponent);
    return n;
}

/// The order of x from s = x + 1/x and the factors of a multiple of it. Raising x to one half of the prime powers
/// leaves the part of its order at the other half.
ZZ orderFromSum(Residue s, std::span<const PrimePower> factors, const Residue& two) {
    s.field().poll();
    if (factors.size() > 1) {
        const auto left = factors.first(factors.size() / 2);
        const auto right = factors.subspan(left.size());
        return orderFromSum(lucas(s, product(right), two), left, two) *
               orderFromSum(lucas(s, product(left), two), right, two);
    }
    ZZ order(1);
    for (long exponent = 0; s != two; ++exponent) {
        ensure(!factors.empty() && exponent < factors[0].exponent, "an order divides that of its torus");
        s = lucas(s, factors[0].prime, two);
        order *= factors[0].prime;
    }
    return order;
}

long absoluteDegree(const ResidueField& field) {
    return field.degree() * field.context().field().degree();
}

/// \pre The roots are distinct.
bool splits(const Residue& trace, const Residue& determinant) {
    const ResidueField& field = trace.field();
    if (field.characteristic() != 2)
        return (trace * trace - field.integer(4) * determinant).isSquare();
    // Putting X = trace Y gives Y^2 + Y = determinant/trace^2.
    // Y^2 + Y = c has a root exactly if the trace of c to F_2 vanishes.
    Residue conjugate = determinant * (trace * trace).inverse();
    Residue sum = conjugate;
    for (long i = 1; i < absoluteDegree(field); ++i) {
        field.poll();
        conjugate = conjugate * conjugate;
        sum = sum + conjugate;
    }
    return sum.isZero();
}

/// The order in PGL(2), from z = trace^2/determinant = x + 2 + 1/x, where x is the ratio of the eigenvalues. It is 2,
/// 3, 4 for z = 0, 1, 2, and 5 where z^2 - 3z + 1 = 0. \pre The roots are distinct.
int smallOrder(const Residue& z) {
    const ResidueField& field = z.field();
    for (int value = 0; value <= 2; ++value)
        if (z == field.integer(value))
            return value + 2;
    return (z * (z - field.integer(3)) + field.one()).isZero() ? 5 : ConjugacyClass::aboveFive;
}

/// The scalar X^n modulo X^2 - trace X + determinant.
Residue scalarPower(const Residue& trace, const Residue& determinant, const ZZ& n) {
    struct Power { // a + b X
        Residue a;
        Residue b;
    };
    const auto square = [&](const Power& x) {
        const Residue top = x.b * x.b;
        return Power{x.a * x.a - top * determinant, (x.a + x.a) * x.b + top * trace};
    };
    const auto timesX = [&](const Power& x) { return Power{-(x.b * determinant), x.a + x.b * trace}; };
    const Power power = binaryPower(Power{trace.field().zero(), trace.field().one()}, n, square, timesX);
    ensure(power.b.isZero(), "the power to the projective order is scalar");
    return power.a;
}

} // namespace

std::string_view name(ClassType type) {
    constexpr std::array names{"scalar", "nonsemisimple", "split", "nonsplit"};
    return names.at(static_cast<std::size_t>(type));
}

bool hasDoubleRoot(const Residue& trace, const Residue& determinant) {
    const Residue twice = determinant + determinant;
    return trace * trace == twice + twice;
}

long degreeOverPrimeField(const Residue& x) {
    const long whole = absoluteDegree(x.field());
    Residue conjugate = x;
    for (long degree = 1; 2 * degree <= whole; ++degree) {
        conjugate = conjugate.power(x.field().characteristic());
        if (conjugate == x)
            return degree;
    }
    return whole;
}

Classifier::Classifier(const ResidueField& field)
    : field_(field), knowsOrders_(NTL::NumBits(field.size() - 1) <= orderBits) {
    if (knowsOrders_) {
        splitTorus_ = factorInteger(field.size() - 1, field.context().progress());
        nonsplitTorus_ = factorInteger(field.size() + 1, field.context().progress());
    }
}

ConjugacyClass Classifier::classify(const Residue& trace, const Residue& determinant, bool scalar) const {
    ConjugacyClass found;
    if (hasDoubleRoot(trace, determinant)) {
        const ZZ order = scalar ? ZZ(1) : field_.characteristic();
        found.type = scalar ? ClassType::Scalar : ClassType::Nonsemisimple;
        found.smallOrder = order > 5 ? ConjugacyClass::aboveFive : NTL::conv<int>(order);
        found.projectiveOrder = order;
        return found;
    }
    // z - 2 is x + 1/x for the ratio x of the eigenvalues. The order of x divides r - 1 if they lie in F_r; else they
    // are conjugate, x has norm 1, and its order divides r + 1.
    const Residue z = trace * trace * determinant.inverse();
    const Residue two = field_.integer(2);
    found.type = splits(trace, determinant) ? ClassType::Split : ClassType::Nonsplit;
    found.smallOrder = smallOrder(z);
    found.squareDeterminant = determinant.isSquare();
    if (found.smallOrder != ConjugacyClass::aboveFive)
        found.projectiveOrder = ZZ(found.smallOrder);
    else if (knowsOrders_)
        found.projectiveOrder =
            orderFromSum(z - two, found.type == ClassType::Split ? splitTorus_ : nonsplitTorus_, two);
    return found;
}

ZZ Classifier::order(const Residue& trace, const Residue& determinant, const ConjugacyClass& found) const {
    const Residue two = field_.integer(2);
    const ZZ& projectiveOrder = found.projectiveOrder.value();
    // The order is the projective one times that of the scalar c to which it leads.
    // In characteristic 2 a scalar has the order of its square.
    const Residue c = found.type != ClassType::Scalar ? scalarPower(trace, determinant, projectiveOrder)
                      : two.isZero()                  ? determinant
                                                      : trace * two.inverse();
    return projectiveOrder * orderFromSum(c + c.inverse(), splitTorus_, two);
}

} // namespace frobscope::groups
