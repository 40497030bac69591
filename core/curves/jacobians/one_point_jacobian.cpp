#include "core/curves/jacobians/one_point_jacobian.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/root_finding.h"
#include "core/curves/function_fields/ideal.h"
#include "core/curves/jacobians/hyperelliptic_jacobian.h"
#include "core/curves/jacobians/jacobian_adapter.h"

namespace frobscope::curves {
namespace {

using NTL::zz_pE;
using NTL::zz_pEX;
using Matrices = PolynomialMatrices<zz_pE>;

/// The ideal classes of the affine ring, each by its integral ideal of least degree.
class IdealClasses {
public:
    using Element = Ideal<zz_pE>;

    explicit IdealClasses(const OnePointModel& model, const Progress& progress)
        : field_(model.field), m_(model.m()), n_(model.n()), order_(productsOf(load<zz_pE>(model.equation))),
          progress_(progress) {}

    [[nodiscard]] Element zero() const { return Element::unit(n_); }
    [[nodiscard]] Element add(const Element& a, const Element& b) const { return reduced(a.times(b, order_)); }
    [[nodiscard]] Element negate(const Element& a) const { return reduced(a.inverse(order_)); }
    [[nodiscard]] Element of(const IdealRows& rows) const {
        return reduced(Element::generatedBy(order_, rows[0][0], rows));
    }

    /// Some of the zeros of a random function.
    [[nodiscard]] Element random(Random& random, const Progress&) const {
        PolyVector<zz_pE> function(n_);
        for (long j = 0; j < n_; ++j)
            for (long i = 0; i * n_ + j * m_ <= m_ * n_ + (field_.size() < 16 ? 2 * m_ : 0); ++i)
                NTL::SetCoeff(function[j], i, randomElement<zz_pE>(random));
        const zz_pEX norm = Matrices::determinant(order_.multiplicationBy(function), progress_);
        if (NTL::deg(norm) < 1)
            return zero();
        zz_pEX chosen(1);
        for (const PolynomialFactor& factor : factorise(field_, store(norm)))
            if (random.below(2) == 0)
                chosen *= load<zz_pE>(factor.prime);
        return reduced(Element::generatedBy(order_, chosen, {function}));
    }

    template <class Map>
    [[nodiscard]] Element conjugate(const Element& a, const Map& map) const {
        return a.mapped(map);
    }
    static std::uint64_t hash(const Element& a) { return a.hash(0); }

private:
    /// The multiplication table of 1, y, ..., y^(n-1).
    static std::vector<PolyMatrix<zz_pE>> productsOf(const PolyVector<zz_pE>& equation) {
        const long n = std::ssize(equation) - 1;
        PolyMatrix<zz_pE> powers{Matrices::unit(n, 0)};
        while (std::ssize(powers) < 2 * n - 1) {
            PolyVector<zz_pE> next = powers.back();
            next.emplace(next.begin());
            addMultiple(next, equation, -next.back());
            next.pop_back();
            powers.push_back(std::move(next));
        }
        std::vector<PolyMatrix<zz_pE>> products;
        products.reserve(n);
        for (long i = 0; i < n; ++i)
            products.emplace_back(powers.begin() + i, powers.begin() + i + n);
        return products;
    }

    /// The order of the pole at infinity, and the power of y that has it.
    [[nodiscard]] std::pair<long, long> pole(const PolyVector<zz_pE>& function) const {
        std::pair<long, long> deepest{-1, 0};
        for (long j = 0; j < n_; ++j)
            if (NTL::IsZero(function[j]) == 0)
                deepest = std::max(deepest, {n_ * NTL::deg(function[j]) + m_ * j, j});
        return deepest;
    }

    /// The function of the lattice with the least pole at infinity. Rows reduce each other until their poles come from
    /// different powers of y. These orders then differ modulo n, so no combination cancels one.
    [[nodiscard]] PolyVector<zz_pE> shortest(PolyMatrix<zz_pE> rows) const {
        std::vector<long> owners(n_, -1);
        for (long next = 0; next < n_; ++next)
            for (long i = next; i >= 0;) {
                const long j = pole(rows[i]).second;
                long& owner = owners[j];
                if (owner < 0 || NTL::deg(rows[owner][j]) > NTL::deg(rows[i][j]))
                    std::swap(owner, i);
                if (i >= 0)
                    addMultiple(rows[i], rows[owner], -(rows[i][j] / rows[owner][j]));
            }
        return std::ranges::min(rows, {}, [&](const PolyVector<zz_pE>& row) { return pole(row); });
    }

