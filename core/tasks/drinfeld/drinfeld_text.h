#pragma once

#include "core/drinfeld/image/galois_image.h"
#include "core/report/report.h"

// Words and formulas that the reports on Drinfeld modules share.
namespace frobscope {

/// In X, with coefficients in T.
Formula printCharpoly(const FiniteField& field, const CharacteristicPolynomial& c);

/// The field and phi_T, as they were understood.
Facts moduleFacts(const DrinfeldModule& module);

/// "phi_T = ... over F_q(u)".
Text describe(const DrinfeldModule& module);

/// As prose spells it: "non-split".
std::string spoken(ClassType type);
Key keyOf(ClassType type);

/// "GL(2, F_9)" for the group "GL".
Formula matrixGroup(std::string_view group, const FieldSize& size);

/// The order in PGL(2), or "> 5" where no more is known.
Formula printOrder(const ConjugacyClass& conjugacy);

/// The place, its polynomial and its class.
Facts placeFacts(const FiniteField& field, const PlaceClass& frobenius);

Key keyOfPlace(const FiniteField& field, const FqPolynomial& place);

Text gebhardtReference();

} // namespace frobscope
