#pragma once

#include "core/report/report.h"
#include "core/weil/weil_roots.h"

// The figures of an L-polynomial, whatever it belongs to.
namespace frobscope::tasks {

/// In t, by ascending powers.
notation::Formula printL(std::span<const ZZ> coefficients);
/// As a product of its irreducible factors.
notation::Formula printFactored(const std::vector<weil::WeilFactor>& factors);

/// The eigenvalues of Frobenius, with a frame for each of the first `extensions` fields F_(q^n).
report::Figure weilCircle(const weil::LPolynomial& l, const std::vector<weil::WeilFactor>& factors, long extensions,
                          std::map<report::Key, report::Detail>& details);

/// Its first frame alone, with marks that cannot be selected.
report::Plot weilCirclePlot(const weil::LPolynomial& l);
/// With their lengths.
report::Text slopesOf(const weil::LPolynomial& l);
/// The corners of the Newton polygon.
std::vector<report::Mark> cornersOf(const weil::LPolynomial& l);
report::Figure newtonPolygonFigure(const weil::LPolynomial& l);

/// `counts` are N_1, N_2, ... Their marks have the keys of keyOfExtension().
report::Figure pointCountsFigure(const weil::LPolynomial& l, std::span<const ZZ> counts);

report::Key keyOfExtension(long n);

} // namespace frobscope::tasks