    /// The integral ideals of the class are the f a with f in the inverse of a, and their degree grows with the pole of
    /// f.
    [[nodiscard]] Element reduced(const Element& a) const {
        const Element inverse = a.inverse(order_);
        const PolyMatrix<zz_pE> function = order_.multiplicationBy(shortest(inverse.basis));
        PolyMatrix<zz_pE> rows;
        const zz_pEX denominator = a.denominator * inverse.denominator;
        for (const PolyVector<zz_pE>& row : a.basis)
            for (zz_pEX& entry : rows.emplace_back(times(row, function)))
                entry /= denominator;
        // By Cramer's rule a lattice holds all multiples of its determinant.
        HermiteForm<zz_pEX> lattice(n_, Matrices::determinant(rows, progress_));
        for (PolyVector<zz_pE>& row : rows)
            lattice.insert(std::move(row));
        return Element::of(std::move(lattice), zz_pEX(1));
    }

    FiniteField field_;
    long m_;
    long n_;
    Order<zz_pE> order_;
    const Progress& progress_;
};

template <class Group>
class OnePointAdapter : public JacobianAdapter<Group, OnePointJacobian> {
public:
    OnePointAdapter(const OnePointModel& model, Group group, const Progress& progress)
        : JacobianAdapter<Group, OnePointJacobian>(model.field, std::move(group), progress),
          equation_(load<zz_pE>(model.equation)) {}

    [[nodiscard]] const PolyVector<zz_pE>& equation() const override { return equation_; }

    [[nodiscard]] DivisorClass classOf(const IdealRows& ideal) const override {
        if constexpr (std::same_as<Group, IdealClasses>) {
            return this->classOfReduced(this->group_.of(ideal));
        } else {
            // The factor that both rows share is the ideal of whole fibres, which is principal.
            const zz_pEX u = ideal[0][0] / ideal[1][1];
            return this->classOfReduced(this->group_.reduced({u, -(ideal[1][0] / ideal[1][1]) % u}));
        }
    }

    [[nodiscard]] IdealRows idealOf(const DivisorClass& a) const override {
        const auto& element = this->reducedIn(a);
        if constexpr (std::same_as<Group, IdealClasses>)
            return element.basis;
        else
            return {{element.u, {}}, {-element.v, zz_pEX(1)}};
    }

private:
    [[nodiscard]] const Progress& progress() const override { return this->progress_; }

    PolyVector<zz_pE> equation_;
};

} // namespace

std::vector<zz_pE> rootsOf(const zz_pEX& f, const Progress& progress) {
    return NTL::deg(f) < 1 ? std::vector<zz_pE>() : distinctRoots<zz_pE>(f, progress);
}

std::unique_ptr<const OnePointJacobian> OnePointJacobian::of(const OnePointModel& model, const Progress& progress) {
    const FiniteField::Scope scope(model.field);
    if (model.n() > 2)
        return std::make_unique<const OnePointAdapter<IdealClasses>>(model, IdealClasses(model, progress), progress);
    using Mumford = HyperellipticJacobian<zz_pE>;
    return std::make_unique<const OnePointAdapter<Mumford>>(
        model, Mumford::of({model.field, model.equation[1], store(-load<zz_pE>(model.equation[0]))}, progress).value(),
        progress);
}

DivisorClass OnePointJacobian::classOf(const AffinePoint& point) const {
    // The ideal of the point (a, b) has the basis x - a and y^j - b^j.
    const std::size_t n = equation().size() - 1;
    IdealRows rows(n, PolyVector<zz_pE>(n));
    zz_pE power(1);
    for (std::size_t j = 1; j < n; ++j) {
        rows[j][0] = -(power *= point.y);
        rows[j][j] = 1;
    }
    rows[0][0] = zz_pEX(NTL::INIT_MONO, 1) - point.x;
    return classOf(rows);
}

std::optional<std::vector<AffinePoint>> OnePointJacobian::split(const DivisorClass& a) const {
    const IdealRows rows = idealOf(a);
    const std::vector<zz_pE> xs = rootsOf(rows[0][0], progress());
    // With distinct x, the first two rows are u(x) and y - v(x).
    if (NTL::deg(rows[1][1]) > 0 || std::ssize(xs) < NTL::deg(rows[0][0]))
        return std::nullopt;
    std::vector<AffinePoint> points;
    points.reserve(xs.size());
    for (const zz_pE& x : xs)
        points.push_back({x, -NTL::eval(rows[1][0], x)});
    return points;
}

std::vector<AffinePoint> OnePointJacobian::pointsOver(const zz_pE& x) const {
    zz_pEX fibre;
    for (long j = 0; j < std::ssize(equation()); ++j)
        NTL::SetCoeff(fibre, j, NTL::eval(equation()[j], x));
    std::vector<AffinePoint> points;
    for (const zz_pE& y : rootsOf(fibre, progress()))
        points.push_back({x, y});
    return points;
}

} // namespace frobscope::curves
