#pragma once

#include "core/algebra/integers/integers.h"
#include "core/base/progress.h"

#include <optional>
#include <span>
#include <vector>

// core/weil is about Weil polynomials as such, whichever curve they may come from.
//
// The eigenvalues of Frobenius have absolute value sqrt(q), and come in pairs z, q/z. LPolynomial is the product of the
// 1 - zt. The *real Weil polynomial* h = x^g + b_1 x^(g-1) + ... has the roots z + q/z, within 2 sqrt(q) of 0.
//
//   l_polynomial.h  L from point counts or residues; its counts, extensions and Newton polygon
//   weil_roots.h    between L and h; whether the roots lie where they must, by Sturm's theorem; angles, which only draw
//   honda_tate.h    which h belong to abelian varieties
//   weil_count.h    the task of counting or listing all h, which runs the tree
//   tree/           the enumeration of h by its coefficients (Köhnlein 2003, chapter 4), which core/bounds uses too
//
// WeilTree shares out branches and walks each depth first. At a node it asks TreePath for the range of the next
// coefficient. TreePath narrows that by a_k >= 0 and by ToeplitzBounds, if the family counts its places a_k,
// and then by Rolle, in doubles, DoubleDouble or NTL::RR as the size of the errors demands.
//
// Floating point discards or accepts a coefficient only under an error bound that is derived beside its use. A leaf
// that it leaves in doubt is decided by small_leaves.h, or else by Sturm's theorem. So the list is exact.
namespace frobscope::weil {

/// A side of a Newton polygon, with the valuation scaled so that v(q) = 1.
struct NewtonSide {
    long numerator = 0; ///< The slope, in lowest terms.
    long denominator = 1;
    long length = 0; ///< How many inverse roots have that valuation.
};

/// The numerator L(t) = 1 + a_1 t + ... + q^g t^(2g) of the zeta function of a curve over F_q. It obeys the functional
/// equation by construction; whether its roots lie on the circle is for rootsLieOnCircle() to say.
/// Holds plain integers, so it may cross threads and outlive any NTL modulus.
class LPolynomial {
public:
    /// From a_0 = 1, a_1, ..., a_g. \pre `half` starts with 1.
    static LPolynomial fromLowerHalf(const PrimePower& q, std::vector<ZZ> half);
    /// From N_1, ..., N_g, by Newton's identities. With a greater `genus`, the coefficients that they leave open are 0.
    /// Empty if a count breaks the Weil bound or some a_k is not an integer.
    static std::optional<LPolynomial> fromPointCounts(const PrimePower& q, std::span<const ZZ> counts,
                                                      std::optional<long> genus = {});
    /// From a_0, ..., a_g modulo p^precision. \pre p^precision > 4g q^(k/2) / k for k = 1, ..., g.
    /// Empty if no lift of some a_k keeps the Weil bound.
    static std::optional<LPolynomial> fromResidues(const PrimePower& q, std::span<const ZZ> residues, long precision);

    /// The inverse of lmfdbLabel(). Empty if the text is no label. \throws InvalidInput if its q is no prime power.
    static std::optional<LPolynomial> fromLmfdbLabel(std::string_view label);

    [[nodiscard]] const ZZ& q() const { return q_; }
    [[nodiscard]] const PrimePower& primePower() const { return power_; }
    [[nodiscard]] long genus() const { return static_cast<long>(coefficients_.size() / 2); }
    /// All 2g + 1, constant term first. Reversed, they give the characteristic polynomial of Frobenius.
    [[nodiscard]] const std::vector<ZZ>& coefficients() const { return coefficients_; }

    /// The same curve over F_(q^n): the inverse roots are raised to the n-th power. \pre n >= 1
    [[nodiscard]] LPolynomial extended(long n, const Progress& progress = Progress()) const;
    /// The sums of the k-th powers of the inverse roots, for k = 1, ..., count.
    [[nodiscard]] std::vector<ZZ> traces(long count, const Progress& progress = Progress()) const;
    /// N_1, ..., N_count.
    [[nodiscard]] std::vector<ZZ> pointCounts(long count, const Progress& progress = Progress()) const;
    /// L(1).
    [[nodiscard]] ZZ jacobianOrder() const;
    /// The degree of L mod p.
    [[nodiscard]] long pRank() const;
    /// By ascending slope; the lengths add up to 2g.
    [[nodiscard]] std::vector<NewtonSide> newtonPolygon() const;
    /// Whether the genus is positive and every slope is 1/2.
    [[nodiscard]] bool isSupersingular() const;
    /// The label of the isogeny class in the LMFDB, as "2.7.ac_c". Empty for genus 0.
    [[nodiscard]] std::optional<std::string> lmfdbLabel() const;

    friend bool operator==(const LPolynomial& a, const LPolynomial& b) {
        return a.q_ == b.q_ && a.coefficients_ == b.coefficients_;
    }

private:
    LPolynomial() = default;
    PrimePower power_;
    ZZ q_;
    std::vector<ZZ> coefficients_;
};

} // namespace frobscope::weil
