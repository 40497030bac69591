#include "core/drinfeld/reduction.h"

#include "core/base/errors.h"
#include "core/base/random.h"

#include <algorithm>

namespace frobscope::drinfeld {
namespace {

using Row = std::vector<Residue>;

/// Conjugates `m` into upper Hessenberg form.
void makeHessenberg(std::vector<Row>& m) {
    const std::size_t n = m.size();
    for (std::size_t j = 1; j + 1 < n; ++j) {
        std::size_t pivot = j;
        while (pivot < n && m[pivot][j - 1].isZero())
            ++pivot;
        if (pivot == n)
            continue;
        std::swap(m[pivot], m[j]);
        for (Row& row : m)
            std::swap(row[pivot], row[j]);
        const Residue scale = m[j][j - 1].inverse();
        for (std::size_t i = j + 1; i < n; ++i) {
            scale.field().poll();
            const Residue c = m[i][j - 1] * scale;
            for (std::size_t k = j - 1; k < n; ++k)
                m[i][k] = m[i][k] - c * m[j][k];
            for (Row& row : m)
                row[j] = row[j] + c * row[i];
        }
    }
}

/// det(X - m), constant term first, from the leading minors of the Hessenberg form.
Row characteristicPolynomialOf(std::vector<Row> m, const ResidueField& field) {
    makeHessenberg(m);
    std::vector<Row> minors{{field.one()}};
    for (long k = 0; k < std::ssize(m); ++k) {
        Row next = minors.back();
        next.insert(next.begin(), field.zero());
        Residue subdiagonal = field.one();
        for (long i = k; i >= 0; --i) {
            field.poll();
            const Residue c = subdiagonal * m[i][k];
            for (long j = 0; j <= i; ++j)
                next[j] = next[j] - c * minors[i][j];
            if (i > 0)
                subdiagonal = subdiagonal * m[i][i - 1];
        }
        minors.push_back(std::move(next));
    }
    return minors.back();
}

/// f without its term of degree d, and back.
FqPolynomial below(const FqPolynomial& f, long d) {
    return FqPolynomial({f.coefficients().begin(), f.coefficients().begin() + std::min(d, f.degree() + 1)});
}

FqPolynomial withTerm(const FqPolynomial& f, const FieldElement& c, long d) {
    std::vector<FieldElement> coefficients = f.coefficients();
    coefficients.resize(d + 1);
    coefficients[d] = c;
    return FqPolynomial(std::move(coefficients));
}

} // namespace

Reduction::Reduction(const ResidueContext& context, const DrinfeldModule& module, const Place& place)
    : field_(context, place), constantTermU_(module.hasConstantTermU()) {
    for (const RationalFunction& c : module.phi().coefficients()) {
        field_.poll();
        a_.push_back(field_.reduce(c.numerator));
        if (!c.denominator.isOne())
            a_.back() = a_.back() * field_.reduce(c.denominator).inverse();
    }
}

/// h_d, where h_0 = 1, h_1 = g(theta), h_(k+1) = g(theta_k) h_k - (theta_k - theta) Delta(theta_(k-1)) h_(k-1), and
/// theta_k is the k-th conjugate of theta [Gebhardt, 2.2.5]. \pre a_0 = u
Residue Reduction::deligneTrace() const {
    Residue theta = a_[0];
    Residue g = a_[1];
    Residue delta = a_[2];
    Residue previous = field_.one();
    Residue h = g;
    for (long k = 1; k < field_.degree(); ++k) {
        field_.poll();
        theta = theta.frobenius();
        g = g.frobenius();
        if (k > 1)
            delta = delta.frobenius();
        previous = g * h - (theta - a_[0]) * delta * previous;
        std::swap(previous, h);
    }
    return h;
}

// By the Riemann hypothesis for Drinfeld modules, every root has the degree d/n at infinity; so deg c_i <= d (n - i)/n.
// Every c_i but c_0 thus has a degree below d, and its value at T = theta determines it. And c_0 is epsilon times the
// norm of T - a_0(theta), where 1/epsilon is (-1)^(nd + n + d) times the norm of a_n(theta). So c_0 - epsilon P(T) has
// a degree below d too, and is 0 if a_0 = u.
CharacteristicPolynomial Reduction::characteristicPolynomial() const {
    const long n = rank();
    const long d = field_.degree();
    Residue epsilon = field_.constant(a_.back().norm()).inverse();
    if ((n * d + n + d) % 2 != 0)
        epsilon = -epsilon;
    Row values{field_.zero(), field_.one()};
    if (constantTermU_ && n == 2) {
        values.insert(values.begin() + 1, -(epsilon * deligneTrace()));
    } else if (!constantTermU_ || n > 2) {
        std::vector<Row> atTheta;
        for (const std::vector<Entry>& row : motiveMatrix(Entry{-field_.root()})) {
            atTheta.emplace_back();
            for (const Entry& entry : row)
                atTheta.back().push_back(entry[0]);
        }
        values = characteristicPolynomialOf(std::move(atTheta), field_);
        ensure(!constantTermU_ || values[0].isZero(), "the place divides the determinant of Frobenius");
    }
    CharacteristicPolynomial c{
        withTerm((values[0] + epsilon * field_.reduce(below(field_.modulus(), d))).lift(), epsilon.lift()[0], d)};
    for (long i = 1; i <= n; ++i) {
        c.push_back(values[i].lift());
        ensure(c[i].degree() * n <= d * (n - i), "the polynomial of Frobenius keeps the degree bounds");
    }
    return c;
}

// The value at 1 is to the A-module F_P what the number of points is to an elliptic curve: the product of its
// elementary divisors, up to a unit.
void Reduction::verify(const CharacteristicPolynomial& c) const {
    const long d = field_.degree();
    Residue sum = field_.zero();
    for (const FqPolynomial& coefficient : c)
        sum = sum + field_.reduce(below(coefficient, d));
    const FqPolynomial m = withTerm(sum.lift(), c[0][d], d);

    Random random(field_.context().progress().seed());
    const ZZ index = random.below(field_.size() - 1) + 1;
    const Residue x = field_.reduce(FqPolynomial::atIndex(index, field_.context().field().size()));
    // phi_m(x), by Horner's rule.
    Residue image = field_.constant(m[d]) * x;
    for (long j = d - 1; j >= 0; --j) {
        field_.poll();
        Residue conjugate = image;
        image = a_[0] * conjugate + field_.constant(m[j]) * x;
        for (long i = 1; i <= rank(); ++i) {
            conjugate = conjugate.frobenius();
            image = image + a_[i] * conjugate;
        }
    }
    ensure(image.isZero(), "the polynomial of Frobenius at 1 kills the residue field");
}

long Reduction::height(const CharacteristicPolynomial& c) const {
    const auto vanishes = [&](const FqPolynomial& f) {
        if (constantTermU_) // The characteristic then has the degree d, above that of f.
            return f.isZero();
        Residue value = field_.zero();
        for (long i = f.degree(); i >= 0; --i) {
            field_.poll();
            value = value * a_[0] + field_.constant(f[i]);
        }
        return value.isZero();
    };
    return std::find_if_not(c.begin() + 1, c.end(), vanishes) - c.begin();
}

// The motive is F_P{tau}, on which T acts as phi_T from the right. It is free over F_P[T] on 1, ..., tau^(n-1). Let x_k
// be the row of tau^k. Expanding tau^k phi_T gives
// x_(k+n) = (T x_k - sum over i < n of a_i(theta_k) x_(k+i)) / a_n(theta_k), with theta_k = theta^(q^k).
// Frobenius is tau^d, so its rows are x_d, ..., x_(d+n-1).
Reduction::Matrix Reduction::motiveMatrix(const Entry& tail) const {
    const long n = rank();
    Residue scale = a_.back().inverse();
    Row scaled;
    Matrix rows(n, std::vector<Entry>(n, Entry(tail.size(), field_.zero())));
    for (long i = 0; i < n; ++i) {
        scaled.push_back(a_[i] * scale);
        rows[i][i][0] = field_.one();
    }
    for (long k = 0; k < field_.degree(); ++k) {
        for (long j = 0; j < n; ++j) {
            Entry& x = rows[0][j];
            const Residue top = x.back();
            for (long e = std::ssize(x) - 1; e >= 0; --e) {
                field_.poll();
                Residue next = scale * ((e > 0 ? x[e - 1] : field_.zero()) - top * tail[e]);
                for (long i = 0; i < n; ++i)
                    next = next - scaled[i] * rows[i][j][e];
                x[e] = std::move(next);
            }
        }
        std::rotate(rows.begin(), rows.begin() + 1, rows.end());
        scale = scale.frobenius();
        for (Residue& c : scaled)
            c = c.frobenius();
    }
    return rows;
}

Reduction::Matrix Reduction::motiveMatrix(const FqPolynomial& modulus) const {
    Entry tail;
    for (long i = 0; i < modulus.degree(); ++i)
        tail.push_back(field_.constant(modulus[i]));
    return motiveMatrix(tail);
}

// The motive modulo l is dual to the l-torsion.
bool Reduction::isScalarModulo(const TorsionPrime& l) const {
    const Matrix pi = motiveMatrix(l);
    for (long i = 0; i < rank(); ++i)
        for (long j = 0; j < rank(); ++j)
            if (i == j ? pi[i][i] != pi[0][0] : !std::ranges::all_of(pi[i][j], &Residue::isZero))
                return false;
    return true;
}

} // namespace frobscope::drinfeld
