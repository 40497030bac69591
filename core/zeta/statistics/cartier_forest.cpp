#include "core/zeta/statistics/cartier_forest.h"

// With A = R f + S f', A f^e differs from (R - S'/(e + 1)) f^(e+1) by a derivative. A block starts at e = (pl - j)/m,
// so in step t, e + 1 is t - j/m modulo p.
namespace frobscope::zeta {
namespace {

using NTL::mat_ZZ;

/// R and S' for A = 1, x, ..., x^(d-2), over a common denominator.
struct Bezout {
    explicit Bezout(const NTL::ZZX& f) {
        const long d = NTL::deg(f);
        mat_ZZ sylvester(NTL::INIT_SIZE, 2 * d - 1, 2 * d - 1);
        for (long i = 0; i < 2 * d - 1; ++i)
            NTL::VectorCopy(sylvester[i], i < d - 1 ? f << i : NTL::diff(f) << (i - d + 1), 2 * d - 1);
        mat_ZZ adjugate;
        NTL::inv(denominator, adjugate, sylvester, 1);
        ZZ common = denominator;
        for (long a = 0; a < d - 1; ++a)
            for (const ZZ& entry : adjugate[a])
                common = NTL::GCD(common, entry);
        denominator /= common;
        r.SetDims(d - 1, d - 1);
        sDerivative.SetDims(d - 1, d - 1);
        for (long a = 0; a < d - 1; ++a)
            for (long i = 0; i < d - 1; ++i) {
                r[a][i] = adjugate[a][i] / common;
                sDerivative[a][i] = adjugate[a][d + i] / common * (i + 1);
            }
    }

    mat_ZZ r;
    mat_ZZ sDerivative;
    ZZ denominator;
};

long stepsFor(long p, long m, long j, long l) {
    return p - 1 - (p * l - j) / m;
}

} // namespace

CartierForest::CartierForest(RationalCurve::Cover cover, std::span<const long> primes, bool diagonal,
                             const Progress& progress)
    : cover_(std::move(cover)) {
    const long m = cover_.m;
    const long d = NTL::deg(cover_.f);
    const Bezout bezout(cover_.f);
    const mat_ZZ one = NTL::ident_mat_ZZ(1);
    denominator_ = bezout.denominator;
    for (long j = 1; j < m; ++j)
        for (long l = diagonal ? j : 1; l < (diagonal ? j + 1 : m); ++l) {
            const ZZ product = productOf(primesOf(j, l, primes), progress);
            if (product > 1 && holomorphicCount(m, d, j) > 0 && holomorphicCount(m, d, l) > 0)
                blocks_.emplace(std::pair(j, l), Block{{-j * bezout.r - m * bezout.sDerivative, m * bezout.r,
                                                        holomorphicCount(m, d, j), product},
                                                       {-j * one, m * one, 1, product}});
        }
}

std::vector<long> CartierForest::primesOf(long j, long l, std::span<const long> primes) const {
    std::vector<long> chosen;
    std::ranges::copy_if(primes, std::back_inserter(chosen), [&](long p) { return p * l % cover_.m == j; });
    return chosen;
}

void CartierForest::prepare(std::span<const long> primes, const Progress& progress) {
    for (auto& [indices, block] : blocks_) {
        std::vector<RemainderForest::Query> queries;
        for (const long p : primesOf(indices.first, indices.second, primes))
            queries.push_back({stepsFor(p, cover_.m, indices.first, indices.second), p});
        auto numerators = block.numerators.next(queries, progress);
        const auto divisors = block.divisors.next(queries, progress);
        block.prepared.clear();
        for (std::size_t i = 0; i < queries.size(); ++i)
            block.prepared[queries[i].prime] = {std::move(numerators[i]), divisors[i][0]};
    }
}

CartierMatrix CartierForest::matrixOf(const curves::SuperellipticCurve& reduction) const {
    const long p = NTL::conv<long>(reduction.field.size());
    return cartierMatrix(reduction, [&](const CartierBlock& indices) {
        std::vector<FqPolynomial> rows;
        const auto block = blocks_.find({indices.j, indices.l});
        if (block == blocks_.end())
            return rows;
        const auto& [numerator, divisor] = block->second.prepared.at(p);
        const long power = NTL::PowerMod(denominator_ % p, stepsFor(p, cover_.m, indices.j, indices.l), p);
        const long scale = NTL::InvMod(NTL::MulMod(power, divisor, p), p);
        const long columns = NTL::deg(cover_.f) - 1;
        for (auto row = numerator.begin(); row != numerator.end(); row += columns) {
            std::vector<long> codes(row, row + columns);
            for (long& code : codes)
                code = NTL::MulMod(code, scale, p);
            rows.push_back(FqPolynomial::fromCodes(codes));
        }
        return rows;
    });
}

} // namespace frobscope::zeta
