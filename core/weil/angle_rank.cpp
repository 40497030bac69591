// With x_i = arg(alpha_i)/pi for the n pairs of eigenvalues that are not real, a relation is an integer vector e for
// which the sum of the e_i x_i is an integer; that is, the product of the (alpha_i^2/q)^(e_i) is 1. Lattice reduction
// finds the relations. One bound proves that there are no others, and a second that those found are exact.

#include "core/weil/angle_rank.h"

#include "core/algebra/adapters/pari_adapter.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/errors.h"
#include "core/weil/weil_roots.h"

#include <numeric>

namespace frobscope::weil {
namespace {

/// The splitting field of an irreducible factor of degree d has a group of signed permutations, of order 2^d d! at
/// most.
ZZ largestSplittingDegree(const NTL::ZZX& h, const Progress& progress) {
    ZZ degree(1);
    for (const IntegerFactor& factor : factorsOf(h, progress))
        for (long k = 1; k <= NTL::deg(factor.prime); ++k)
            degree *= 2 * k;
    return degree;
}

/// The relations are spanned over Q by some whose entries are at most this. The product is a root of unity exactly if
/// its valuations above p vanish (Kronecker). Times the denominator d of the slopes, those of the alpha^2/q are
/// integers up to d; so by Cramer and Hadamard the kernel of their matrix has a basis with entries up to (d n)^n.
/// The order m of that root of unity has phi(m) <= degree, and m <= 2 phi(m)^2.
ZZ largestRelation(const LPolynomial& l, long n, const ZZ& degree) {
    long d = 1;
    for (const NewtonSide& side : l.newtonPolygon())
        d = std::lcm(d, side.denominator);
    return NTL::power(ZZ(d) * n, n) * 2 * NTL::sqr(degree);
}

/// The first n entries of some short vectors, whose span holds every relation with entries up to `largest`.
std::vector<NTL::vec_ZZ> candidateRelations(const std::vector<ZZ>& angles, long bits, const ZZ& largest,
                                            const Progress& progress) {
    const long n = std::ssize(angles);
    NTL::mat_ZZ basis = NTL::ident_mat_ZZ(n + 1);
    for (long i = 0; i <= n; ++i)
        basis[i][n] = i < n ? angles[i] : NTL::power2_ZZ(bits);
    basis = reducingTransformation(basis * NTL::transpose(basis), progress) * basis;
    // Each angle is off by less than 1, so such a relation gives a vector of at most this square. It lies in the span
    // of the first k rows if all later ones have a greater square after Gram-Schmidt.
    const ZZ square = (n + n * n) * NTL::sqr(largest);
    NTL::mat_ZZ gram = basis * NTL::transpose(basis);
    std::vector<NTL::vec_ZZ> relations;
    ZZ minor(1);
    for (long k = 0; k <= n; ++k) { // Bareiss's elimination leaves the leading minors on the diagonal
        progress.poll();
        while (gram[k][k] <= square * minor && std::ssize(relations) <= k)
            relations.push_back(NTL::VectorCopy(basis[std::ssize(relations)], n));
        for (long i = k + 1; i <= n; ++i)
            for (long j = k + 1; j <= n; ++j)
                gram[i][j] = (gram[i][j] * gram[k][k] - gram[i][k] * gram[k][j]) / minor;
        minor = gram[k][k];
    }
    return relations;
}

ZZ weightOf(const NTL::vec_ZZ& relation) {
    return std::accumulate(relation.begin(), relation.end(), ZZ(),
                           [](const ZZ& sum, const ZZ& e) { return sum + NTL::abs(e); });
}

/// Whether the sum of the e_i x_i is as near to an integer as the rounding of the angles can tell.
bool holds(const NTL::vec_ZZ& relation, const std::vector<ZZ>& angles, long bits) {
    const ZZ sum = std::inner_product(angles.begin(), angles.end(), relation.begin(), ZZ());
    return (sum + weightOf(relation)) % NTL::power2_ZZ(bits) <= 2 * weightOf(relation);
}

} // namespace

AngleRank angleRank(const LPolynomial& l, const Progress& progress) {
    constexpr long mostBits = 1 << 19;
    if (l.genus() == 0)
        return {};
    const NTL::ZZX all = radicalOf(realWeilPolynomial(l), progress);
    const NTL::ZZX h = all / NTL::GCD(all, NTL::ZZX(NTL::INIT_MONO, 2) - 4 * l.q());
    const long n = NTL::deg(h);
    if (n <= 1) // alpha^2/q is the quotient of alpha by its conjugate, and so no root of unity
        return {n};
    const ZZ degree = largestSplittingDegree(h, progress);
    const ZZ largest = largestRelation(l, n, degree);
    // The lattice has the determinant 2^bits, so that a vector which is no relation is far longer than the bound.
    const long bits = (n + 1) * (NTL::NumBits(largest) + n + 32);
    const std::vector<NTL::vec_ZZ> relations =
        candidateRelations(scaledAngles(h, l.q(), bits, progress), bits, largest, progress);
    if (relations.empty())
        return {n};

    // If the product b is not 1, then q^w (b - 1) is a non-zero algebraic integer with conjugates up to 2 q^w, for the
    // sum w of the |e_i|. So |b - 1| >= (2 q^w)^-degree (Liouville). If it holds(), then |b - 1| < 16 w 2^-bits.
    const ZZ weight = weightOf(std::ranges::max(relations, {}, weightOf));
    const ZZ needed = degree * (1 + weight * NTL::NumBits(l.q())) + NTL::NumBits(weight) + 4;
    const bool provable = needed <= mostBits;
    const long checked = provable ? NTL::conv<long>(needed) : 4 * bits;
    const std::vector<ZZ> angles = scaledAngles(h, l.q(), checked, progress);
    for (const NTL::vec_ZZ& relation : relations)
        ensure(holds(relation, angles, checked), "a short vector among the angles is a relation");
    return {n - std::ssize(relations), provable};
}

} // namespace frobscope::weil
