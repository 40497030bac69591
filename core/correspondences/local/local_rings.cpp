#include "core/correspondences/local/local_rings.h"

#include "core/base/errors.h"
#include "core/weil/weil_roots.h"

#include <array>

namespace frobscope::correspondences {
namespace {

using NTL::mat_ZZ;
using NTL::ZZX;

/// One component of the order Z_l[pi], and the orders above it. An order O is held by the ideals I_e of the
/// polynomials f with f(pi)/l^e in O, modulo the local factor of mu.
class LocalOrder {
public:
    /// Frobenius modulo l^e. It is told the ideal of the largest order that is still possible, and may return nothing
    /// if `mayDecline` and Frobenius does not fit that order.
    using Oracle = std::function<std::optional<mat_ZZ>(long e, const Lattice& largest, bool mayDecline)>;

    LocalOrder(const Component& component, const ZZX& mu, const RationalMatrix& maximalBasis, const Progress& progress)
        : component_(component), prime_(component.prime), depth_(valuation(maximalBasis.denominator(), prime_)),
          global_(mu), mu_(component.factorOf(mu, depth_ + 1)), maximal_(maximalBasis, progress), progress_(progress) {}

    [[nodiscard]] long degree() const { return NTL::deg(mu_); }

    /// That of the maximal order.
    [[nodiscard]] Lattice maximalIdeal(long e) const {
        const ZZ modulus = NTL::power(prime_, e);
        const Lattice integral =
            maximal_.scaled(modulus).intersection(Lattice(RationalMatrix::identity(NTL::deg(global_))), progress_);
        std::vector<RationalMatrix> rows{RationalMatrix::identity(degree()).scaled(modulus)};
        for (long i = 0; i < integral.rank(); ++i)
            rows.push_back(RationalMatrix::rowOf(
                reducedInQuotient(polynomialOf(integral.basis().numeratorsAt(i)), mu_, modulus), degree()));
        return Lattice(RationalMatrix::stacked(rows), progress_);
    }

    /// The exponent of l in the index of Z_l[pi] in the maximal order.
    [[nodiscard]] long singularity() const {
        // Times l^depth, the maximal order is its ideal, and Z_l[pi] is l^depth times all polynomials.
        return degree() == 0 ? 0 : depth_ * degree() - valuation(maximalIdeal(depth_).volume(), prime_);
    }

    /// The least k for which t^k - 1 is in the ideal: if that is the ideal of End, the torsion that l^e kills is
    /// rational over F_(q^k). It is the order of t in the residue field times a power of l.
    [[nodiscard]] ZZ orderModulo(const Lattice& ideal, long e) const {
        ZZ order = component_.order();
        while (!ideal.contains(RationalMatrix::rowOf(powerOfT(order, mu_, NTL::power(prime_, e)) - 1, degree())))
            order *= prime_;
        return order;
    }

