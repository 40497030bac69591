#pragma once

#include "core/algebra/polynomials/skew_polynomial.h"

namespace frobscope::drinfeld {

/// A vector space over a field with a q-th power map. A vector may leave out its last coordinates where they are 0.
template <class C>
struct TwistedSpace {
    using Vector = std::vector<C>;

    /// The field with a root e of `modulus` adjoined, on the powers of e.
    static TwistedSpace ofRoot(const Vector& modulus, const ZZ& q) {
        const auto& field = modulus.back().field();
        TwistedSpace space{{{field.one()}}};
        const Vector power = modulus.size() > 2 ? powerModulo({field.zero(), field.one()}, q, modulus) : Vector();
        while (space.images.size() + 1 < modulus.size())
            space.images.push_back(remainderOf(polynomialProduct(space.images.back(), power), modulus));
        return space;
    }

    /// The linear forms in a root of a monic skew polynomial and its q-th powers.
    static TwistedSpace ofSkewRoot(const SkewPolynomial<C>& modulus) {
        const auto& field = modulus.leading().field();
        const Vector& c = modulus.coefficients();
        TwistedSpace space;
        for (long i = 1; i < modulus.degree(); ++i)
            space.images.emplace_back(i, field.zero()).push_back(field.one());
        space.images.push_back(timesScalar(-field.one(), Vector(c.begin(), c.end() - 1)));
        return space;
    }

    [[nodiscard]] Vector frobenius(const Vector& v) const {
        if (images.empty())
            return twisted(v);
        Vector image;
        for (std::size_t i = 0; i < v.size(); ++i)
            if (!v[i].isZero())
                addShifted(image, v[i].frobenius(), images[i]);
        return image;
    }

    std::vector<Vector> images; ///< Of the basis. If there are none, each basis vector is fixed.
};

/// The coefficients y_0, y_1, ... of an f with f phi = psi f. Let theta be the constant term of both modules. Comparing
/// the coefficients of tau^k gives [Kuhn, 4.3.3]:
/// (theta^(q^k) - theta) y_k is the sum over i < k of psi_(k-i) y_i^(q^(k-i)) - phi_(k-i)^(q^i) y_i.
/// So y_0 determines f unless theta lies in a finite field. Each y_k is a vector of a TwistedSpace, which lets y_0 be
/// an element of an extension, or an unknown.
template <class C>
class Recurrence {
public:
    using Vector = std::vector<C>;

    /// The arguments must outlive it. \pre phi and psi have the same rank and the same constant term.
    Recurrence(const SkewPolynomial<C>& phi, const SkewPolynomial<C>& psi, const TwistedSpace<C>& space)
        : psi_(psi), space_(space), phiTwists_{phi} {}

    [[nodiscard]] long size() const { return std::ssize(twists_); }
    [[nodiscard]] const Vector& coefficient(long k) const { return twists_[k][0]; }
    /// theta^(q^k) - theta.
    C gap(long k) { return phiTwist(k)[0] - psi_[0]; }

    /// With the coefficients so far.
    Vector rightSide(long k) {
        Vector sum;
        for (long i = std::max(0L, k - psi_.degree()); i < std::min(k, size()); ++i) {
            std::vector<Vector>& twists = twists_[i];
            while (!psi_[k - i].isZero() && std::ssize(twists) <= k - i)
                twists.push_back(space_.frobenius(twists.back()));
            if (!psi_[k - i].isZero())
                addShifted(sum, psi_[k - i], twists[k - i]);
            addShifted(sum, -phiTwist(i)[k - i], twists[0]);
        }
        return sum;
    }

    void append(Vector y) { twists_.push_back({std::move(y)}); }
    /// Finds the coefficients up to tau^degree. \pre No gap on the way is 0.
    void extendTo(long degree) {
        while (size() <= degree) {
            Vector y = timesScalar(gap(size()).inverse(), rightSide(size()));
            for (C& c : y)
                c = tidied(c);
            append(std::move(y));
        }
    }

    /// What is left of psi f - f phi above the degree of f.
    std::vector<Vector> residuals() {
        std::vector<Vector> all;
        for (long k = size(); k < size() + psi_.degree(); ++k)
            all.push_back(rightSide(k));
        return all;
    }

    /// Compares f phi with psi f at every power of tau.
    bool commutes() {
        for (long k = 1; k < size() + psi_.degree(); ++k) {
            Vector difference = rightSide(k);
            if (k < size())
                addShifted(difference, -gap(k), coefficient(k));
            if (!trimmed(std::move(difference)).empty())
                return false;
        }
        return true;
    }

private:
    const SkewPolynomial<C>& phiTwist(long i) {
        while (std::ssize(phiTwists_) <= i)
            phiTwists_.push_back(phiTwists_.back().twisted());
        return phiTwists_[i];
    }

    const SkewPolynomial<C>& psi_;
    const TwistedSpace<C>& space_;
    std::vector<SkewPolynomial<C>> phiTwists_;
    std::vector<std::vector<Vector>> twists_; ///< [i][j] is y_i^(q^j).
};

} // namespace frobscope::drinfeld
