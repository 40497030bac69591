#include "core/curves/function_fields/order.h"

#include "core/algebra/power.h"
#include "core/base/errors.h"

#include <numeric>

namespace frobscope::curves {
namespace {

template <class P>
std::vector<P> dividedExactly(std::vector<P> row, const P& divisor) {
    for (P& entry : row)
        ensure(NTL::divide(entry, entry, divisor) != 0, "a lattice of Round 2 is closed under its products");
    return row;
}

template <FieldType F>
ZZ characteristic() {
    if constexpr (std::same_as<F, NTL::ZZ_pE>)
        return NTL::ZZ_p::modulus();
    else
        return ZZ(NTL::zz_p::modulus());
}

} // namespace

template <FieldType F>
long Order<F>::Sublattice::dimension() const {
    return std::ranges::count_if(rows, [](const Element& row) { return !row.empty(); });
}

template <FieldType F>
PolyVector<F> Order<F>::Sublattice::basisElement(long i) const {
    return rows[i].empty() ? scaled(PolynomialMatrices<F>::unit(rows.size(), i), prime) : rows[i];
}

template <FieldType F>
PolyVector<F> Order<F>::Sublattice::inOverorder(Element element) const {
    for (std::size_t i = 0; i < rows.size(); ++i)
        if (!rows[i].empty()) {
            const Poly<F> coordinate = element[i];
            addMultiple(element, rows[i], -coordinate);
            element[i] = coordinate * prime;
        }
    return element;
}

template <FieldType F>
Order<F> Order<F>::ofEquation(const PolyVector<F>& f) {
    const long r = std::ssize(f) - 1;
    std::vector<PolyMatrix<F>> products(r, PolyMatrix<F>(r));
    for (long j = 0; j < r; ++j) {
        products[0][j] = products[j][0] = PolynomialMatrices<F>::unit(r, j);
        for (long i = 1; i <= j; ++i) {
            Element product(r + 1);
            for (long k = std::max(i + j - r, 1L); k <= i; ++k)
                product[k] -= f[r - (i + j - k)];
            for (long k = j + 1; k <= std::min(i + j, r); ++k)
                product[k] += f[r - (i + j - k)];
            product[0] = -f[0] * product[r]; // the formula for the basis gives w_r = -f_0
            product.pop_back();
            products[i][j] = products[j][i] = product;
        }
    }
    return Order(std::move(products));
}

template <FieldType F>
PolyMatrix<F> Order<F>::multiplicationBy(const Element& a) const {
    PolyMatrix<F> matrix{a};
    for (long i = 1; i < rank(); ++i)
        matrix.push_back(times(a, products_[i]));
    return matrix;
}

template <FieldType F>
PolyVector<F> Order<F>::power(const Element& a, const ZZ& exponent, const Poly<F>& modulus,
                              const Progress& progress) const {
    const PolyMatrix<F> byA = multiplicationBy(a);
    const auto square = [&](const Element& b) {
        Element sum(rank());
        for (long i = 0; i < rank(); ++i)
            for (long j = 0; j <= i; ++j) {
                progress.poll();
                addMultiple(sum, products_[i][j], b[i] * (i == j ? b[j] : 2 * b[j]));
            }
        return reducedModulo(std::move(sum), modulus);
    };
    return binaryPower(a, exponent, square, [&](const Element& b) { return reducedModulo(times(b, byA), modulus); });
}

template <FieldType F>
PolyMatrix<F> Order<F>::traceForm() const {
    PolyMatrix<F> traces(rank(), Element(1));
    for (long i = 0; i < rank(); ++i)
        for (long j = 0; j < rank(); ++j)
            traces[i][0] += products_[i][j][j];
    PolyMatrix<F> form(rank());
    for (long i = 0; i < rank(); ++i)
        for (const Element& product : products_[i])
            form[i].push_back(times(product, traces)[0]);
    return form;
}

template <FieldType F>
Order<F> Order<F>::otherChart(const std::vector<long>& weights) const {
    Order chart = *this;
    for (long i = 0; i < rank(); ++i)
        for (long j = 0; j < rank(); ++j)
            for (long k = 0; k < rank(); ++k)
                if (Poly<F>& entry = chart.products_[i][j][k]; NTL::IsZero(entry) == 0) {
                    const long degree = weights[i] + weights[j] - weights[k];
                    ensure(NTL::deg(entry) <= degree, "the weights of a basis make it integral at infinity");
                    entry = NTL::reverse(entry, degree);
                }
    return chart;
}

template <FieldType F>
std::vector<long> Order<F>::naturalSequence() const {
    std::vector<long> sequence(rank());
    std::iota(sequence.begin(), sequence.end(), 0);
    return sequence;
}

template <FieldType F>
typename Order<F>::Sublattice Order<F>::radical(const Poly<F>& prime, const Progress& progress) const {
    using Matrices = PolynomialMatrices<F>;
    const ZZ p = characteristic<F>();
    // The radical is the kernel of the trace form, unless p divides the length of a local factor.
    if (p > rank())
        return {prime, Matrices::relationsModulo(traceForm(), prime, naturalSequence(), progress)};
    // A nilpotent element is killed by any power from the rank on. Raising to a power of p is additive, and raises the
    // coordinates too; `root` undoes that in the residue field.
    ZZ exponent = p;
    while (exponent < rank())
        exponent *= p;
    PolyMatrix<F> powers;
    for (long i = 0; i < rank(); ++i)
        powers.push_back(power(Matrices::unit(rank(), i), exponent, prime, progress));
    Sublattice lattice{prime, Matrices::relationsModulo(powers, prime, naturalSequence(), progress)};
    const ZZ units = NTL::power(fieldSize<F>(), NTL::deg(prime)) - 1;
    const ZZ root = units == 1 ? units : NTL::InvMod(exponent % units, units);
    for (Element& row : lattice.rows)
        for (Poly<F>& entry : row)
            if (NTL::IsZero(entry) == 0 && NTL::IsOne(entry) == 0) {
                progress.poll();
                entry = NTL::PowerMod(entry, root, prime);
            }
    return lattice;
}

template <FieldType F>
typename Order<F>::Sublattice Order<F>::enlarge(const Poly<F>& prime, const std::vector<long>& sequence,
                                                const Progress& progress) {
    Sublattice nilpotent = radical(prime, progress);
    if (nilpotent.dimension() == 0)
        return nilpotent;
    // Row i is the matrix of w_i on the radical modulo the prime. If a acts as 0 there, a/prime is a multiplier; and
    // an order is maximal at the prime if it has all multipliers of its radical (Pohst and Zassenhaus).
    PolyMatrix<F> actions(rank());
    for (long j = 0; j < rank(); ++j) {
        progress.poll();
        const PolyMatrix<F> products = multiplicationBy(nilpotent.basisElement(j));
        for (long i = 0; i < rank(); ++i)
            for (Poly<F>& entry : reducedModulo(dividedExactly(nilpotent.inOverorder(products[i]), prime), prime))
                actions[i].push_back(std::move(entry));
    }
    Sublattice multipliers{prime, PolynomialMatrices<F>::relationsModulo(actions, prime, sequence, progress)};
    if (multipliers.dimension() == 0)
        return multipliers;
    std::vector<PolyMatrix<F>> products(rank(), PolyMatrix<F>(rank()));
    const Poly<F> square = NTL::sqr(prime);
    for (long i = 0; i < rank(); ++i) {
        progress.poll();
        const PolyMatrix<F> matrix = multiplicationBy(multipliers.basisElement(i));
        for (long j = 0; j <= i; ++j)
            products[i][j] = products[j][i] =
                dividedExactly(multipliers.inOverorder(times(multipliers.basisElement(j), matrix)), square);
    }
    products_ = std::move(products);
    return multipliers;
}

template class Order<NTL::zz_p>;
template class Order<NTL::zz_pE>;
template class Order<NTL::ZZ_pE>;

} // namespace frobscope::curves
