// The gcd of PolynomialRing. NTL's is as fast, but cannot be cancelled.

#include "core/algebra/arithmetic.h"
#include "core/algebra/polynomials/polynomial_ring.h"

#include <array>

namespace frobscope {
inline namespace algebra {
namespace {

/// Steps of Euclid's algorithm, as the matrix that takes two polynomials to two later remainders.
template <class P>
struct EuclidSteps {
    std::array<P, 2> first{P(NTL::INIT_MONO, 0), P()};
    std::array<P, 2> second{P(), P(NTL::INIT_MONO, 0)};

    void apply(P& f, P& g, const Progress& progress) const {
        const auto product = [&](const P& x, const P& y) {
            progress.poll();
            return x * y;
        };
        P next = product(first[0], f) + product(first[1], g);
        g = product(second[0], f) + product(second[1], g);
        f.swap(next);
    }
};

/// The steps that lower the degree of f by `drop`. They depend only on the leading 2 `drop` coefficients, and are found
/// in two halves, after Knuth and Schönhage. \pre deg f >= deg g
template <class P>
EuclidSteps<P> halfGcd(P f, P g, long drop, const Progress& progress) {
    constexpr long leastSplit = 32;
    const long shift = std::max(0L, NTL::deg(f) - 2 * drop);
    f >>= shift;
    g >>= shift;
    EuclidSteps<P> steps;
    for (const long goal = std::max(-1L, NTL::deg(f) - drop); NTL::deg(g) > goal;) {
        progress.poll();
        const long half = std::min(NTL::deg(f) - goal, (drop + 1) / 2);
        if (drop > leastSplit && NTL::deg(f) - NTL::deg(g) < half) {
            const EuclidSteps<P> more = halfGcd(f, g, half, progress);
            more.apply(f, g, progress);
            for (const int i : {0, 1})
                more.apply(steps.first[i], steps.second[i], progress);
        } else {
            P quotient;
            NTL::DivRem(quotient, f, f, g);
            f.swap(g);
            for (const int i : {0, 1})
                steps.first[i] -= quotient * steps.second[i];
            steps.first.swap(steps.second);
        }
    }
    return steps;
}

/// Monic, or zero.
template <class P>
P pollingGcd(P f, P g, long quick, const Progress& progress) {
    while (NTL::IsZero(g) == 0 && std::max(NTL::deg(f), NTL::deg(g)) > quick) {
        progress.poll();
        f %= g;
        f.swap(g);
        if (2 * NTL::deg(g) > NTL::deg(f) && NTL::deg(f) > quick)
            halfGcd(f, g, NTL::deg(f) / 2, progress).apply(f, g, progress);
    }
    progress.poll();
    return NTL::GCD(f, g);
}

} // namespace

long PolynomialRing::quickDegree(const FiniteField& field) {
    const long words = (NTL::NumBits(field.characteristic()) + 63) / 64;
    return field.degree() == 1 && field.hasWordCharacteristic() ? 2000 : 1000 / (field.degree() * words * words);
}

FqPolynomial PolynomialRing::gcd(const FqPolynomial& f, const FqPolynomial& g) const {
    return withArithmetic(field_, [&]<class F>(std::type_identity<F>) {
        return store(pollingGcd(load<F>(f), load<F>(g), quickDegree(field_), progress_));
    });
}

} // namespace algebra
} // namespace frobscope