    /// f(pi)/l^e is an endomorphism exactly if f(pi) kills the torsion of order l^e. This goes up one power of l at a
    /// time, and may stop when nothing is gained: l times an element with a greater denominator would have been a gain.
    /// Returns the new elements of End ∩ K, and the exponent of l in the index that is left to the maximal order.
    std::pair<RationalMatrix, long> climb(const Oracle& oracle) const {
        Lattice ideal(RationalMatrix::identity(degree()));
        long e = 0;
        for (; e < depth_; ++e) {
            const Lattice known = ideal.scaled(prime_);
            const Lattice largest = maximalIdeal(e + 1).intersection(ideal, progress_);
            if (largest == known)
                break;
            // Between the two lies no other order if the quotient is a simple module.
            const auto frobenius =
                oracle(e + 1, largest,
                       largest.indexOf(known) == NTL::power(prime_, std::max(0L, NTL::deg(component_.residue))));
            const Lattice next = frobenius ? annihilator(*frobenius, NTL::power(prime_, e + 1)) : known;
            ensure(largest.contains(next.basis()) && next.contains(known.basis()), "the endomorphisms form an order");
            if (next == known)
                break;
            ideal = next;
        }
        std::vector<RationalMatrix> elements;
        const ZZX idempotent = global_ / mu_; // 0 on the other components, and a unit on this one
        for (long i = 0; i < degree(); ++i)
            elements.push_back(RationalMatrix::rowOf(polynomialOf(ideal.basis().numeratorsAt(i)) * idempotent % global_,
                                                     NTL::deg(global_))
                                   .scaled(ZZ(1), NTL::power(prime_, e)));
        return {RationalMatrix::stacked(elements), singularity() - (e * degree() - valuation(ideal.volume(), prime_))};
    }

private:
    /// The polynomials that vanish at the matrix.
    [[nodiscard]] Lattice annihilator(const mat_ZZ& frobenius, const ZZ& modulus) const {
        std::vector<mat_ZZ> powers{NTL::ident_mat_ZZ(frobenius.NumRows())};
        while (std::ssize(powers) < degree())
            powers.push_back(reducedModulo(powers.back() * frobenius, modulus));
        Congruences kernel(degree());
        kernel.impose(powers, {}, modulus);
        return Lattice(kernel.homogeneous);
    }

    const Component& component_;
    ZZ prime_;
    long depth_; ///< l^depth takes the maximal order into Z_l[pi], so no greater power of l is ever a modulus.
    const ZZX& global_;
    ZZX mu_; ///< The local factor, to depth + 1 digits.
    Lattice maximal_;
    const Progress& progress_;
};

/// The exponent of the prime in the size of the image of Z -> MZ - ZM modulo prime^e, which is the index of the kernel.
long commutatorSize(const mat_ZZ& m, const ZZ& prime, long e) {
    const long n = m.NumRows();
    std::vector<mat_ZZ> images;
    for (long i = 0; i < n * n; ++i) {
        mat_ZZ unit(NTL::INIT_SIZE, n, n);
        unit[i / n][i % n] = 1;
        images.push_back(m * unit - unit * m);
    }
    Congruences kernel(n * n);
    kernel.impose(images, {}, NTL::power(prime, e));
    return valuation(NTL::determinant(kernel.homogeneous, 1), prime);
}

/// The exponent of l in the index of the commutant of Frobenius M in a maximal order, on one component. The
/// discriminant of the commutant is the product of the differences of unequal eigenvalues, over that of the non-zero
/// elementary divisors of Z -> MZ - ZM. Its quotient by the maximal discriminant is the square of the index.
long commutantIndex(const Component& component, const FrobeniusAlgebra& algebra,
                    const std::function<mat_ZZ(long)>& frobenius, const Progress& progress) {
    const ZZ prime(component.prime);
    long twice = 0;
    long size = 0;
    long rank = 0;
    for (const SimpleFactor& factor : algebra.factors) {
        const LocalOrder order(component, factor.h, factor.centre.basis, progress);
        size += factor.exponent * order.degree();
        rank += factor.exponent * factor.exponent * order.degree();
        // Roots of one factor h give disc(h), which is that of the maximal order times the square of an index.
        twice += 2 * factor.exponent * factor.exponent * order.singularity();
        for (const SimpleFactor& other : algebra.factors)
            if (&other != &factor) {
                // Roots of two factors give the local resultant. It divides the global one, which bounds its digits.
                const long precision = valuation(absoluteResultant(factor.h, other.h), prime) + 1;
                twice += factor.exponent * other.exponent *
                         valuation(NTL::resultant(component.factorOf(factor.h, precision),
                                                  component.factorOf(other.h, precision), 1),
                                   prime);
            }
    }
    // An elementary divisor l^d adds max(e - d, 0) to the size of the image, so the last digit counts those with d < e.
    // The precision suffices once it shows all size^2 - rank that are not 0.
    for (long e = 1; size * size > rank; ++e) {
        const mat_ZZ m = frobenius(e);
        const long image = commutatorSize(m, prime, e);
        if (const long divisors = image - commutatorSize(m, prime, e - 1); divisors == size * size - rank) {
            twice -= e * divisors - image;
            break;
        }
    }
    ensure(twice >= 0 && twice % 2 == 0, "the index of an order is whole");
    return twice / 2;
}

class LocalSolver {
public:
    LocalSolver(const ZZ& prime, const FrobeniusAlgebra& algebra, const RosatiAlgebra& centre,
                const CentreOrders& orders)
        : ring{prime, orders.frobenius}, algebra_(algebra), centre_(centre), orders_(orders) {}

