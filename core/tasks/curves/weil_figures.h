#pragma once

#include "core/report/report.h"
#include "core/weil/weil_roots.h"

// The figures of an L-polynomial, whatever it belongs to.
namespace frobscope {

/// In t, by ascending powers.
Formula printL(std::span<const ZZ> coefficients);
/// As a product of its irreducible factors.
Formula printFactored(const std::vector<WeilFactor>& factors);

/// The eigenvalues of Frobenius, with a frame for each of the first `extensions` fields F_(q^n).
Figure weilCircle(const LPolynomial& l, const std::vector<WeilFactor>& factors, long extensions,
                  std::map<Key, Detail>& details);

/// Its first frame alone, with marks that cannot be selected.
Plot weilCirclePlot(const LPolynomial& l);
Figure newtonPolygonFigure(const LPolynomial& l);

/// `counts` are N_1, N_2, ... Their marks have the keys of keyOfExtension().
Figure pointCountsFigure(const LPolynomial& l, std::span<const ZZ> counts);

Key keyOfExtension(long n);

} // namespace frobscope
