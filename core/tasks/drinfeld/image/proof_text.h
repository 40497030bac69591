#pragma once

#include "core/drinfeld/image/level.h"
#include "core/report/text.h"

// The proof of a Galois image, in words.
namespace frobscope::tasks {

/// Short, for a node: "Borel".
report::Text title(groups::Family family);
/// With its article: "a Borel subgroup".
report::Text member(groups::Family family);
/// What its members are, as a sentence.
report::Text definition(groups::Family family, const groups::FieldSize& size);
/// Short, for a node of the switching graph.
report::Text title(groups::Statement statement);

std::string spoken(drinfeld::Verdict verdict);
std::string spoken(drinfeld::FamilyStatus status);
/// A noun phrase: "the determinant".
std::string spoken(drinfeld::ProofStep::Argument argument);
/// What follows "the image": "contains SL(2)".
report::Text spoken(drinfeld::ImageType type);

/// Why the family has the status that it has, in a sentence or two.
report::Text reason(const drinfeld::GaloisImage& image, groups::Family family);
report::Text reason(const FiniteField& field, const drinfeld::LevelImage& level);

} // namespace frobscope::tasks
