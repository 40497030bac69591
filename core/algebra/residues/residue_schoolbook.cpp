#include "core/algebra/fields/zech_field.h"
#include "core/algebra/residues/residue_arithmetic.h"

#include <algorithm>
#include <mutex>
#include <utility>

// Residue fields of small degree. The coefficients are one of four classes with the same members; `largestDegree` is
// about where NTL's products, with their higher fixed cost, catch up.
namespace frobscope::inline algebra {
namespace {

template <class K>
typename K::Element plainDot(const K& k, const typename K::Element* x, const typename K::Element* y, long count) {
    typename K::Element sum = k.zero();
    for (long i = 0; i < count; ++i)
        sum = k.add(sum, k.multiply(x[i], y[i]));
    return sum;
}

/// F_p for p < 2^64.
struct WordPrime {
    using Element = unsigned long;
    static constexpr long largestDegree = 128;
    Element p;

    static Element zero() { return 0; }
    static bool isZero(Element x) { return x == 0; }
    static Element load(const FieldElement& c) { return NTL::conv<Element>(c.code); }
    static FieldElement store(Element x) { return {NTL::conv<ZZ>(x)}; }
    [[nodiscard]] Element add(Element x, Element y) const { return subtract(x, p - y); }
    [[nodiscard]] Element subtract(Element x, Element y) const { return x - y + (x < y ? p : 0); }
    [[nodiscard]] Element multiply(Element x, Element y) const { return dot(&x, &y, 1); }
    [[nodiscard]] Element inverse(Element x) const {
        if (p < NTL_SP_BOUND)
            return NTL::InvMod(static_cast<long>(x), static_cast<long>(p));
        return load({NTL::InvMod(NTL::conv<ZZ>(x), NTL::conv<ZZ>(p))});
    }
    /// \pre count <= 256, so that the sums below cannot overflow.
    Element dot(const Element* x, const Element* y, long count) const {
        if (p >> 28 == 0) {
            Element sum = 0;
            for (long i = 0; i < count; ++i)
                sum += x[i] * y[i];
            return sum >> 32 == 0 ? static_cast<std::uint32_t>(sum) % static_cast<std::uint32_t>(p) : sum % p;
        }
        // Adding a product to a sum below p 2^64 may wrap; subtracting p 2^64 then undoes that.
        const __uint128_t bound = static_cast<__uint128_t>(p) << 64;
        __uint128_t sum = 0;
        for (long i = 0; i < count; ++i)
            if (__builtin_add_overflow(sum, static_cast<__uint128_t>(x[i]) * y[i], &sum) || sum >= bound)
                sum -= bound;
        return sum % p;
    }
};

struct LargePrime {
    using Element = ZZ;
    static constexpr long largestDegree = 48;
    const ZZ& p;

    static ZZ zero() { return {}; }
    static bool isZero(const ZZ& x) { return NTL::IsZero(x) != 0; }
    static ZZ load(const FieldElement& c) { return c.code; }
    static FieldElement store(const ZZ& x) { return {x}; }
    [[nodiscard]] ZZ add(const ZZ& x, const ZZ& y) const { return NTL::AddMod(x, y, p); }
    [[nodiscard]] ZZ subtract(const ZZ& x, const ZZ& y) const { return NTL::SubMod(x, y, p); }
    [[nodiscard]] ZZ multiply(const ZZ& x, const ZZ& y) const { return NTL::MulMod(x, y, p); }
    [[nodiscard]] ZZ inverse(const ZZ& x) const { return NTL::InvMod(x, p); }
    ZZ dot(const ZZ* x, const ZZ* y, long count) const {
        ZZ sum;
        for (long i = 0; i < count; ++i)
            NTL::MulAddTo(sum, x[i], y[i]);
        return sum % p;
    }
};

struct Tabulated {
    using Element = ZechField::Element;
    static constexpr long largestDegree = 256;
    const ZechField& tables;

    static Element zero() { return 0; }
    static bool isZero(Element x) { return x == 0; }
    [[nodiscard]] Element load(const FieldElement& c) const { return tables.fromCode(NTL::conv<long>(c.code)); }
    [[nodiscard]] FieldElement store(Element x) const { return {ZZ(tables.code(x))}; }
    [[nodiscard]] Element add(Element x, Element y) const { return tables.add(x, y); }
    [[nodiscard]] Element subtract(Element x, Element y) const { return tables.subtract(x, y); }
    [[nodiscard]] Element multiply(Element x, Element y) const { return tables.multiply(x, y); }
    [[nodiscard]] Element inverse(Element x) const { return tables.inverse(x); }
    Element dot(const Element* x, const Element* y, long count) const { return plainDot(*this, x, y, count); }
};

/// F_q as a residue field over F_p.
struct Tower {
    using Element = Residue;
    static constexpr long largestDegree = 6;
    const ResidueField& field;

