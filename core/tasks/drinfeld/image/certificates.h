#pragma once

#include "core/drinfeld/image/galois_image.h"
#include "core/report/blocks.h"

// What a reader can substitute to check that the image is small. Elements of F_l are polynomials in lambda = T mod l.
namespace frobscope::tasks {

/// A stable line y, in u and lambda.
notation::Formula printLine(const drinfeld::GaloisImage& image, const RationalFunction& line);

/// The coefficients f_0, ..., f_k of the invariant form. \pre There is one.
std::vector<notation::Formula> printForm(const drinfeld::GaloisImage& image);

/// A matrix over a small F_l, with entries in T.
std::vector<std::vector<notation::Formula>> printMatrix(const drinfeld::GaloisImage& image,
                                                        groups::SmallGroups::Matrix matrix);

/// The certificate behind that argument; nothing if it has none.
std::vector<report::Block> certificateOf(const drinfeld::GaloisImage& image, drinfeld::ProofStep::Argument argument);

} // namespace frobscope::tasks