    /// The components on which Frobenius is a unit. At p each has a mirror image under the Rosati involution.
    void useTorsion(TorsionFinder& finder, bool mirrored) {
        for (const Component& component : Component::of(algebra_.mu, smallPrime())) {
            const LocalOrder order(component, algebra_.mu, orders_.maximal.basis(), centre_.progress());
            const auto matrix = [&](const std::shared_ptr<const Torsion>& torsion) {
                ring.fieldDegree = std::max(ring.fieldDegree, torsion->classes.extension.field().degree() /
                                                                  algebra_.l.primePower().exponent);
                return torsion->frobenius;
            };
            const auto oracle = [&](long e, const Lattice& largest, bool mayDecline) -> std::optional<mat_ZZ> {
                const ZZ least = order.orderModulo(largest, e);
                if (!mayDecline)
                    return matrix(finder.wholeFrom(component, e, least, false));
                const long degree = finder.groups().usableDegree(NTL::conv<long>(std::min(least, ZZ(1L << 40))), false);
                ring.fieldDegree = std::max(ring.fieldDegree, degree);
                const auto torsion = finder.whole(component, e, degree);
                return torsion ? std::optional(torsion->frobenius) : std::nullopt;
            };
            if (order.singularity() > 0) {
                solve(
                    component, order, oracle,
                    [&](long e) { return matrix(finder.wholeFrom(component, e, component.order(), false)); }, mirrored);
                ring.method = LocalRing::Method::Torsion;
            }
        }
    }

    void useCrystal(const CrystalOracle& crystal) {
        const Component all{smallPrime(), {}};
        const auto matrix = [&](long e) { return crystal.frobenius(e).value(); };
        solve(
            all, LocalOrder(all, algebra_.mu, orders_.maximal.basis(), centre_.progress()),
            [&](long e, const Lattice&, bool) { return std::optional(matrix(e)); }, matrix, false);
        ring.method = LocalRing::Method::Kedlaya;
    }

    /// The order so far, made maximal on the local part: that at p where neither pi nor pi' is a unit. As pi pi' = q,
    /// that is where their sum is no unit.
    [[nodiscard]] Lattice withMaximalLocalPart() const {
        const ZZ index = orders_.maximal.indexOf(orders_.frobenius);
        const long depth = valuation(index, ring.prime);
        const RationalMatrix sum = centre_.pi() + centre_.rosati(centre_.pi());
        const ZZX real = radical(weil::realWeilPolynomial(algebra_.l));
        // At the sum, this is a unit on the local part and 0 elsewhere, to more digits than the index has.
        const ZZX units = real / Component{smallPrime(), ZZX(NTL::INIT_MONO, 1)}.factorOf(real, depth + 1);
        RationalMatrix idempotent = RationalMatrix::zero(1, centre_.dimension());
        for (long i = NTL::deg(units); i >= 0; --i)
            idempotent = centre_.product(idempotent, sum) + centre_.one().scaled(units[i]);
        return ring.centre.with(
            centre_.product(orders_.maximal.basis(), idempotent).scaled(index / NTL::power(ring.prime, depth)),
            centre_.progress());
    }

