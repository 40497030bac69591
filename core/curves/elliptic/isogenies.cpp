#include "core/curves/elliptic/isogenies.h"

#include "core/algebra/polynomials/root_finding.h"
#include "core/base/errors.h"
#include "core/curves/elliptic/weierstrass_group.h"

#include <array>
#include <numeric>

namespace frobscope::curves {
namespace {

using NTL::ZZ_p;
using NTL::ZZ_pX;

template <class F>
Poly<F> cubic(const F& a, const F& b) {
    return Poly<F>(NTL::INIT_MONO, 3) + Poly<F>(NTL::INIT_MONO, 1, a) + b;
}

/// F[x]/(modulus) with the interface of WordField.
template <class F>
class Quotient {
public:
    using Element = Poly<F>;

    Quotient(const Element& modulus, const Progress& progress) : modulus_(modulus), progress_(progress) {}

    static Element one() { return Element(NTL::INIT_MONO, 0); }
    static bool isZero(const Element& a) { return NTL::IsZero(a) != 0; }
    static bool isBinary() { return false; }
    static Element add(const Element& a, const Element& b) { return a + b; }
    static Element subtract(const Element& a, const Element& b) { return a - b; }
    [[nodiscard]] Element x() const { return Element(NTL::INIT_MONO, 1) % modulus_; }
    [[nodiscard]] Element multiply(const Element& a, const Element& b) const { return a * b % modulus_; }
    [[nodiscard]] Element inverse(const Element& a) const {
        progress_.poll();
        return NTL::InvMod(a, modulus_.val());
    }
    [[nodiscard]] Element power(const Element& a, const ZZ& exponent) const {
        return powerPolling(a, exponent, modulus_, progress_);
    }

private:
    typename Element::modulus_type modulus_;
    const Progress& progress_;
};

/// The monic polynomial whose roots have these power sums, by Newton's identities. The first is their number, and is
/// not read.
template <class F>
Poly<F> fromPowerSums(const std::vector<F>& sums) {
    const long degree = std::ssize(sums) - 1;
    Poly<F> f(NTL::INIT_MONO, degree);
    for (long k = 1; k <= degree; ++k) {
        for (long i = 1; i <= k; ++i)
            f[degree - k] -= f[degree - k + i] * sums[i];
        f[degree - k] /= k;
    }
    return f;
}

/// Those of z^2, z^4, ... in the Weierstrass function P, at the indices 1, 2, ... They follow from P'' = 6 P^2 + 2a.
template <class F>
std::vector<F> laurentCoefficients(const F& a, const F& b, long count) {
    std::vector<F> c{F(), a / -5, b / -7};
    for (long k = 3; k <= count; ++k) {
        F sum;
        for (long j = 1; j <= k - 2; ++j)
            sum += c[j] * c[k - 1 - j];
        c.push_back(sum * 3 / ((k - 2) * (2 * k + 3)));
    }
    return c;
}

/// By Vélu, the Weierstrass functions of the two curves differ by a sum of translates over the kernel. Its even
/// derivatives at 0 are polynomials in the x of the kernel, which gives their power sums one after another.
template <class F>
Poly<F> kernelPolynomial(const std::array<F, 2>& source, const std::array<F, 2>& target, const F& sum, long degree) {
    const long half = degree / 2;
    const std::vector<F> before = laurentCoefficients(source[0], source[1], half);
    const std::vector<F> after = laurentCoefficients(target[0], target[1], half);
    const Poly<F> f = cubic(source[0], source[1]);
    std::vector<F> sums{F(half), sum / 2};
    Poly<F> derivative(NTL::INIT_MONO, 1); // the 2k-th, over (2k)!
    for (long k = 1; k < half; ++k) {
        const Poly<F> slope = NTL::diff(derivative);
        derivative = (2 * NTL::diff(slope) * f + slope * NTL::diff(f)) / F(k * (2 * k - 1));
        F rest = (after[k] - before[k]) / 2;
        for (long i = 0; i <= k; ++i)
            rest -= derivative[i] * sums[i];
        sums.push_back(rest / derivative[k + 1]);
    }
    return fromPowerSums(sums);
}

/// The generic point (x, y) of the kernel is held as (x y^2, y^4) on the twist by y^2, where no y is left.
template <class F>
long eigenvalueOn(const Poly<F>& kernel, const std::array<F, 2>& curve, long degree, const Progress& progress) {
    const Quotient<F> ring(kernel, progress);
    const Poly<F> f = cubic(curve[0], curve[1]) % kernel;
    const Poly<F> square = ring.multiply(f, f);
    const WeierstrassGroup group(ring, {}, {}, {}, square * curve[0]);
    const typename WeierstrassGroup<Quotient<F>>::Point point{ring.multiply(f, ring.x()), square, false};
    // The image under Frobenius, on the same twist: y^q is y f^((q-1)/2). A multiple and its negative share their x, so
    // half of the multiples are enough.
    const Poly<F> y = ring.multiply(square, ring.power(f, fieldSize<F>() / 2));
    const Poly<F> x = ring.multiply(f, ring.power(ring.x(), fieldSize<F>()));
    long eigenvalue = 0;
    long k = 0;
    group.walk(point, point, degree / 2, progress, [&](const auto& multiple) {
        ++k;
        if (multiple.x == x)
            eigenvalue = multiple.y == y ? k : multiple.y == -y ? degree - k : 0;
        return eigenvalue == 0;
    });
    ensure(eigenvalue != 0 && group.multiply(point, ZZ(degree)).infinite, "Frobenius keeps the kernel of an isogeny");
    return eigenvalue;
}

/// Of q^n in a * b.
ZZ_p productCoefficient(const ZZ_pX& a, const ZZ_pX& b, long n) {
    ZZ sum;
    for (long i = std::max(0L, n - NTL::deg(b)); i <= std::min(n, NTL::deg(a)); ++i)
        NTL::MulAddTo(sum, NTL::rep(a[i]), NTL::rep(b[n - i]));
    return NTL::conv<ZZ_p>(sum);
}

/// f(q^l).
ZZ_pX inflated(const ZZ_pX& f, long l, long terms) {
    ZZ_pX result;
    for (long n = (terms - 1) / l; n >= 0; --n)
        NTL::SetCoeff(result, n * l, NTL::coeff(f, n));
    return result;
}

} // namespace

IsogenyFinder::IsogenyFinder(const FiniteField& field, long degree, const Progress& progress)
    : degree_(degree), terms_(degree * ((degree + 4) / 6) + 1), progress_(progress) {
    const FiniteField::Scope scope(field);
    const ZZ_pX e2 = eisensteinSeries(2, terms_);
    powers_ = {ZZ_pX(1), inflated(e2, degree, terms_) * degree - e2};
    while (std::ssize(powers_) * std::ssize(powers_) <= 2 * degree) {
        progress.poll();
        powers_.push_back(NTL::MulTrunc(powers_.back(), powers_[1], terms_));
    }
}

// With S as in powers_, the sums are -l S(q) and the conjugates of S(q^(1/l)). The images have the forms l^w E(q^l) and
// the conjugates of E(q^(1/l)).
const std::vector<ModularForm>& IsogenyFinder::traces(long weight) {
    if (const auto known = traces_.find(weight); known != traces_.end())
        return known->second;
    const long l = degree_;
    const long stride = std::ssize(powers_) - 1;
    const long few = (l + 4) / 6 + 1;
    const FormBasis basis(l + 4);
    ZZ_pX giant = weight == 0 ? ZZ_pX(1) : eisensteinSeries(weight, terms_);
    ZZ_pX atInfinity = inflated(giant, l, few) * NTL::power(ZZ_p(l), weight);
    std::vector<ModularForm> forms;
    for (long k = 0; k <= l + 1; ++k) {
        if (k > 0 && k % stride == 0)
            giant = NTL::MulTrunc(giant, powers_[stride], terms_);
        ZZ_pX expansion = atInfinity;
        for (long n = 0; n < ModularForm::dimension(k + weight / 2); ++n) {
            progress_.poll();
            NTL::SetCoeff(expansion, n,
                          NTL::coeff(expansion, n) + productCoefficient(giant, powers_[k % stride], l * n) * l);
        }
        forms.push_back(basis.formOf(k + weight / 2, expansion));
        atInfinity = NTL::MulTrunc(atInfinity, NTL::trunc(powers_[1], few), few) * -l;
    }
    return traces_[weight] = std::move(forms);
}

template <class F>
std::optional<Isogeny> IsogenyFinder::findOver(const WeierstrassModel& curve, const std::function<bool(long)>& wanted) {
    const std::array source{load<F>(curve.a4), load<F>(curve.a6)};
    // Up to scaling, the curve of a lattice is y^2 = x^3 - 3 E_4 x + 2 E_6.
    const auto valuesOf = [&, e4 = source[0] / -3, e6 = source[1] / 2](long weight) {
        std::vector<F> values;
        for (const ModularForm& form : traces(weight))
            values.push_back(form.at(e4, e6));
        return values;
    };
    // Its roots are the sums of x over the kernels. A simple root in F_q belongs to a rational isogeny.
    const Poly<F> equation = fromPowerSums(valuesOf(0));
    Poly<F> roots = splitPart<F>(equation, progress_);
    roots /= NTL::GCD(roots, NTL::diff(equation));
    while (NTL::deg(roots) > 0) {
        const F sum = someRoot<F>(roots, progress_);
        const Poly<F> linear = Poly<F>(NTL::INIT_MONO, 1) - sum;
        roots /= linear;
        // This vanishes at all other roots, so a trace against it has one term.
        const Poly<F> others = equation / linear;
        const auto atImage = [&](long weight) {
            const std::vector<F> values = valuesOf(weight);
            return std::inner_product(others.rep.begin(), others.rep.end(), values.begin(), F()) /
                   NTL::eval(others, sum);
        };
        const std::array target{atImage(4) * -3, atImage(6) * 2};
        const long eigenvalue =
            eigenvalueOn(kernelPolynomial(source, target, sum, degree_), source, degree_, progress_);
        if (wanted(eigenvalue))
            return Isogeny{{curve.field, {}, {}, {}, store(target[0]), store(target[1])}, eigenvalue};
    }
    return std::nullopt;
}

std::optional<Isogeny> IsogenyFinder::find(const WeierstrassModel& curve, const std::function<bool(long)>& wanted) {
    const FiniteField::Scope scope(curve.field);
    return curve.field.degree() == 1 ? findOver<ZZ_p>(curve, wanted) : findOver<NTL::ZZ_pE>(curve, wanted);
}

bool hasTwoTorsion(const WeierstrassModel& curve, const Progress& progress) {
    using NTL::ZZ_pE;
    const FiniteField::Scope scope(curve.field);
    return NTL::deg(splitPart<ZZ_pE>(cubic(load<ZZ_pE>(curve.a4), load<ZZ_pE>(curve.a6)), progress)) > 0;
}

} // namespace frobscope::curves