    [[nodiscard]] const Residue& zero() const { return field.zero(); }
    static bool isZero(const Residue& x) { return x.isZero(); }
    [[nodiscard]] Residue load(const FieldElement& c) const {
        return field.reduce(FqPolynomial::atIndex(c.code, field.characteristic()));
    }
    [[nodiscard]] FieldElement store(const Residue& x) const { return {x.lift().index(field.characteristic())}; }
    static Residue add(const Residue& x, const Residue& y) { return x + y; }
    static Residue subtract(const Residue& x, const Residue& y) { return x - y; }
    static Residue multiply(const Residue& x, const Residue& y) { return x * y; }
    static Residue inverse(const Residue& x) { return x.inverse(); }
    Residue dot(const Residue* x, const Residue* y, long count) const { return plainDot(*this, x, y, count); }
};

/// Coefficients of a long polynomial that are reduced between two polls.
constexpr long pollInterval = 64;

/// Degree 1: the field is F_q, and reducing is evaluating.
template <class K>
class Linear : public K {
public:
    using Element = typename K::Element;

    Linear(const K& k, const FqPolynomial& modulus, const ResidueContext& context)
        : K(k), progress_(context.progress()), root_(k.subtract(k.zero(), k.load(modulus[0]))) {}

    [[nodiscard]] Element reduce(const FqPolynomial& f) const {
        Element value = K::load(f.leading());
        for (long i = f.degree() - 1; i >= 0; --i) {
            if ((i + 1) % pollInterval == 0)
                progress_.poll();
            value = K::add(K::multiply(value, root_), K::load(f[i]));
        }
        return value;
    }
    [[nodiscard]] FqPolynomial lift(const Element& x) const { return FqPolynomial(std::vector{K::store(x)}); }
    static Element frobenius(const Element& x) { return x; }
    [[nodiscard]] FieldElement norm(const Element& x) const { return K::store(x); }

private:
    const Progress& progress_;
    Element root_;
};

/// Degree d >= 2. An element has exactly d coefficients. Products, reduction and the q-th power are all dot
/// products, so that a prime field reduces once for each coefficient.
template <class K>
class Schoolbook {
public:
    using Scalar = typename K::Element;
    using Element = std::vector<Scalar>;

    Schoolbook(const K& k, const FqPolynomial& modulus, const ResidueContext& context)
        : k_(k), context_(context), d_(modulus.degree()), one_(k.load({ZZ(1)})), overflow_(d_ * d_, k.zero()) {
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
    static bool isZero(const Element& x) { return length(x) == 0; }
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
            product[j] = k_.dot(x.data() + first, reversed + (n - 1 - j + first), std::min(j + 1, m) - first);
        }
        if (const long excess = m + n - 1 - d_; excess > 0)
            for (long i = 0; i < d_; ++i)
                product[i] = k_.add(product[i], k_.dot(&overflow_[i * d_], &product[d_], excess));
        product.resize(d_);
        return product;
    }

    [[nodiscard]] Element inverse(const Element& x) const {
        Element inverse;
        euclid(x, &inverse);
        return inverse;
    }
    [[nodiscard]] FieldElement norm(const Element& x) const { return k_.store(euclid(x, nullptr)); }

    [[nodiscard]] Element frobenius(const Element& x) const {
        const Element& matrix = frobeniusMatrix();
        const long count = length(x);
        Element image(d_, k_.zero());
        for (long i = 0; i < d_; ++i)
            image[i] = k_.dot(&matrix[i * d_], x.data(), count);
        return image;
    }

private:
    /// The degree plus 1.
    static long length(const Element& x) {
        long count = std::ssize(x);
        while (count > 0 && K::isZero(x[count - 1]))
            --count;
        return count;
    }
    [[nodiscard]] Element monomial(long exponent) const {
        Element x(d_, k_.zero());
        x[exponent] = one_;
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
    Scalar euclid(const Element& x, Element* inverse) const {
        Element a = modulus_;
        Element b = x;
        Element s(inverse != nullptr ? d_ : 0, k_.zero());
        Element t = inverse != nullptr ? monomial(0) : s;
        Scalar resultant = one_;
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
            const auto times = [&](const Element& x, const Element& y) { return multiply(x, y); };
            const Element image = raise(monomial(1), context_.field().size(), context_.progress(), times);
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

    K k_;
    const ResidueContext& context_;
    long d_;
    Scalar one_;
    Element modulus_;
    Element overflow_; ///< Column j is X^(d + j).
    mutable std::mutex mutex_;
    mutable Element frobenius_; ///< Column j is X^(q j). Built when first needed.
};

template <class K>
std::unique_ptr<ResidueArithmetic> over(const K& k, const ResidueContext& context, const FqPolynomial& modulus) {
    if (modulus.degree() == 1)
        return std::make_unique<ErasedArithmetic<Linear<K>>>(k, modulus, context);
    if (modulus.degree() <= K::largestDegree)
        return std::make_unique<ErasedArithmetic<Schoolbook<K>>>(k, modulus, context);
    return nullptr;
}

} // namespace

std::unique_ptr<ResidueArithmetic> schoolbookArithmetic(const ResidueContext& context, const FqPolynomial& modulus) {
    const ZZ& p = context.field().characteristic();
    if (context.tables() != nullptr)
        return over(Tabulated{*context.tables()}, context, modulus);
    if (context.overPrimeField() != nullptr)
        return over(Tower{*context.overPrimeField()}, context, modulus);
    if (NTL::NumBits(p) <= 64)
        return over(WordPrime{NTL::conv<unsigned long>(p)}, context, modulus);
    return over(LargePrime{p}, context, modulus);
}

} // namespace frobscope::inline algebra