    /// A larger order has a new element whose p-fold is in the order so far. This tries one from each line of those
    /// over F_p, and starts again whenever one turns out to be an endomorphism.
    void useInterpolation(const CrystalOracle& crystal) {
        constexpr long mostLines = 60;
        const Lattice largest = withMaximalLocalPart();
        for (bool grew = true; grew;) {
            const Lattice candidates =
                Lattice(ring.centre.basis().scaled(ZZ(1), ring.prime)).intersection(largest, centre_.progress());
            std::vector<RationalMatrix> cosets{RationalMatrix::zero(1, centre_.dimension())};
            std::vector<RationalMatrix> lines;
            Lattice spanned = ring.centre;
            for (long i = 0; i < candidates.rank(); ++i) {
                const RationalMatrix next = candidates.basis().row(i);
                if (spanned.contains(next))
                    continue;
                spanned = spanned.with(next);
                const std::size_t size = cosets.size();
                if (std::ssize(lines) + static_cast<long>(size) > mostLines || ring.prime > mostLines)
                    refuseLocalPart();
                for (std::size_t k = 0; k < size * (smallPrime() - 1); ++k)
                    cosets.push_back(cosets[k] + next);
                lines.insert(lines.end(), cosets.begin() + static_cast<long>(size),
                             cosets.begin() + static_cast<long>(2 * size));
            }
            grew = std::ranges::any_of(lines, [&](const RationalMatrix& line) {
                const RationalMatrix element = shortened(line);
                const Membership verdict = crystal.membership(element);
                if (verdict == Membership::Undecided)
                    refuseLocalPart();
                if (verdict == Membership::Endomorphism)
                    ring.centre = centre_.ringOf(ring.centre,
                                                 RationalMatrix::stacked(std::array{element, centre_.rosati(element)}));
                return verdict == Membership::Endomorphism;
            });
        }
        ring.method = LocalRing::Method::Interpolation;
    }

    [[noreturn]] static void refuseLocalPart() {
        throw LimitExceeded("No rule decides the part at p on which Frobenius and its adjoint both vanish.");
    }

    LocalRing ring;

private:
    [[nodiscard]] long smallPrime() const {
        if (NTL::NumBits(ring.prime) > 40)
            throw LimitExceeded("The prime is too large for its torsion to be computed.");
        return NTL::conv<long>(ring.prime);
    }

    /// The same coset of the order so far, with a small height.
    [[nodiscard]] RationalMatrix shortened(const RationalMatrix& element) const {
        const RationalMatrix basis = centre_.shortBasis(ring.centre, centre_.progress());
        return element - nearestIntegers(element * basis.inverse()) * basis;
    }

    void solve(const Component& component, const LocalOrder& order, const LocalOrder::Oracle& oracle,
               const std::function<mat_ZZ(long)>& frobenius, bool mirrored) {
        auto [elements, exponent] = order.climb(oracle);
        ring.centre = ring.centre.with(elements, centre_.progress()).with(centre_.rosati(elements), centre_.progress());
        // Where chi has repeated roots, End is more than its centre.
        if (NTL::deg(component.factorOf(algebra_.chi, 1)) > order.degree())
            exponent = commutantIndex(component, algebra_, frobenius, centre_.progress());
        ring.index *= NTL::power(ring.prime, mirrored ? 2 * exponent : exponent);
    }

