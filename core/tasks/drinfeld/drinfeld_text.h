#pragma once

#include "core/drinfeld/image/galois_image.h"
#include "core/report/report.h"

// Words and formulas that the reports on Drinfeld modules share.
namespace frobscope::tasks {

/// In X, with coefficients in T.
notation::Formula printCharpoly(const FiniteField& field, const drinfeld::CharacteristicPolynomial& c);

/// The field and phi_T, as they were understood.
report::Facts moduleFacts(const drinfeld::DrinfeldModule& module);

/// "phi_T = ... over F_q(u)".
report::Text describe(const drinfeld::DrinfeldModule& module);

/// As prose spells it: "non-split".
std::string spoken(groups::ClassType type);
report::Key keyOf(groups::ClassType type);

/// "GL(2, F_9)" for the group "GL".
notation::Formula matrixGroup(std::string_view group, const groups::FieldSize& size);

/// The order in PGL(2), or "> 5" where no more is known.
notation::Formula printOrder(const groups::ConjugacyClass& conjugacy);

/// The place, its polynomial and its class.
report::Facts placeFacts(const FiniteField& field, const drinfeld::PlaceClass& frobenius);

report::Key keyOfPlace(const FiniteField& field, const FqPolynomial& place);

report::Text gebhardtReference();

} // namespace frobscope::tasks
