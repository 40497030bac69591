#pragma once

#include "core/algebra/polynomials/polynomials.h"

namespace frobscope::curves {

struct Exponent {
    long x = 0;
    long y = 0;
};

/// The convex hull of the exponents of a polynomial in x and y that is not 0.
class NewtonPolygon {
public:
    explicit NewtonPolygon(const BivariatePolynomial& f);

    [[nodiscard]] long doubleArea() const;
    /// The lattice points in its interior. The genus of the curve f = 0 is at most that (Baker).
    [[nodiscard]] long interiorPoints() const;
    /// Those of the polygon scaled by s, its boundary included. \pre Its area is positive.
    [[nodiscard]] std::vector<Exponent> latticePoints(long s) const;

private:
    std::vector<Exponent> vertices_; ///< Anticlockwise, with the first repeated at the end.
    Exponent greatest_;
};

} // namespace frobscope::curves
