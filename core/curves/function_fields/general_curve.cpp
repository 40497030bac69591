#include "core/curves/function_fields/general_curve.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/order.h"

#include <numeric>

namespace frobscope::curves {
namespace {

/// The weights e_0 = 0, e_i = a + b i of least sum that make the basis span a ring at infinity. For that, the
/// coordinate of w_i w_j at w_k must have a degree of at most e_i + e_j - e_k.
template <FieldType F>
std::vector<long> firstWeights(const Order<F>& order) {
    const long r = order.rank();
    std::vector<long> best;
    long leastSum = 0;
    for (long b = 0;; ++b) {
        long a = 1 - b;
        for (long i = 1; i < r; ++i)
            for (long j = i; j < r; ++j)
                for (long k = 0; k < r; ++k)
                    if (const long degree = NTL::deg(order.products()[i][j][k]); degree >= 0)
                        a = std::max(a, k == 0 ? (degree - b * (i + j) + 1) >> 1 : degree - b * (i + j - k));
        const long sum = (r - 1) * (2 * a + b * r) / 2;
        if (b > 0 && sum >= leastSum)
            return best;
        leastSum = sum;
        best = {0};
        for (long i = 1; i < r; ++i)
            best.push_back(a + b * i);
    }
}

template <FieldType F>
class Normalisation {
public:
    Normalisation(const FiniteField& field, const BivariatePolynomial& equation, const Progress& progress)
        : curve_{field, equation}, order_(Order<F>::ofEquation(load<F>(equation))),
          y_(PolynomialMatrices<F>::unit(order_.rank(), 1)), progress_(progress) {}

    std::optional<GeneralCurve> run() {
        const Poly<F> discriminant = PolynomialMatrices<F>::determinant(order_.traceForm(), progress_);
        if (NTL::IsZero(discriminant) != 0)
            return std::nullopt;
        enlargeAtFinitePrimes(discriminant);
        enlargeAtInfinity();
        // The elements of weight 0 span the constants, which have one dimension for each geometric component.
        if (std::ranges::count(curve_.weights, 0) > 1)
            return std::nullopt;
        for (const PolyMatrix<F>& row : order_.products()) {
            curve_.products.emplace_back();
            for (const PolyVector<F>& product : row)
                curve_.products.back().push_back(stored(product));
        }
        curve_.scaledY = stored(y_);
        return curve_;
    }

private:
    static std::vector<FqPolynomial> stored(const PolyVector<F>& element) {
        std::vector<FqPolynomial> coordinates;
        for (const Poly<F>& coordinate : element)
            coordinates.push_back(store(coordinate));
        return coordinates;
    }

    /// An order of index d has d^2 in its discriminant, so it is maximal at a prime that divides that at most once.
    void enlargeAtFinitePrimes(const Poly<F>& discriminant) {
        Poly<F> special = load<F>(curve_.equation.leading());
        for (const PolynomialFactor& part : squarefreeParts(curve_.field, store(discriminant), progress_)) {
            if (part.multiplicity < 2)
                continue;
            for (const PolynomialFactor& factor : factorise(curve_.field, part.prime, progress_)) {
                const Poly<F> prime = load<F>(factor.prime);
                long left = part.multiplicity;
                while (left >= 2) {
                    const auto lattice = order_.enlarge(prime, order_.naturalSequence(), progress_);
                    if (lattice.dimension() == 0)
                        break;
                    y_ = lattice.inOverorder(y_);
                    left -= 2 * lattice.dimension();
                }
                if (left < part.multiplicity)
                    special *= prime;
            }
        }
        curve_.specialFibres = store(special);
    }

    /// Each new basis element is 1/t times an old one plus constant multiples of others of no greater weight. Over
    /// F_q[x] that is a change of basis, so the basis stays reduced and no row reduction has to follow.
    void enlargeAtInfinity() {
        std::vector<long>& weights = curve_.weights = firstWeights(order_);
        long pole = 0;
        for (long i = 0; i < order_.rank(); ++i)
            pole = std::max(pole, NTL::deg(y_[i]) + weights[i]);
        const auto changeChart = [&] {
            order_ = order_.otherChart(weights);
            for (long i = 0; i < order_.rank(); ++i)
                y_[i] = NTL::reverse(y_[i], pole - weights[i]);
        };
        changeChart();
        for (long gained = 1; gained > 0;) {
            std::vector<long> sequence = order_.naturalSequence();
            std::ranges::stable_sort(sequence, {}, [&](long i) { return weights[i]; });
            const auto lattice = order_.enlarge(Poly<F>(NTL::INIT_MONO, 1), sequence, progress_);
            y_ = lattice.inOverorder(y_);
            for (long i = 0; i < order_.rank(); ++i)
                weights[i] -= lattice.rows[i].empty() ? 0 : 1;
            gained = lattice.dimension();
        }
        changeChart();
    }

    GeneralCurve curve_;
    Order<F> order_;
    PolyVector<F> y_;
    const Progress& progress_;
};

} // namespace

// On the line, the functions form the sum of the bundles O(-e_i). Its Euler characteristic 1 - g is the sum of the 1 -
// e_i.
long GeneralCurve::genus() const {
    return std::accumulate(weights.begin(), weights.end(), 1 - std::ssize(weights));
}

std::optional<GeneralCurve> generalModel(const FiniteField& field, const BivariatePolynomial& equation,
                                         const Progress& progress) {
    constexpr long largestDiscriminant = 6000;
    const long r = equation.degreeInY();
    // The discriminant is a form of degree 2(r - 1) in the coefficients.
    if (r > GeneralCurve::largestDegree || 2 * (r - 1) * equation.degreeInX() > largestDiscriminant)
        throw LimitExceeded("The equation has the degrees " + std::to_string(r) + " and " +
                            std::to_string(equation.degreeInX()) + " in its variables. Unless it has the form " +
                            "y^m = f(x) or is quadratic, the smaller degree r may be at most " +
                            std::to_string(GeneralCurve::largestDegree) + ", and the other at most " +
                            std::to_string(largestDiscriminant / 2) + "/(r - 1).");
    return withArithmetic(
        field, [&]<class F>(std::type_identity<F>) { return Normalisation<F>(field, equation, progress).run(); });
}

} // namespace frobscope::curves
