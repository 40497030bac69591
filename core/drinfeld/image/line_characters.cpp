#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/drinfeld/image/stable_lines.h"

#include <array>
#include <set>

// A function w in F_l(u) defines a character of Galois: that on the solutions of sigma(x) = w x, which sends Frobenius
// at a place to the product of the values of w at its roots. It is trivial exactly if w = sigma(f)/f. This means that w
// has leading coefficient 1, and that for each prime P the sum of q^k v(w) over the factors of P in F_l[u], in the
// order of Frobenius, is 0 modulo q^(their number) - 1. So those sums and the leading coefficient determine the
// character.
// The stable line y carries the character of w_1 = -y, and its quotient that of w_2 = (lambda - u)/(Delta y).
namespace frobscope::drinfeld {
namespace {

using Exponents = std::array<ZZ, 2>;

/// The inertia of w_1 and w_2 at one prime, modulo `modulus`.
struct Inertia {
    Exponents values;
    ZZ modulus;
};

std::vector<Inertia> inertiaOf(const MinimalModel& model, const SimpleExtension& torsionField,
                               const RationalFunction& y, const Progress& progress) {
    const FiniteField& field = torsionField.field();
    const PolynomialRing ring(field, progress);
    const FqPolynomial delta = torsionField.embed(model.delta());
    const FqPolynomial uMinusLambda =
        store(Poly<NTL::ZZ_pE>(NTL::INIT_MONO, 1) - load<NTL::ZZ_pE>(torsionField.root()));
    // Nothing ramifies away from l and Delta.
    std::vector<FqPolynomial> primes{uMinusLambda};
    for (const MinimalModel::Part& part : model.parts())
        if (part.inDelta != 0)
            for (const PolynomialFactor& factor : factorise(field, torsionField.embed(part.primes)))
                primes.push_back(factor.prime);
    std::set<FqPolynomial> done;
    std::vector<Inertia> all;
    for (FqPolynomial prime : primes) {
        Inertia inertia{{}, ZZ(1)};
        for (; done.insert(prime).second; inertia.modulus *= model.field().size()) {
            const long inY =
                ring.valuation(y.numerator, prime).exponent - ring.valuation(y.denominator, prime).exponent;
            inertia.values[0] += inertia.modulus * inY;
            inertia.values[1] +=
                inertia.modulus * ((prime == uMinusLambda ? 1 : 0) - ring.valuation(delta, prime).exponent - inY);
            Poly<NTL::ZZ_pE> conjugate = load<NTL::ZZ_pE>(prime);
            for (NTL::ZZ_pE& c : conjugate.rep)
                c = NTL::power(c, model.field().size());
            prime = store(conjugate);
        }
        if (--inertia.modulus > 1)
            all.push_back(std::move(inertia));
    }
    return all;
}

/// The primes of r - 1, unless a part of it is too large to factor.
std::optional<std::vector<ZZ>> primesOfUnits(const ZZ& q, const ZZ& r) {
    constexpr long mostBits = 110;
    std::vector<ZZ> primes;
    for (const ZZ& part : {q - 1, (r - 1) / (q - 1)}) {
        if (NTL::NumBits(part) > mostBits)
            return std::nullopt;
        for (const PrimePower& factor : factorInteger(part))
            primes.push_back(factor.prime);
    }
    return primes;
}

/// The order of the group that the characters w_1^a w_2^b generate, for the given pairs (a, b), of which there are one
/// or two. The pairs are first cut down to a basis of the unramified combinations.
ZZ orderOf(std::vector<Exponents> basis, const std::vector<Inertia>& inertia, const std::array<NTL::ZZ_pE, 2>& leading,
           const std::vector<ZZ>& primes) {
    ZZ index(1);
    for (const Inertia& at : inertia) {
        const auto value = [&](const Exponents& e) { return (e[0] * at.values[0] + e[1] * at.values[1]) % at.modulus; };
        // Euclid's algorithm leaves only the first pair ramified here; a multiple of it is not.
        while (basis.size() == 2 && value(basis[1]) != 0) {
            const ZZ quotient = value(basis[0]) / value(basis[1]);
            basis = {basis[1], {basis[0][0] - quotient * basis[1][0], basis[0][1] - quotient * basis[1][1]}};
        }
        const ZZ order = at.modulus / NTL::GCD(value(basis[0]), at.modulus);
        basis[0] = {basis[0][0] * order, basis[0][1] * order};
        index *= order;
    }
    // An unramified character has the order of its leading coefficient.
    std::vector<NTL::ZZ_pE> constants;
    constants.reserve(basis.size());
    for (const Exponents& e : basis)
        constants.push_back(NTL::power(leading[0], e[0]) * NTL::power(leading[1], e[1]));
    ZZ order = NTL::ZZ_pE::cardinality() - 1;
    for (const ZZ& prime : primes)
        while (order % prime == 0 &&
               std::ranges::all_of(constants, [&](const NTL::ZZ_pE& c) { return NTL::power(c, order / prime) == 1; }))
            order /= prime;
    return index * order;
}

} // namespace

std::optional<LineCharacters> lineCharacters(const MinimalModel& model, const SimpleExtension& torsionField,
                                             const RationalFunction& line, const Progress& progress) {
    const auto primes = primesOfUnits(model.field().size(), torsionField.field().size());
    if (!primes)
        return std::nullopt;
    const FiniteField::Scope scope(torsionField.field());
    const std::vector<Inertia> inertia = inertiaOf(model, torsionField, line, progress);
    const NTL::ZZ_pE first = -load<NTL::ZZ_pE>(line.numerator.leading());
    const std::array leading{first, NTL::inv(first * load<NTL::ZZ_pE>(torsionField.embed(model.delta().leading())))};
    return LineCharacters{orderOf({{ZZ(1), ZZ(0)}, {ZZ(0), ZZ(1)}}, inertia, leading, *primes),
                          orderOf({{ZZ(1), ZZ(-1)}}, inertia, leading, *primes)};
}

} // namespace frobscope::drinfeld
