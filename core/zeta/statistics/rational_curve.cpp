#include "core/zeta/statistics/rational_curve.h"

#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/errors.h"
#include "core/curves/newton_polygon.h"
#include "core/curves/simplification.h"

#include <cmath>

namespace frobscope::zeta {

using namespace curves;

namespace {

using NTL::ZZX;

FqPolynomial modulo(const ZZX& f, long p) {
    std::vector<long> codes;
    for (const ZZ& coefficient : f.rep)
        codes.push_back(coefficient % p);
    return FqPolynomial::fromCodes(codes);
}

std::vector<ZZX> swapped(const std::vector<ZZX>& rows) {
    std::vector<ZZX> columns;
    for (long j = 0; j < std::ssize(rows); ++j)
        for (long i = 0; i <= NTL::deg(rows[j]); ++i) {
            columns.resize(std::max<std::size_t>(columns.size(), i + 1));
            NTL::SetCoeff(columns[i], j, rows[j][i]);
        }
    return columns;
}

/// One of about 2^52 primes of 59 bits that divides no coefficient.
long largePrime(const std::vector<ZZX>& rows, Random& random) {
    for (;;) {
        const long p = random.between(1L << 58, (1L << 59) - 1);
        const auto keeps = [p](const ZZX& row) {
            return std::ranges::all_of(row.rep, [p](const ZZ& c) { return c == 0 || c % p != 0; });
        };
        if (isPrime(ZZ(p)) && std::ranges::all_of(rows, keeps))
            return p;
    }
}

} // namespace

// Reduction never raises the genus, and lowers it only at the primes of a discriminant of bounded size.
RationalCurve::RationalCurve(std::vector<ZZX> equation, const Progress& progress) : equation_(std::move(equation)) {
    constexpr int draws = 3;
    const Progress::Interlude stage(progress, "Finding the genus and the bad primes");
    long height = 1;
    std::uint64_t fingerprint = 0;
    for (const ZZX& row : equation_)
        for (const ZZ& c : row.rep) {
            height = std::max(height, NTL::NumBits(c));
            fingerprint = Random(fingerprint, c % ((1L << 59) - 55)).word();
        }
    Random random(progress.seed(), fingerprint);
    BivariatePolynomial reduced;
    for (int draw = 0; draw < draws && (draw == 0 || genus_ < NewtonPolygon(reduced).interiorPoints()); ++draw) {
        const long p = largePrime(equation_, random);
        reduced = equationModulo(p);
        if (reduced.totalDegree() < 1)
            throw InvalidInput("The equation is constant, so it defines no curve.");
        if (const auto model = modelModulo(p, progress))
            genus_ = std::max(genus_, genusOf(*model));
    }
    if (genus_ < 0)
        throw InvalidInput("The equation is reducible, or a power, over the algebraic closure of Q.");
    if (genus_ == 0)
        throw InvalidInput(
            "The curve has genus 0, so it has p + 1 points at every good prime. There are no statistics.");
    findCover(equation_, progress);
    if (!cover_ || cover_->m > 2)
        findCover(swapped(equation_), progress);
    if (cover_)
        ensure(SuperellipticCurve{FiniteField::ofKnownPrime(ZZ(2)), cover_->m,
                                  FqPolynomial::fromCodes(std::vector(NTL::deg(cover_->f) + 1, 1L))}
                       .genus() == genus_,
               "a large random prime is good");
    else if (const auto d = static_cast<double>(reduced.totalDegree());
             genus_ < NewtonPolygon(reduced).interiorPoints())
        errorBound_ = std::pow(64 * std::pow(d, 4) * (static_cast<double>(height) + d) / 0x1p52, draws);
}

void RationalCurve::findCover(std::vector<ZZX> rows, const Progress& progress) {
    const long m = std::ssize(rows) - 1;
    if (cover_ && cover_->m <= m)
        return;
    const ZZX& leading = rows[m];
    ZZX f;
    ZZ others;
    if (m == 2) {
        const ZZX discriminant = rows[1] * rows[1] - 4 * leading * rows[0];
        const ZZ content = NTL::content(discriminant);
        f = content * oddPart(discriminant / content, progress);
        // The three coefficients must not gain a common root.
        for (long k = 1; others == 0; ++k)
            others = NTL::LeadCoeff(discriminant) * NTL::LeadCoeff(leading) *
                     (NTL::deg(leading) == 0 ? ZZ(1) : resultant(leading, rows[1] + k * rows[0], progress));
    } else if (NTL::deg(leading) == 0 &&
               std::all_of(rows.begin() + 1, rows.end() - 1, [](const ZZX& row) { return row == 0; })) {
        f = -rows[0] * NTL::power(leading[0], m - 1);
        others = leading[0];
    }
    if (const ZZ product = others * m * NTL::LeadCoeff(f) * resultant(f, NTL::diff(f), progress); product != 0) {
        cover_ = {m, f};
        exceptional_ = product;
    }
}

SuperellipticCurve RationalCurve::coverModulo(long p) const {
    return {FiniteField::ofKnownPrime(ZZ(p)), cover_->m, modulo(cover_->f, p)};
}

BivariatePolynomial RationalCurve::equationModulo(long p) const {
    std::vector<FqPolynomial> rows;
    for (const ZZX& row : equation_)
        rows.push_back(modulo(row, p));
    return BivariatePolynomial(std::move(rows));
}

std::optional<CurveModel> RationalCurve::modelModulo(long p, const Progress& progress) const {
    const auto curve = simplifyIfCurve(FiniteField::ofKnownPrime(ZZ(p)), equationModulo(p), progress);
    return curve ? std::optional(curve->model) : std::nullopt;
}

std::optional<CurveModel> RationalCurve::reduction(long p, const Progress& progress) const {
    std::optional<CurveModel> model = modelModulo(p, progress);
    ensure(!model || genusOf(*model) <= genus_, "reduction does not raise the genus");
    return model && genusOf(*model) == genus_ ? model : std::nullopt;
}

} // namespace frobscope::zeta
