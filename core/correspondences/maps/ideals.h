#pragma once

#include "core/curves/one_point_model.h"
#include "core/notation/ideal_text.h"

namespace frobscope::correspondences {

/// A function on a one-point model: the coefficients of 1, y, ..., y^(n-1) in F_q(x).
using CurveFunction = std::vector<RationalFunction>;

/// An effective divisor on a one-point model over the function field of another: an ideal of polynomials in X and Y,
/// as a lattice over the polynomials in X, in Hermite form.
struct CorrespondenceIdeal {
    /// rows[j][i][k] is the coefficient of Y^i X^k in row j, for i <= j. The diagonal is monic.
    std::vector<std::vector<std::vector<CurveFunction>>> rows;

    /// The number of points in the image of a generic point.
    [[nodiscard]] long degree() const;
};

/// The ideal that the generators make on `target`, over the function field of `source`.
/// \throws InvalidInput if it is zero on the curve, or is the unit ideal without being written so.
CorrespondenceIdeal hermiteForm(const curves::OnePointModel& source, const curves::OnePointModel& target,
                                const std::vector<MultivariateFraction>& generators, const Progress& progress);
/// The correspondence of the curve with itself whose Hermite form starts with these rows. Empty unless all their zeros
/// lie on the curve. \pre Any rows that are missing would have 1 on the diagonal.
std::optional<CorrespondenceIdeal> idealOnCurve(const curves::OnePointModel& model, const CorrespondenceIdeal& rows,
                                                const Progress& progress);
/// The number of points whose image holds a given generic point.
long secondDegree(const curves::OnePointModel& source, const curves::OnePointModel& target,
                  const CorrespondenceIdeal& ideal, const Progress& progress);
/// The reduced Gröbner basis for lex with Y > X, smallest first, without the equation. With `constant`, in x and y.
std::vector<notation::Formula> printIdeal(const FiniteField& field, const CorrespondenceIdeal& ideal,
                                          bool constant = false);
/// The generators of an ideal in Hermite form, as hermiteForm() takes them.
std::vector<MultivariateFraction> generatorsOf(const FiniteField& field, const CorrespondenceIdeal& ideal);

} // namespace frobscope::correspondences