    const FrobeniusAlgebra& algebra_;
    const RosatiAlgebra& centre_;
    const CentreOrders& orders_;
};

} // namespace

CentreOrders::CentreOrders(const FrobeniusAlgebra& algebra, const RosatiAlgebra& centre)
    : frobenius(RationalMatrix::identity(centre.dimension())) {
    // As pi pi' = q, the powers of pi and those of pi' span their ring.
    frobenius = frobenius.with(centre.rosati(frobenius.basis()), centre.progress());
    std::vector<RationalMatrix> rows;
    for (const SimpleFactor& factor : algebra.factors) {
        // O_K is the product of the maximal orders of the fields. The idempotent of this one is others * inverse /
        // resultant, by the Chinese remainder theorem.
        const ZZX others = algebra.mu / factor.h;
        ZZ resultant;
        ZZX inverse;
        ZZX unused;
        NTL::XGCD(resultant, inverse, unused, others, factor.h, 1);
        const RationalMatrix& basis = factor.centre.basis;
        for (long i = 0; i < basis.rows(); ++i)
            rows.push_back(RationalMatrix::rowOf(polynomialOf(basis.numeratorsAt(i)) * inverse * others % algebra.mu,
                                                 centre.dimension())
                               .scaled(ZZ(1), resultant * basis.denominator()));
    }
    maximal = Lattice(RationalMatrix::stacked(rows), centre.progress());
}

LocalRing localRing(const ZZ& prime, const FrobeniusAlgebra& algebra, const RosatiAlgebra& centre,
                    const CentreOrders& orders, TorsionFinder& finder, const CrystalOracle& crystal) {
    LocalSolver solver(prime, algebra, centre, orders);
    LocalRing& ring = solver.ring;
    const weil::LPolynomial& l = algebra.l;
    if (prime != l.primePower().prime) {
        solver.useTorsion(finder, false);
        return ring;
    }
    // At p the p-divisible group has three parts. Points of order p^e show the one where pi is a unit, and by duality
    // the one where pi' is. The rest, the local part, has no points and the height 2(g - p-rank). The first of the
    // rules below that applies decides it.
    const bool primeField = l.primePower().exponent == 1;
    // A factor reaches the local part if it is real, or if p divides its middle coefficient.
    const bool noncommutativeLocalPart =
        std::ranges::any_of(algebra.factors,
                            [&](const SimpleFactor& factor) {
                                return factor.exponent > 1 && NTL::coeff(factor.h, NTL::deg(factor.h) / 2) % prime == 0;
                            }) ||
        (!algebra.isCommutative() && std::ranges::any_of(algebra.factors, &SimpleFactor::realPlaces));
    const bool maximalAtP = orders.maximal.indexOf(orders.frobenius) % prime != 0;
    const bool superspecial = l.primePower().exponent == 2 && NTL::deg(algebra.mu) == 1;
    // End is maximal at p if pi = +-p over F_(p^2), where every endomorphism of the superspecial J is rational; if the
    // centre is maximal and leaves no choice in the local part; and on any elliptic curve (Waterhouse).
    if (superspecial || (maximalAtP && (primeField || !noncommutativeLocalPart || l.pRank() >= l.genus() - 1)))
        return ring;
    if (l.genus() == 1) {
        const ZZ index = orders.maximal.indexOf(orders.frobenius);
        ring.centre =
            ring.centre.with(orders.maximal.basis().scaled(index / NTL::power(prime, valuation(index, prime))));
        return ring;
    }
    const bool localPartIsMaximal =
        (primeField || !noncommutativeLocalPart) && solver.withMaximalLocalPart() == ring.centre;
    // Over F_p, Frobenius is linear on the crystalline cohomology, and End is its commutant there.
    if (!localPartIsMaximal && l.pRank() < l.genus() - 1 && primeField && crystal.frobenius(1)) {
        solver.useCrystal(crystal);
        return ring;
    }
    // With the a-number 1, one element generates the Dieudonne module of the local part. Over F_p that module is then
    // Z_p[pi, q/pi] itself, and has no further endomorphisms.
    const bool cyclic = primeField && !noncommutativeLocalPart && crystal.aNumber == 1;
    if (noncommutativeLocalPart && !localPartIsMaximal && l.pRank() < l.genus() - 1)
        LocalSolver::refuseLocalPart();
    solver.useTorsion(finder, true);
    // A local part of height 2 is that of a supersingular elliptic curve, whose ring is maximal at p.
    if (localPartIsMaximal || l.pRank() >= l.genus() - 1) {
        ring.centre = solver.withMaximalLocalPart();
        return ring;
    }
    if (cyclic)
        ring.method = LocalRing::Method::Cartier;
    else
        solver.useInterpolation(crystal);
    ring.index *= solver.withMaximalLocalPart().indexOf(ring.centre);
    return ring;
}

} // namespace frobscope::correspondences
