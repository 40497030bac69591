#include "core/algebra/fields/definition_field.h"

#include "core/algebra/polynomials/field_polynomials.h"
#include "core/algebra/power.h"
#include "core/base/errors.h"

namespace frobscope {
inline namespace algebra {

std::vector<Multivariate::Factor> factorsOf(const Multivariate& f) {
    if (auto factors = f.factors())
        return std::move(*factors);
    throw LimitExceeded("A polynomial in several variables is too large to factor.");
}

Residue valueAt(const FqPolynomial& f, const Residue& x) {
    Residue value = x.field().zero();
    for (long i = f.degree(); i >= 0; --i)
        value = value * x + x.field().constant(f[i]);
    return value;
}

Residue valueAt(const Multivariate& f, const Residue& u, const Residue& w) {
    const ResidueField& k = u.field();
    Residue value = k.zero();
    long above = std::max(0L, f.degree(VariableU));
    const auto shift = [&](long exponent) {
        if (exponent < above)
            value = value * (exponent + 1 == above ? u : u.power(ZZ(above - exponent)));
        above = exponent;
    };
    for (const Multivariate::Term& term : f.terms()) {
        shift(term.exponents[VariableU]);
        const Residue c = k.constant(term.coefficient);
        value = value + (term.exponents[VariableW] == 0 ? c : c * w.power(ZZ(term.exponents[VariableW])));
    }
    shift(0);
    return value;
}

AlgebraicFunction AlgebraicFunction::reduced() const {
    if (isZero())
        return field_->zero();
    if (value_.denominator.isOne())
        return *this;
    const Multivariate common = gcd(value_.numerator, value_.denominator) *
                                field_->ring_.constant(value_.denominator.leadingTerm().coefficient);
    return {field_, {value_.numerator / common, value_.denominator / common}};
}

AlgebraicFunction AlgebraicFunction::inverse() const {
    const DefinitionField& k = *field_;
    if (!k.equation_ || value_.numerator.degree(k.algebraic_) < 1)
        return {field_, {value_.denominator, value_.numerator}};
    // By Cayley and Hamilton the numerator x is a root of its characteristic polynomial, the sum of the c_i e^i. So
    // 1/x is -(c_1 + c_2 x + ...)/c_0.
    const Multivariate characteristic =
        resultant(*k.equation_, k.ring_.monomial(VariableE) - value_.numerator, k.algebraic_);
    AlgebraicFunction sum = k.zero();
    for (long i = characteristic.degree(VariableE); i > 0; --i)
        sum = sum * k.of(value_.numerator) + k.of(characteristic.coefficient(VariableE, i));
    return (-sum * AlgebraicFunction(field_, {value_.denominator, characteristic.coefficient(VariableE, 0)})).reduced();
}

AlgebraicFunction AlgebraicFunction::frobenius() const {
    const DefinitionField& k = *field_;
    if (!k.equation_ || value_.numerator.degree(k.algebraic_) < 1)
        return {field_, {value_.numerator.frobenius(), value_.denominator.frobenius()}};
    // The q-th power is additive: the sum of c_i x^i, for the algebraic variable x, goes to that of c_i^q (x^q)^i.
    if (k.twistedPowers_.empty()) {
        const AlgebraicFunction power =
            binaryPower(k.of(k.ring_.monomial(k.algebraic_)), k.constants().size(),
                        [](const AlgebraicFunction& x, const AlgebraicFunction& y) { return (x * y).reduced(); });
        k.twistedPowers_ = {k.one()};
        while (std::ssize(k.twistedPowers_) < k.equation_->degree(k.algebraic_))
            k.twistedPowers_.push_back((k.twistedPowers_.back() * power).reduced());
    }
    AlgebraicFunction sum = k.zero();
    for (long i = 0; i <= value_.numerator.degree(k.algebraic_); ++i)
        sum = sum + k.of(value_.numerator.coefficient(k.algebraic_, i).frobenius()) * k.twistedPowers_[i];
    return {field_, {sum.value_.numerator, sum.value_.denominator * value_.denominator.frobenius()}};
}

std::optional<Residue> AlgebraicFunction::valueAt(const Residue& u, const Residue& w) const {
    const Residue below = algebra::valueAt(value_.denominator, u, w);
    return below.isZero() ? std::nullopt : std::optional(algebra::valueAt(value_.numerator, u, w) * below.inverse());
}

AlgebraicFunction operator+(const AlgebraicFunction& x, const AlgebraicFunction& y) {
    const auto& [a, b] = x.value_;
    const auto& [c, d] = y.value_;
    if (x.isZero() || y.isZero())
        return x.isZero() ? y : x;
    if (b == d)
        return {x.field_, {a + c, b}};
    // Large sums are mostly tests that come out as 0, and products show that sooner than a common divisor.
    constexpr long manyTerms = 5000;
    const auto inU = [](const Multivariate& f) { return f.degree(VariableU); };
    if (b.length() > manyTerms && std::min(a.length(), c.length()) < manyTerms &&
        std::ranges::all_of(std::array{&a, &b, &c, &d},
                            [](const Multivariate* f) {
                                return f->degree(VariableW) + f->degree(VariableE) + f->degree(VariableT) == 0;
                            }) &&
        inU(a) + inU(d) == inU(c) + inU(b) && (a * d + c * b).isZero())
        return x.field_->zero();
    const Multivariate common = gcd(b, d);
    const Multivariate onlyD = d / common;
    return {x.field_, {a * onlyD + c * (b / common), b * onlyD}};
}

AlgebraicFunction operator-(const AlgebraicFunction& x) {
    return {x.field_, {x.field_->ring() - x.value_.numerator, x.value_.denominator}};
}

AlgebraicFunction operator*(const AlgebraicFunction& x, const AlgebraicFunction& y) {
    x.field_->progress_.poll();
    return x.isZero() || y.isZero()
               ? x.field_->zero()
               : x.field_->normal(x.value_.numerator * y.value_.numerator, x.value_.denominator * y.value_.denominator);
}

DefinitionField::DefinitionField(const Multivariate& ring, std::optional<Multivariate> equation,
                                 const Progress& progress)
    : ring_(ring.with({})), one_(ring.monomial(VariableU, 0)), equation_(std::move(equation)), progress_(progress) {
    // If the equation is a polynomial in w^p, it is none in u^p, being irreducible: u is then separable over w.
    const auto inseparable = [&](const Multivariate::Term& term) {
        return ZZ(term.exponents[VariableW]) % constants().characteristic() == 0;
    };
    if (equation_ && std::ranges::all_of(equation_->terms(), inseparable))
        algebraic_ = VariableU;
}

AlgebraicFunction DefinitionField::normal(Multivariate numerator, Multivariate denominator) const {
    if (equation_) {
        const long n = equation_->degree(algebraic_);
        const Multivariate leading = equation_->coefficient(algebraic_, n);
        for (long top = numerator.degree(algebraic_); top >= n; top = numerator.degree(algebraic_)) {
            progress_.poll();
            numerator = numerator * leading -
                        numerator.coefficient(algebraic_, top) * ring_.monomial(algebraic_, top - n) * *equation_;
            denominator = denominator * leading;
        }
    }
    return {this, {std::move(numerator), std::move(denominator)}};
}

AlgebraicFunction DefinitionField::of(const MultivariateFraction& f) const {
    const AlgebraicFunction below = of(f.denominator);
    if (below.isZero())
        throw InvalidInput("A denominator is 0 in this field.");
    return (of(f.numerator) * below.inverse()).reduced();
}

AlgebraicFunction DefinitionField::valueOf(const FqPolynomial& f, const AlgebraicFunction& x) const {
    AlgebraicFunction value = zero();
    for (long i = f.degree(); i >= 0; --i)
        value = value * x + of(ring_.constant(f[i]));
    return value.reduced();
}

MultivariateFraction DefinitionField::joined(const std::vector<AlgebraicFunction>& f) const {
    AlgebraicFunction sum = zero();
    for (std::size_t i = 0; i < f.size(); ++i)
        sum = sum + AlgebraicFunction(this, {f[i].value_.numerator * ring_.monomial(VariableE, static_cast<long>(i)),
                                             f[i].value_.denominator});
    return sum.value_;
}

std::vector<AlgebraicFunction> DefinitionField::split(const Multivariate& f) const {
    std::vector<AlgebraicFunction> coefficients;
    for (long i = 0; i <= f.degree(VariableE); ++i)
        coefficients.push_back(of(f.coefficient(VariableE, i)));
    return coefficients;
}

// Over a curve by Trager's method: after a shift of e, each factor of the norm is the norm of one factor.
std::vector<std::vector<AlgebraicFunction>>
DefinitionField::separableFactors(const std::vector<AlgebraicFunction>& f) const {
    constexpr long mostShifts = 6;
    const auto translated = [&](const std::vector<AlgebraicFunction>& g, const AlgebraicFunction& shift) {
        std::vector<AlgebraicFunction> moved;
        for (auto c = g.rbegin(); c != g.rend(); ++c) {
            moved = polynomialProduct(moved, {shift, one()});
            addShifted(moved, *c, {one()});
        }
        return moved;
    };
    const auto isSeparable = [&](const Multivariate& g) {
        return std::ranges::any_of(g.terms(), [&](const Multivariate::Term& term) {
            return ZZ(term.exponents[VariableE]) % constants().characteristic() != 0;
        });
    };
    std::vector<std::vector<AlgebraicFunction>> found;
    for (long attempt = 0; attempt < mostShifts; ++attempt) {
        const AlgebraicFunction shift =
            equation_ ? of(ring_.monomial(algebraic_) * ring_.monomial(1 - algebraic_, attempt)) : zero();
        const Multivariate moved = joined(equation_ ? translated(f, shift) : f).numerator;
        bool generic = true;
        found.clear();
        for (const Multivariate::Factor& factor :
             factorsOf(equation_ ? resultant(*equation_, moved, algebraic_) : moved)) {
            if (!isSeparable(factor.prime))
                continue;
            std::vector<AlgebraicFunction> part =
                equation_ ? commonDivisor(translated(split(factor.prime), -shift), f) : madeMonic(split(factor.prime));
            if (!equation_ || (std::ssize(part) - 1) * equation_->degree(algebraic_) == factor.prime.degree(VariableE))
                found.push_back(std::move(part));
            else
                generic = false;
        }
        if (generic)
            break;
    }
    return found;
}

} // namespace algebra
} // namespace frobscope
