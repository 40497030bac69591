#pragma once

#include "core/drinfeld/image/level.h"
#include "core/report/text.h"

// The proof of a Galois image, in words.
namespace frobscope {

/// Short, for a node: "Borel".
Text title(Family family);
/// With its article: "a Borel subgroup".
Text member(Family family);
/// What its members are, as a sentence.
Text definition(Family family, const FieldSize& size);
/// Short, for a node of the switching graph.
Text title(Statement statement);

std::string spoken(Verdict verdict);
std::string spoken(FamilyStatus status);
/// A noun phrase: "the determinant".
std::string spoken(ProofStep::Argument argument);
/// What follows "the image": "contains SL(2)".
Text spoken(ImageType type);

/// Why the family has the status that it has, in a sentence or two.
Text reason(const GaloisImage& image, Family family);
Text reason(const FiniteField& field, const LevelImage& level);

} // namespace frobscope
