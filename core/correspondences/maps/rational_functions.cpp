#include "core/correspondences/maps/rational_functions.h"

#include "core/algebra/arithmetic.h"

#include <array>
#include <span>

namespace frobscope::correspondences {
namespace {

/// The Chinese remainder theorem on a tree of products, and Euclid's algorithm by halves (von zur Gathen and Gerhard,
/// Modern Computer Algebra, chapters 10 and 11).
template <FieldType F>
class Fractions {
public:
    Fractions(std::span<const Residues> samples, const Progress& progress)
        : samples_(samples), products_(4 * samples.size()), progress_(progress) {
        multiply(1, samples);
    }

    [[nodiscard]] std::vector<RationalFunction> all() const {
        std::vector<RationalFunction> fractions;
        for (const P& value : combined(1, samples_, NTL::diff(products_[1]))) {
            const Pair last = halfway(products_[1], value)[1];
            const F scale = NTL::inv(NTL::LeadCoeff(last[1]));
            fractions.push_back({store(dot(last, {products_[1], value}) * scale), store(last[1] * scale)});
        }
        return fractions;
    }

private:
    using P = Poly<F>;
    using Pair = std::array<P, 2>;
    using Matrix = std::array<Pair, 2>;

    [[nodiscard]] P dot(const Pair& a, const Pair& b) const {
        progress_.poll();
        return a[0] * b[0] + a[1] * b[1];
    }

    /// The children of a node are 2 node and 2 node + 1, each with half of its samples.
    const P& multiply(std::size_t node, std::span<const Residues> part) {
        progress_.poll();
        const std::size_t half = part.size() / 2;
        return products_[node] =
                   half == 0 ? load<F>(part[0].modulus)
                             : multiply(2 * node, part.first(half)) * multiply(2 * node + 1, part.subspan(half));
    }

    /// Lagrange's sum. With M the product of all moduli, M/m is M'/m' modulo m.
    [[nodiscard]] std::vector<P> combined(std::size_t node, std::span<const Residues> part, P derivative) const {
        progress_.poll();
        const P& modulus = products_[node];
        derivative %= modulus;
        const std::size_t half = part.size() / 2;
        std::vector<P> sums;
        if (half == 0) {
            const P scale = NTL::InvMod(derivative, modulus) * NTL::diff(modulus);
            for (const FqPolynomial& value : part[0].values)
                sums.push_back(load<F>(value) * scale % modulus);
            return sums;
        }
        sums = combined(2 * node, part.first(half), derivative);
        const std::vector<P> others = combined(2 * node + 1, part.subspan(half), derivative);
        for (std::size_t i = 0; i < sums.size(); ++i)
            sums[i] = dot({sums[i], others[i]}, {products_[2 * node + 1], products_[2 * node]});
        return sums;
    }

    /// Takes (a, b) to the two successive remainders of which only the second has less than half the degree of a. The
    /// quotients so far depend only on the upper halves of a and b. \pre deg a > deg b
    [[nodiscard]] Matrix halfway(P a, P b) const {
        constexpr long largestPlainDegree = 16;
        const long half = (NTL::deg(a) + 1) / 2;
        const P one(NTL::INIT_MONO, 0);
        Matrix steps{Pair{one, P()}, Pair{P(), one}};
        const bool plain = NTL::deg(a) <= largestPlainDegree;
        if (!plain && NTL::deg(b) >= half) {
            steps = halfway(a >> half, b >> half);
            const Pair given{a, b};
            a = dot(steps[0], given);
            b = dot(steps[1], given);
        }
        for (P quotient; NTL::deg(b) >= half;) {
            NTL::DivRem(quotient, a, a, b);
            NTL::swap(a, b);
            for (const int j : {0, 1}) {
                steps[0][j] -= quotient * steps[1][j];
                NTL::swap(steps[0][j], steps[1][j]);
            }
            if (!plain && NTL::deg(b) >= half) {
                const long dropped = 2 * half - NTL::deg(a);
                const Matrix rest = halfway(a >> dropped, b >> dropped);
                const Matrix columns{Pair{steps[0][0], steps[1][0]}, Pair{steps[0][1], steps[1][1]}};
                return {Pair{dot(rest[0], columns[0]), dot(rest[0], columns[1])},
                        Pair{dot(rest[1], columns[0]), dot(rest[1], columns[1])}};
            }
        }
        return steps;
    }

    std::span<const Residues> samples_;
    std::vector<P> products_;
    const Progress& progress_;
};

} // namespace

std::vector<RationalFunction> fractionsThrough(const FiniteField& field, const std::vector<Residues>& samples,
                                               const Progress& progress) {
    const FiniteField::Scope scope(field);
    return field.degree() == 1 ? Fractions<NTL::zz_p>(samples, progress).all()
                               : Fractions<NTL::zz_pE>(samples, progress).all();
}

} // namespace frobscope::correspondences
