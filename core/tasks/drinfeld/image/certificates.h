#pragma once

#include "core/drinfeld/image/galois_image.h"
#include "core/report/blocks.h"

// What a reader can substitute to check that the image is small. Elements of F_l are polynomials in lambda = T mod l.
namespace frobscope {

/// A stable line y, in u and lambda.
Formula printLine(const GaloisImage& image, const RationalFunction& line);

/// The coefficients f_0, ..., f_k of the invariant form. \pre There is one.
std::vector<Formula> printForm(const GaloisImage& image);

/// A matrix over a small F_l, with entries in T.
std::vector<std::vector<Formula>> printMatrix(const GaloisImage& image, SmallGroups::Matrix matrix);

/// The certificate behind that argument; nothing if it has none.
std::vector<Block> certificateOf(const GaloisImage& image, ProofStep::Argument argument);

} // namespace frobscope
