#include "core/curves/jacobians/hyperelliptic_jacobian.h"

#include "core/algebra/polynomials/factoring.h"

namespace frobscope::curves {
namespace {

/// About half of all x have a point over them, as q grows.
constexpr long attemptsForPoint = 64;

/// t^degree f(x + 1/t).
template <class F>
Poly<F> invertedAt(const Poly<F>& f, const F& x, long degree) {
    Poly<F> shifted;
    for (long i = NTL::deg(f); i >= 0; --i)
        shifted = (shifted << 1) + shifted * x + f[i];
    return NTL::reverse(shifted, degree);
}

/// Euclid's algorithm with no division in the field but the last, and only the cofactor that is wanted.
template <class F>
std::optional<Poly<F>> inverseModulo(Poly<F> a, Poly<F> modulus) {
    Poly<F> cofactor(NTL::INIT_MONO, 0);
    Poly<F> earlier;
    while (NTL::deg(a) > 0) {
        while (NTL::deg(modulus) >= NTL::deg(a)) {
            const F top = NTL::LeadCoeff(modulus);
            const long shift = NTL::deg(modulus) - NTL::deg(a);
            modulus = NTL::trunc(modulus, NTL::deg(modulus)) * NTL::LeadCoeff(a) -
                      (NTL::trunc(a, NTL::deg(a)) * top << shift);
            earlier = earlier * NTL::LeadCoeff(a) - (cofactor * top << shift);
        }
        NTL::swap(a, modulus);
        NTL::swap(cofactor, earlier);
    }
    return NTL::IsZero(a) != 0 ? std::nullopt : std::optional(cofactor / a[0]);
}

} // namespace

template <FieldType F>
HyperellipticJacobian<F>::HyperellipticJacobian(const HyperellipticCurve& curve)
    : field_(curve.field), genus_(curve.genus()), h_(load<F>(curve.h)), f_(load<F>(curve.f)) {}

template <FieldType F>
std::optional<HyperellipticJacobian<F>> HyperellipticJacobian<F>::of(const HyperellipticCurve& curve,
                                                                     const Progress& progress) {
    HyperellipticJacobian jacobian(curve);
    const long g = jacobian.genus_;
    std::vector<F> slopes =
        jacobian.solve(NTL::coeff(jacobian.h_, g + 1), NTL::coeff(jacobian.f_, 2 * g + 2), progress);
    Random random(0);
    for (long attempt = 0; slopes.empty(); ++attempt) {
        progress.poll();
        if (attempt == attemptsForPoint)
            return std::nullopt;
        const F x = curve.field.size() <= attemptsForPoint ? load<F>(FieldElement{ZZ(attempt) % curve.field.size()})
                                                           : randomElement<F>(random);
        slopes = jacobian.solve(NTL::eval(jacobian.h_, x), NTL::eval(jacobian.f_, x), progress);
        if (!slopes.empty())
            jacobian.moveToInfinity(x);
    }
    jacobian.prepareInfinity(slopes);
    return jacobian;
}

template <FieldType F>
std::vector<F> HyperellipticJacobian<F>::solve(const F& h, const F& f, const Progress& progress) const {
    if (NTL::IsZero(h) != 0 && NTL::IsZero(f) != 0)
        return {F()};
    // The discriminant must be a square. In characteristic 2, z = y/h turns the equation into z^2 + z = f/h^2.
    const bool binary = field_.characteristic() == 2;
    if (!(binary && NTL::IsZero(h) != 0) && !splitsQuadratic<F>(binary ? f / NTL::sqr(h) : NTL::sqr(h) + 4 * f))
        return {};
    if constexpr (std::same_as<F, NTL::zz_p>)
        if (const F square = NTL::sqr(h) + 4 * f; !binary && NTL::IsZero(square) == 0) {
            const ZZ root = NTL::SqrRootMod(ZZ(NTL::rep(square)), field_.characteristic());
            const F least = NTL::conv<F>(std::min(root, field_.characteristic() - root));
            return {(least - h) / 2, (-least - h) / 2};
        }
    std::vector<F> solutions;
    for (const FieldElement& y : roots(field_, FqPolynomial({store(-f), store(h), FieldElement{ZZ(1)}}), progress))
        solutions.push_back(load<F>(y));
    return solutions;
}

template <FieldType F>
void HyperellipticJacobian<F>::moveToInfinity(const F& x) {
    h_ = invertedAt(h_, x, genus_ + 1);
    f_ = invertedAt(f_, x, 2 * genus_ + 2);
}

template <FieldType F>
void HyperellipticJacobian<F>::prepareInfinity(const std::vector<F>& slopes) {
    Poly<F> branch(NTL::INIT_MONO, genus_ + 1, slopes[0]);
    if (slopes.size() == 1) {
        // After this shift of y, deg f = 2g + 1 and deg h <= g.
        f_ -= branch * (branch + h_);
        h_ += 2 * branch;
        return;
    }
    // The series of y in 1/x, term by term. The derivative 2y + h leads with the difference of the slopes.
    const F scale = NTL::inv(slopes[0] - slopes[1]);
    for (long i = genus_; i >= 0; --i)
        NTL::SetCoeff(branch, i, NTL::coeff(f_ - branch * (branch + h_), genus_ + 1 + i) * scale);
    branches_ = {branch, -h_ - branch};
}

template <FieldType F>
typename HyperellipticJacobian<F>::Element HyperellipticJacobian<F>::zero() const {
    return {Poly<F>(NTL::INIT_MONO, 0), {}, 0};
}

template <FieldType F>
void HyperellipticJacobian<F>::reduceBy(Element& a, const Poly<F>& w) const {
    // The norm of y - w has all its finite zeros. Those outside the pair are its negative, and the involution y -> -h -
    // y negates them back.
    Poly<F> u = (f_ - w * (w + h_)) / a.u;
    NTL::MakeMonic(u);
    if (!branches_.empty()) {
        // The orders of the poles of y - w at the two points add up to the number of its finite zeros.
        const long pole = w != branches_[0] ? NTL::deg(branches_[0] - w) : NTL::deg(a.u) + NTL::deg(u) - genus_ - 1;
        a.weight += pole - NTL::deg(u);
    }
    a.v = (-h_ - w) % u;
    a.u = u;
}

template <FieldType F>
typename HyperellipticJacobian<F>::Element HyperellipticJacobian<F>::reduced(Element a) const {
    while (NTL::deg(a.u) > (branches_.empty() ? genus_ : genus_ + 1))
        reduceBy(a, a.v);
    // A reduced class is E - ceil(g/2) P_0 - floor(g/2) P_1 with E effective. Following one branch raises the weight
    // of the other point, and never takes its own below that bound.
    while (!branches_.empty()) {
        const bool firstTooLow = a.weight < -(genus_ + 1) / 2;
        if (!firstTooLow && a.weight + NTL::deg(a.u) <= genus_ / 2)
            break;
        const Poly<F>& branch = branches_[firstTooLow ? 1 : 0];
        reduceBy(a, branch + (a.v - branch) % a.u);
    }
    return a;
}

// v = v_a + s u_a, where s comes from the Chinese remainder theorem, or for a doubling from one step of Newton's.
template <FieldType F>
std::optional<typename HyperellipticJacobian<F>::Element>
HyperellipticJacobian<F>::composeGeneric(const Element& a, const Element& b) const {
    const bool doubling = a.u == b.u && a.v == b.v;
    const auto inverse =
        NTL::deg(b.u) < 1 ? std::nullopt : inverseModulo<F>((doubling ? 2 * a.v + h_ : a.u) % b.u, b.u);
    if (!inverse)
        return std::nullopt;
    const Poly<F> gap = doubling ? (f_ - a.v * (a.v + h_)) / a.u : b.v - a.v;
    return Element{a.u * b.u, a.v + a.u * (gap % b.u * *inverse % b.u), a.weight + b.weight};
}

template <FieldType F>
typename HyperellipticJacobian<F>::Element HyperellipticJacobian<F>::add(const Element& a, const Element& b) const {
    if (std::optional<Element> sum = composeGeneric(a, b))
        return reduced(std::move(*sum));
    // common = s u_a + t u_b + r (v_a + v_b + h) is the part that cancels.
    Poly<F> common = a.u;
    Poly<F> s;
    Poly<F> t;
    Poly<F> r;
    if (a.u != b.u)
        NTL::XGCD(common, s, t, a.u, b.u);
    else
        NTL::set(t);
    if (NTL::deg(common) > 0) {
        Poly<F> scale;
        NTL::XGCD(common, scale, r, Poly<F>(common), a.v + b.v + h_);
        s *= scale;
        t *= scale;
    }
    Element sum{a.u * b.u, s * a.u * b.v + t * b.u * a.v + r * (a.v * b.v + f_), a.weight + b.weight};
    if (NTL::deg(common) > 0) {
        sum.u /= NTL::sqr(common);
        sum.v /= common;
        sum.weight += branches_.empty() ? 0 : NTL::deg(common);
    }
    sum.v %= sum.u;
    return reduced(std::move(sum));
}

// A point and its image under the involution add up to the divisor of the poles of x.
template <FieldType F>
typename HyperellipticJacobian<F>::Element HyperellipticJacobian<F>::negate(const Element& a) const {
    return reduced({a.u, (-h_ - a.v) % a.u, branches_.empty() ? 0 : -a.weight - NTL::deg(a.u)});
}

template <FieldType F>
typename HyperellipticJacobian<F>::Element HyperellipticJacobian<F>::randomZeros(Random& random) const {
    Element zeros = zero();
    for (long i = 0; i <= genus_ + 2; ++i)
        NTL::SetCoeff(zeros.v, i, randomElement<F>(random));
    for (const PolynomialFactor& factor : factorise(field_, store(f_ - zeros.v * (zeros.v + h_))))
        if (random.below(2) == 0)
            zeros.u *= load<F>(factor.prime);
    zeros.v %= zeros.u;
    zeros.weight = branches_.empty() ? 0 : -random.below(NTL::deg(zeros.u) + 2);
    return reduced(std::move(zeros));
}

template <FieldType F>
typename HyperellipticJacobian<F>::Element HyperellipticJacobian<F>::random(Random& random,
                                                                            const Progress& progress) const {
    Element sum = zero();
    // Past (4g - 2)^2 elements the rational points generate the group: by Weil's bounds they are then more than the (2g
    // - 2) sqrt(q) to which a non-trivial character can sum over them.
    if (field_.size() <= 16 * genus_ * genus_ + 64) {
        for (int draws = 0; draws < 4; ++draws)
            sum = add(sum, randomZeros(random));
        return sum;
    }
    for (long found = 0; found < genus_;) {
        progress.poll();
        const F x = randomElement<F>(random);
        const std::vector<F> ys = solve(NTL::eval(h_, x), NTL::eval(f_, x), progress);
        if (ys.empty())
            continue;
        const Poly<F> y(NTL::INIT_MONO, 0, ys[random.below(std::ssize(ys))]);
        sum = add(sum, reduced({Poly<F>(NTL::INIT_MONO, 1) - x, y, branches_.empty() ? 0 : -random.below(2)}));
        ++found;
    }
    return sum;
}

template class HyperellipticJacobian<NTL::zz_p>;
template class HyperellipticJacobian<NTL::zz_pE>;
template class HyperellipticJacobian<NTL::ZZ_pE>;

} // namespace frobscope::curves
