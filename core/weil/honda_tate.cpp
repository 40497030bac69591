#include "core/weil/honda_tate.h"

#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/weil/weil_roots.h"

#include <NTL/ZZXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <numeric>

namespace frobscope::weil {
namespace {

using NTL::ZZX;

/// The least common denominator of the v(Q(0))/r for the factors Q over Q_p, where the Newton polygon and its residual
/// polynomials tell it (Ore's theorem). Multiplicities over Z do not matter to it.
std::optional<long> indexFromPolygon(const LPolynomial& l) {
    const ZZ& p = l.primePower().prime;
    const long r = l.primePower().exponent;
    if (NTL::NumBits(p) > NTL_SP_NBITS)
        return std::nullopt;
    long index = 1;
    long start = 0;
    long height = 0;
    for (const NewtonSide& side : l.newtonPolygon()) {
        // The side has `steps` steps, each of `run` to the right and `rise` upwards.
        const long common = std::gcd(side.numerator * r, side.denominator);
        const long rise = side.numerator * r / common;
        const long run = side.denominator / common;
        const long steps = side.length / run;
        if (rise % r != 0 && 2 * side.numerator <= side.denominator) {
            const NTL::zz_pPush field(NTL::conv<long>(p));
            NTL::zz_pX residual;
            for (long i = 0; i <= steps; ++i)
                NTL::SetCoeff(
                    residual, i,
                    NTL::conv<NTL::zz_p>(l.coefficients()[start + i * run] / NTL::power(p, height + i * rise)));
            NTL::MakeMonic(residual);
            if (NTL::deg(NTL::GCD(residual, NTL::diff(residual))) > 0)
                return std::nullopt;
            for (const NTL::zz_pX& factor : NTL::SFCanZass(residual))
                index = std::lcm(index, r / std::gcd(r, rise * NTL::deg(factor)));
        }
        start += side.length;
        height += steps * rise;
    }
    return index;
}

/// By Tate's theorem the v(Q(0))/r, with q = p^r, are the local invariants of the endomorphism algebra above p.
/// \pre f is squarefree and has no root at an end of the interval.
long indexOfSquarefree(const ZZX& f, const PrimePower& q, const Progress& progress) {
    const LPolynomial l = fromRealWeilPolynomial(f, q);
    if (const auto index = indexFromPolygon(l))
        return *index;
    long index = 1;
    for (const LocalFactor& factor : localFactors(NTL::reverse(polynomialOf(l.coefficients())), q.prime, progress))
        index = std::lcm(index, q.exponent / std::gcd(q.exponent, factor.valuation));
    return index;
}

/// Over a prime field, and for ordinary polynomials, every v(Q(0)) is a multiple of r.
bool hasIndexOne(const ZZX& h, const PrimePower& q) {
    return q.exponent == 1 || NTL::divide(NTL::ConstTerm(h), q.prime) == 0;
}

/// x^2 - 4q. Its factors have index 1, since each root stands for a real eigenvalue taken twice.
ZZX endsOf(const PrimePower& q) {
    return ZZX(NTL::INIT_MONO, 2) - 4 * NTL::power(q.prime, q.exponent);
}

} // namespace

long hondaTateIndex(const ZZX& f, const PrimePower& q, const Progress& progress) {
    return hasIndexOne(f, q) || NTL::divide(endsOf(q), f) != 0 ? 1 : indexOfSquarefree(f, q, progress);
}

bool belongsToAbelianVariety(const ZZX& h, const PrimePower& q, const Progress& progress) {
    if (hasIndexOne(h, q))
        return true;
    // A product of factors of one multiplicity needs the least common multiple of their indices.
    return std::ranges::all_of(NTL::SquareFreeDecomp(h), [&](const auto& part) {
        const ZZX inner = part.a / NTL::GCD(part.a, endsOf(q));
        return NTL::deg(inner) == 0 || part.b % indexOfSquarefree(inner, q, progress) == 0;
    });
}

} // namespace frobscope::weil
