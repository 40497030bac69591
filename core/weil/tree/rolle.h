#pragma once

#include "core/algebra/integers/integers.h"

#include <span>
#include <vector>

namespace frobscope::weil {

struct IntegerRange {
    ZZ least;
    ZZ greatest;

    [[nodiscard]] bool empty() const { return greatest < least; }
    [[nodiscard]] bool holds(const ZZ& n) const { return least <= n && n <= greatest; }
};

/// One level of the tree: for which constant terms c has P + c all its roots in the interval? P is known.
struct RolleLevel {
    IntegerRange possible; ///< No other c will do.
    IntegerRange certain;  ///< All of these do.
    bool rough = false;    ///< Where a sign was in doubt, rounding errors were not small beside 1.
    /// The ends of the interval with the critical points of P between them, and P there. Both are only near.
    std::vector<double> points;
    std::vector<double> values;
};

/// The polynomials D_k, the sums of c_i binom(g - i, k - i) y^(k - i), which are the derivatives of D_g up to factors.
/// By Rolle's theorem, if the roots of D_g lie within 2 sqrt(q) of -shift, then so do those of each D_k = P + c_k.
///
/// No verdict rests on the accuracy of a root. A constant term is impossible if it breaks Laguerre's inequality
/// f f'' <= f'^2 at some point, or has the wrong sign at an end; it is certain if the signs alternate at some k + 1
/// points. Each value enters with a bound on its rounding error, which rolle.cpp derives.
template <class Real>
class Rolle {
public:
    Rolle(const ZZ& q, const ZZ& shift, const std::vector<std::vector<ZZ>>& binomials);

    void setCoefficient(long i, const ZZ& c);
    /// Narrows `level.possible`, and fills in the rest unless that leaves it empty. `above` is level k - 1.
    /// \pre c_0, ..., c_(k-1) are set.
    void narrow(long k, const RolleLevel& above, RolleLevel& level);

private:
    struct Bounds;
    struct Values;
    Values evaluate(long k, const Real& x) const;
    void boundErrors(long k, const Real& x, bool atEnd, Values& values) const;
    Values findCriticalPoint(long k, long j, const RolleLevel& above, const Bounds& bounds, Real& x) const;

    std::vector<std::vector<Real>> binomials_; ///< [k][i] is binom(g - i, k - i).
    Real low_;                                 ///< The ends of the interval.
    Real high_;
    Real endError_; ///< Of each, beside its rounding.
    std::vector<Real> c_;
    std::vector<Real> terms_;     ///< Of P, from the top.
    std::vector<long> lastFatal_; ///< For each level, the point that last emptied its range: it is tried first.
};

} // namespace frobscope::weil
