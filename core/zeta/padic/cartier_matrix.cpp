#include "core/zeta/padic/cartier_matrix.h"

#include "core/algebra/linear/polynomial_matrix.h"
#include "core/algebra/power.h"
#include "core/base/costs.h"
#include "core/curves/function_fields/curve_invariants.h"
#include "core/zeta/padic/interval_products.h"
#include "core/zeta/padic/pole_reduction.h"

#include <NTL/mat_poly_lzz_p.h>
#include <cmath>

namespace frobscope::zeta {

using namespace curves;

namespace {

/// For each l, the j = pl modulo m and the exponent (pl - j)/m: then 1/y^j = f^exponent/y^(pl).
std::vector<CartierBlock> blocksOf(long m, long p) {
    std::vector<CartierBlock> blocks;
    for (long l = 1; l < m; ++l) {
        const long j = p % m * l % m;
        blocks.push_back({j, l, p / m * l + (p % m * l - j) / m});
    }
    return blocks;
}

/// Where the differentials over y^j start, for j = 1, ..., m; the first entry is unused.
std::vector<long> blockStarts(const KummerCurve& curve) {
    std::vector<long> starts{0, 0};
    for (long j = 1; j < curve.m; ++j) {
        long degree = 0;
        for (const PolynomialFactor& part : curve.parts)
            degree += part.prime.degree() * (j * part.multiplicity % curve.m);
        starts.push_back(starts.back() + holomorphicCount(curve.m, degree, 1));
    }
    return starts;
}

template <FieldType F>
Poly<F> powerOf(const Poly<F>& f, long exponent, const Progress& progress) {
    if (exponent == 0)
        return Poly<F>(NTL::INIT_MONO, 0);
    return binaryPower(f, ZZ(exponent), [&](const Poly<F>& a, const Poly<F>& b) {
        progress.poll();
        return &a == &b ? NTL::sqr(a) : a * b;
    });
}

/// With y_j the function y^j without its zeros of order m, the basis is x^i dx/y_j, and y_l^p/y_j is a polynomial.
template <FieldType F>
CartierMatrix fromPowers(const KummerCurve& curve, const Progress& progress) {
    const long p = NTL::conv<long>(curve.field.characteristic());
    const long m = curve.m;
    const std::vector<long> starts = blockStarts(curve);
    CartierMatrix matrix(curve.genus(), std::vector<FieldElement>(curve.genus()));
    for (const auto& [j, l, exponent] : blocksOf(m, p)) {
        Poly<F> power(NTL::power(load<F>(curve.constant), exponent));
        for (const PolynomialFactor& part : curve.parts)
            power *= powerOf<F>(load<F>(part.prime), (p * (l * part.multiplicity % m) - j * part.multiplicity % m) / m,
                                progress);
        for (long i = 1; starts[j] + i <= starts[j + 1]; ++i)
            for (long k = 1; starts[l] + k <= starts[l + 1]; ++k)
                matrix[starts[j] + i - 1][starts[l] + k - 1] = store(NTL::coeff(power, p * k - i));
    }
    return matrix;
}

/// With A = R f + S f', A f^(t-1) differs from (R - S'/t) f^t by a derivative. All blocks share these steps.
CartierMatrix fromProducts(const SuperellipticCurve& curve, Progress& progress) {
    const long p = NTL::conv<long>(curve.field.characteristic());
    const long size = curve.f.degree() - 1;
    const PoleReduction reduction(liftedRow(UnramifiedRing(curve.field, 1), curve.f), curve.m, progress);
    const LinearRecurrence steps{reduction.sDerivative().block(0, 0, size, size).scaled(ZZ(-1)),
                                 reduction.r().block(0, 0, size, size), ZZ(0), ZZ(1)};
    const std::vector<CartierBlock> blocks = blocksOf(curve.m, p);
    std::vector<Interval> intervals;
    for (std::size_t i = 0; i < blocks.size(); ++i)
        intervals.push_back({blocks[i].exponent + 1, i + 1 < blocks.size() ? blocks[i + 1].exponent + 1 : p});
    std::vector<PadicMatrix> tails;
    for (const IntervalProduct& piece : intervalProducts(steps, intervals, progress))
        tails.push_back(piece.quotient());
    for (long i = std::ssize(tails) - 2; i >= 0; --i)
        tails[i] = product(tails[i], tails[i + 1], progress);
    return cartierMatrix(curve, [&](const CartierBlock& block) {
        std::vector<FqPolynomial> rows;
        for (long i = 0; i < holomorphicCount(curve.m, size + 1, block.j); ++i) {
            const mp_limb_t* const row = tails[block.l - 1].limbs(i, 0);
            rows.push_back(FqPolynomial::fromCodes({row, row + size}));
        }
        return rows;
    });
}

double productsSeconds(const CurveModel& model) {
    const auto curve = asSuperelliptic(model);
    if (!curve || curve->field.degree() > 1 || curve->field.size() <= 2 * curve->m * curve->f.degree())
        return HUGE_VAL;
    const double length = NTL::conv<double>(curve->field.size()) * (1 - 1 / static_cast<double>(curve->m));
    return intervalProductSeconds(curve->field, 1, curve->f.degree() - 1, length, curve->m - 1);
}

double powersSeconds(const CurveModel& model) {
    constexpr double longest = 4e6; // NTL's products of longer polynomials would delay Cancel
    const FiniteField& field = fieldOf(model);
    const BivariatePolynomial equation = equationOf(model);
    const auto r = static_cast<double>(equation.degreeInY());
    const auto g = static_cast<double>(genusOf(model));
    const bool general = std::holds_alternative<GeneralCurve>(model);
    const double degree = general ? 2 * (g / r + 2) : static_cast<double>(equation.degreeInX());
    const double length =
        NTL::conv<double>(field.characteristic()) * degree * static_cast<double>(2 * field.degree() - 1);
    const double each =
        general ? costs::cartierGeneralCoefficient * r * r * r : costs::cartierKummerCoefficient * (r - 1);
    return length > longest ? HUGE_VAL : costs::cartierStart + costs::cartierEntry * g * g + length * each;
}

} // namespace

// In powers of 1/x, A f^(p-1) is f(x^p) times A/f, and the coefficient of x^(-n-1) in A/f is read from A x^n mod f.
CartierMatrix cartierMatrix(const SuperellipticCurve& curve, const RaisedMonomials& raised) {
    using NTL::zz_p;
    const FiniteField::Scope scope(curve.field);
    const long d = curve.f.degree();
    const NTL::zz_pX f = load<zz_p>(curve.f);
    const NTL::zz_pXModulus modulus(f);
    const NTL::zz_pX xToP = NTL::PowerXMod(zz_p::modulus(), modulus);
    const zz_p scale = NTL::inv(NTL::LeadCoeff(f));
    std::vector<long> starts{0, 0};
    for (long j = 1; j < curve.m; ++j)
        starts.push_back(starts.back() + holomorphicCount(curve.m, d, j));
    CartierMatrix matrix(curve.genus(), std::vector<FieldElement>(curve.genus()));
    for (const CartierBlock& block : blocksOf(curve.m, zz_p::modulus())) {
        long row = starts[block.j];
        for (const FqPolynomial& monomial : raised(block)) {
            std::vector<zz_p> expansion;
            for (NTL::zz_pX a = load<zz_p>(monomial); std::ssize(expansion) < d; a = a * xToP % modulus)
                expansion.push_back(NTL::coeff(a, d - 1) * scale);
            for (long k = 1; starts[block.l] + k <= starts[block.l + 1]; ++k) {
                zz_p entry;
                for (long b = k; b <= d; ++b)
                    entry += f[b] * expansion[b - k];
                matrix[row][starts[block.l] + k - 1] = store(entry);
            }
            ++row;
        }
    }
    return matrix;
}

CartierMatrix cartierMatrix(const CurveModel& model, Progress& progress) {
    progress.stage("The Cartier matrix");
    if (const auto* general = std::get_if<GeneralCurve>(&model))
        return holomorphicCartierMatrix(*general, progress);
    if (const auto* binary = std::get_if<HyperellipticCurve>(&model)) {
        // x^(i-1) dx/h is x^(i-1) h dx/h^2, and the operator keeps the odd powers of x in that numerator.
        CartierMatrix matrix(binary->genus());
        for (long i = 1; i <= binary->genus(); ++i)
            for (long k = 1; k <= binary->genus(); ++k)
                matrix[i - 1].push_back(binary->h[2 * k - i]);
        return matrix;
    }
    if (productsSeconds(model) < powersSeconds(model))
        return fromProducts(asSuperelliptic(model).value(), progress);
    return withArithmetic(fieldOf(model), [&]<class F>(std::type_identity<F>) {
        return fromPowers<F>(std::get<KummerCurve>(model), progress);
    });
}

double cartierSeconds(const CurveModel& model) {
    if (NTL::NumBits(fieldOf(model).characteristic()) > 50 || genusOf(model) > 2000)
        return HUGE_VAL;
    return std::min(productsSeconds(model), powersSeconds(model));
}

long rank(const FiniteField& field, const CartierMatrix& matrix) {
    return withArithmetic(field, [&]<class F>(std::type_identity<F>) {
        PolyMatrix<F> rows;
        for (const std::vector<FieldElement>& row : matrix)
            rows.push_back({load<F>(FqPolynomial(row))});
        return std::ssize(matrix) - PolynomialMatrices<F>::constantRelations(rows).NumRows();
    });
}

std::vector<ZZ> residuesOfL(const FiniteField& field, const CartierMatrix& matrix) {
    const FiniteField::Scope scope(field);
    const long g = std::ssize(matrix);
    NTL::mat_zz_p loaded(NTL::INIT_SIZE, g, g);
    for (long i = 0; i < g; ++i)
        for (long j = 0; j < g; ++j)
            loaded[i][j] = load<NTL::zz_p>(matrix[i][j]);
    NTL::zz_pX polynomial;
    NTL::CharPoly(polynomial, loaded);
    std::vector<ZZ> residues;
    for (long k = 0; k <= g; ++k)
        residues.emplace_back(NTL::rep(polynomial[g - k]));
    return residues;
}

} // namespace frobscope::zeta
