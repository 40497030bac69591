#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/drinfeld/coprime_parts.h"
#include "core/drinfeld/image/stable_lines.h"

#include <algorithm>
#include <array>

// A function w in F_l(u) defines a character of Galois: that on the solutions of sigma(x) = w x, which sends Frobenius
// at a place to the product of the values of w at its roots. It is trivial exactly if w = sigma(f)/f. This means that w
// has leading coefficient 1, and that for each prime P the sum of q^k v(w) over the factors of P in F_l[u], in the
// order of Frobenius, is 0 modulo q^(their number) - 1. So those sums and the leading coefficient determine the
// character.
// The stable line y carries the character of w_1 = -y, and its quotient that of w_2 = (lambda - u)/(Delta y).
namespace frobscope::drinfeld {
namespace {

using Exponents = std::array<ZZ, 2>;

/// The sums for w_1 and w_2 at each prime, modulo r - 1. An orbit of Frobenius that is shorter than deg l is run
/// through again, which scales its sum and its modulus alike. The valuations of w at the conjugates of a factor are
/// those of the conjugates of w at that factor, so nothing needs to be factored.
std::vector<CoprimePart> inertiaOf(const MinimalModel& model, const SimpleExtension& torsionField,
                                   const RationalFunction& y, const Progress& progress) {
    const FiniteField& field = torsionField.field();
    const ZZ& q = model.field().size();
    std::vector<CoprimePart> moved{
        {store(Poly<NTL::ZZ_pE>(NTL::INIT_MONO, 1) - load<NTL::ZZ_pE>(torsionField.root())), {ZZ(0), ZZ(1)}}};
    for (const PolynomialFactor& zero : partsByMultiplicity(field, y.numerator, progress))
        moved.push_back({zero.prime, {ZZ(zero.multiplicity), ZZ(-zero.multiplicity)}});
    for (const PolynomialFactor& pole : partsByMultiplicity(field, y.denominator, progress))
        moved.push_back({pole.prime, {ZZ(-pole.multiplicity), ZZ(pole.multiplicity)}});
    // Delta is its own conjugate.
    std::vector<CoprimePart> sums;
    for (const MinimalModel::Part& part : model.parts())
        if (part.inDelta != 0)
            sums.push_back({torsionField.embed(part.primes), {ZZ(0), -part.inDelta * (field.size() - 1) / (q - 1)}});
    for (ZZ weight = field.size(); weight > 1; weight /= q)
        for (CoprimePart& part : moved) {
            refine(sums, {part.primes, {weight * part.valuations[0], weight * part.valuations[1]}}, field, progress);
            if (weight == q)
                continue;
            Poly<NTL::ZZ_pE> conjugate = load<NTL::ZZ_pE>(part.primes);
            for (NTL::ZZ_pE& c : conjugate.rep) {
                progress.poll();
                c = NTL::power(c, q);
            }
            part.primes = store(conjugate);
        }
    return sums;
}

/// The primes of r - 1, unless a part of it is too large to factor.
std::optional<std::vector<ZZ>> primesOfUnits(const ZZ& q, const ZZ& r, const Progress& progress) {
    constexpr long mostBits = 110;
    std::vector<ZZ> primes;
    for (const ZZ& part : {q - 1, (r - 1) / (q - 1)}) {
        if (NTL::NumBits(part) > mostBits)
            return std::nullopt;
        for (const PrimePower& factor : factorInteger(part, progress))
            primes.push_back(factor.prime);
    }
    return primes;
}

/// The order of the group that the characters w_1^a w_2^b generate, for the given pairs (a, b), of which there are one
/// or two. The pairs are first cut down to a basis of the unramified combinations.
ZZ orderOf(std::vector<Exponents> basis, const std::vector<CoprimePart>& inertia,
           const std::array<NTL::ZZ_pE, 2>& leading, const std::vector<ZZ>& primes) {
    ZZ index(1);
    const ZZ units = NTL::ZZ_pE::cardinality() - 1;
    for (const CoprimePart& at : inertia) {
        const auto value = [&](const Exponents& e) {
            return (e[0] * at.valuations[0] + e[1] * at.valuations[1]) % units;
        };
        // Euclid's algorithm leaves only the first pair ramified here; a multiple of it is not.
        while (basis.size() == 2 && value(basis[1]) != 0) {
            const ZZ quotient = value(basis[0]) / value(basis[1]);
            basis = {basis[1], {basis[0][0] - quotient * basis[1][0], basis[0][1] - quotient * basis[1][1]}};
        }
        const ZZ order = units / NTL::GCD(value(basis[0]), units);
        basis[0] = {basis[0][0] * order, basis[0][1] * order};
        index *= order;
    }
    // An unramified character has the order of its leading coefficient.
    std::vector<NTL::ZZ_pE> constants;
    constants.reserve(basis.size());
    for (const Exponents& e : basis)
        constants.push_back(NTL::power(leading[0], e[0]) * NTL::power(leading[1], e[1]));
    ZZ order = units;
    for (const ZZ& prime : primes)
        while (order % prime == 0 &&
               std::ranges::all_of(constants, [&](const NTL::ZZ_pE& c) { return NTL::power(c, order / prime) == 1; }))
            order /= prime;
    return index * order;
}

} // namespace

std::optional<LineCharacters> lineCharacters(const MinimalModel& model, const SimpleExtension& torsionField,
                                             const RationalFunction& line, const Progress& progress) {
    const auto primes = primesOfUnits(model.field().size(), torsionField.field().size(), progress);
    if (!primes)
        return std::nullopt;
    const FiniteField::Scope scope(torsionField.field());
    const std::vector<CoprimePart> inertia = inertiaOf(model, torsionField, line, progress);
    const NTL::ZZ_pE first = -load<NTL::ZZ_pE>(line.numerator.leading());
    const std::array leading{first, NTL::inv(first * load<NTL::ZZ_pE>(torsionField.embed(model.delta().leading())))};
    return LineCharacters{orderOf({{ZZ(1), ZZ(0)}, {ZZ(0), ZZ(1)}}, inertia, leading, *primes),
                          orderOf({{ZZ(1), ZZ(-1)}}, inertia, leading, *primes)};
}

} // namespace frobscope::drinfeld
