#include "core/algebra/fields/zech_field.h"
#include "core/algebra/power.h"
#include "core/algebra/residues/residue_scalars.h"

#include <algorithm>
#include <mutex>
#include <utility>

// Residue fields of small degree, by quadratic algorithms.
namespace frobscope {
inline namespace algebra {
namespace {

/// The tables belong to the context; the other scalars are a word or two.
template <ResidueScalars K>
using Held = std::conditional_t<std::same_as<K, ZechField>, const K&, K>;

/// Coefficients of a long polynomial that are reduced between two polls.
constexpr long pollInterval = 64;

/// Degree 1: the field is F_q, and reducing is evaluating.
template <ResidueScalars K>
class Linear {
public:
    using Element = typename K::Element;

    Linear(const K& k, const FqPolynomial& modulus, const ResidueContext& context)
        : k_(k), progress_(context.progress()), root_(k.subtract(k.zero(), k.load(modulus[0]))) {}

    [[nodiscard]] Element reduce(const FqPolynomial& f) const {
        Element value = k_.load(f.leading());
        for (long i = f.degree() - 1; i >= 0; --i) {
            if ((i + 1) % pollInterval == 0)
                progress_.poll();
            value = add(multiply(value, root_), k_.load(f[i]));
        }
        return value;
    }
    [[nodiscard]] FqPolynomial lift(const Element& x) const { return FqPolynomial(std::vector{k_.store(x)}); }
    [[nodiscard]] bool isZero(const Element& x) const { return k_.isZero(x); }
    [[nodiscard]] Element add(const Element& x, const Element& y) const { return k_.add(x, y); }
    [[nodiscard]] Element subtract(const Element& x, const Element& y) const { return k_.subtract(x, y); }
    [[nodiscard]] Element multiply(const Element& x, const Element& y) const { return k_.multiply(x, y); }
    [[nodiscard]] Element inverse(const Element& x) const { return k_.inverse(x); }
    static Element frobenius(const Element& x) { return x; }
    [[nodiscard]] FieldElement norm(const Element& x) const { return k_.store(x); }

private:
    Held<K> k_;
    const Progress& progress_;
    Element root_;
};

/// Degree d >= 2. An element has exactly d coefficients. Products, reduction and the q-th power are all dot
/// products, so that a prime field reduces once for each coefficient.
template <ResidueScalars K>
class Schoolbook {
public:
    using Scalar = typename K::Element;
    using Element = std::vector<Scalar>;

    Schoolbook(const K& k, const FqPolynomial& modulus, const ResidueContext& context)
        : k_(k), context_(context), d_(modulus.degree()), overflow_(d_ * d_, k.zero()) {
        for (const FieldElement& c : modulus.coefficients())
            modulus_.push_back(k_.load(c));
        Element power = monomial(d_ - 1);
        for (long j = 0; j + 1 < d_; ++j) {
            shiftIn(power, k_.zero());
            setColumn(overflow_, j, power);
        }
    }

    [[nodiscard]] Element reduce(const FqPolynomial& f) const {
        Element x(d_, k_.zero());
        const long excess = std::max(0L, f.degree() + 1 - d_);
        for (long i = excess; i <= f.degree(); ++i)
            x[i - excess] = k_.load(f[i]);
        for (long i = excess - 1; i >= 0; --i) {
            if ((i + 1) % pollInterval == 0)
                context_.progress().poll();
            shiftIn(x, k_.load(f[i]));
        }
        return x;
    }
    [[nodiscard]] FqPolynomial lift(const Element& x) const {
        std::vector<FieldElement> coefficients(length(x));
        for (std::size_t i = 0; i < coefficients.size(); ++i)
            coefficients[i] = k_.store(x[i]);
        return FqPolynomial(std::move(coefficients));
    }
    [[nodiscard]] bool isZero(const Element& x) const { return length(x) == 0; }
    [[nodiscard]] Element add(Element x, const Element& y) const {
        for (long i = 0; i < d_; ++i)
            x[i] = k_.add(x[i], y[i]);
        return x;
    }
    [[nodiscard]] Element subtract(Element x, const Element& y) const {
        for (long i = 0; i < d_; ++i)
            x[i] = k_.subtract(x[i], y[i]);
        return x;
    }

    [[nodiscard]] Element multiply(const Element& x, const Element& y) const {
        const long m = length(x);
        const long n = length(y);
        Element product(3 * d_, k_.zero());
        Scalar* reversed = &product[2 * d_];
        std::reverse_copy(y.begin(), y.begin() + n, reversed);
        for (long j = 0; j < m + n - 1; ++j) {
            const long first = std::max(0L, j - n + 1);
            product[j] = dot(x.data() + first, reversed + (n - 1 - j + first), std::min(j + 1, m) - first);
        }
        if (const long excess = m + n - 1 - d_; excess > 0)
            for (long i = 0; i < d_; ++i)
                product[i] = k_.add(product[i], dot(&overflow_[i * d_], &product[d_], excess));
        product.resize(d_);
        return product;
    }

    [[nodiscard]] Element inverse(const Element& x) const {
        Element inverse;
        euclid(x, &inverse);
        return inverse;
    }
    [[nodiscard]] FieldElement norm(const Element& x) const { return k_.store(euclid(x, nullptr)); }

    /// The q-th power is linear over F_q.
    [[nodiscard]] Element frobenius(const Element& x) const {
        const Element& matrix = frobeniusMatrix();
        const long count = length(x);
        Element image(d_, k_.zero());
        for (long i = 0; i < d_; ++i)
            image[i] = dot(&matrix[i * d_], x.data(), count);
        return image;
    }

private:
    Scalar dot(const Scalar* x, const Scalar* y, long count) const {
        if constexpr (requires { k_.dot(x, y, count); }) {
            return k_.dot(x, y, count);
        } else {
            Scalar sum = k_.zero();
            for (long i = 0; i < count; ++i)
                sum = k_.add(sum, k_.multiply(x[i], y[i]));
            return sum;
        }
    }
    /// The degree plus 1.
    [[nodiscard]] long length(const Element& x) const {
        long count = std::ssize(x);
        while (count > 0 && k_.isZero(x[count - 1]))
            --count;
        return count;
    }
    [[nodiscard]] Element monomial(long exponent) const {
        Element x(d_, k_.zero());
        x[exponent] = k_.one();
        return x;
    }
    void setColumn(Element& matrix, long column, const Element& x) const {
        for (long i = 0; i < d_; ++i)
            matrix[i * d_ + column] = x[i];
    }
    /// One step of Horner's rule: x times the root, plus c.
    void shiftIn(Element& x, const Scalar& c) const {
        const Scalar top = x.back();
        for (long i = d_ - 1; i >= 0; --i)
            x[i] = k_.subtract(i > 0 ? x[i - 1] : c, k_.multiply(top, modulus_[i]));
    }
    /// Subtracts c X^shift y from x, as far as x reaches.
    void subtractMultiple(Element& x, const Scalar& c, long shift, const Element& y) const {
        for (long i = std::min(length(y), std::ssize(x) - shift) - 1; i >= 0; --i)
            x[i + shift] = k_.subtract(x[i + shift], k_.multiply(c, y[i]));
    }

    /// The resultant of the modulus and x != 0, and if asked for the inverse. Throughout, a = s x and b = t x.
    /// With r the remainder of a by b, Res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) Res(b, r).
    Scalar euclid(const Element& x, Element* inverse) const {
        Element a = modulus_;
        Element b = x;
        Element s(inverse != nullptr ? d_ : 0, k_.zero());
        Element t = inverse != nullptr ? monomial(0) : s;
        Scalar resultant = k_.one();
        for (long m = d_, n = length(b) - 1; n >= 0; m = std::exchange(n, length(b) - 1)) {
            const Scalar scale = k_.inverse(b[n]);
            for (long i = m; i >= n && n > 0; --i) {
                const Scalar c = k_.multiply(a[i], scale);
                subtractMultiple(a, c, i - n, b);
                subtractMultiple(s, c, i - n, t);
            }
            for (long i = n > 0 ? length(a) - 1 : 0; i < m; ++i)
                resultant = k_.multiply(resultant, b[n]);
            if (m * n % 2 != 0)
                resultant = k_.subtract(k_.zero(), resultant);
            if (n == 0) {
                for (Scalar& c : t)
                    c = k_.multiply(c, scale);
                break;
            }
            std::swap(a, b);
            std::swap(s, t);
        }
        if (inverse != nullptr)
            *inverse = std::move(t);
        return resultant;
    }

    const Element& frobeniusMatrix() const {
        const std::lock_guard lock(mutex_);
        if (frobenius_.empty()) {
            const Element image =
                binaryPower(monomial(1), context_.field().size(), [&](const Element& x, const Element& y) {
                    context_.progress().poll();
                    return multiply(x, y);
                });
            Element matrix(d_ * d_, k_.zero());
            Element power = monomial(0);
            for (long j = 0; j < d_; ++j) {
                context_.progress().poll();
                setColumn(matrix, j, power);
                power = multiply(power, image);
            }
            frobenius_ = std::move(matrix);
        }
        return frobenius_;
    }

    Held<K> k_;
    const ResidueContext& context_;
    long d_;
    Element modulus_;
    Element overflow_; ///< Column j is X^(d + j).
    mutable std::mutex mutex_;
    mutable Element frobenius_; ///< Column j is X^(q j). Built when first needed.
};

template <ResidueScalars K>
std::unique_ptr<ResidueArithmetic> over(const K& k, long largestDegree, const ResidueContext& context,
                                        const FqPolynomial& modulus) {
    if (modulus.degree() == 1)
        return std::make_unique<ArithmeticOf<Linear<K>>>(k, modulus, context);
    if (modulus.degree() <= largestDegree)
        return std::make_unique<ArithmeticOf<Schoolbook<K>>>(k, modulus, context);
    return nullptr;
}

} // namespace

std::unique_ptr<ResidueArithmetic> schoolbookArithmetic(const ResidueContext& context, const FqPolynomial& modulus) {
    const ZZ& p = context.field().characteristic();
    if (context.tables() != nullptr)
        return over(*context.tables(), crossover::zechDegree, context, modulus);
    if (context.overPrimeField() != nullptr)
        return over(TowerScalars(*context.overPrimeField()), crossover::towerDegree, context, modulus);
    if (NTL::NumBits(p) <= 64)
        return over(WordScalars{NTL::conv<unsigned long>(p)}, crossover::wordDegree, context, modulus);
    return over(LargeScalars{p}, crossover::largePrimeDegree, context, modulus);
}

} // namespace algebra
} // namespace frobscope
