#pragma once

#include "core/drinfeld/endomorphisms/generic_module.h"
#include "core/drinfeld/endomorphisms/recurrence.h"

namespace frobscope::drinfeld {

/// Endomorphisms over K[e]/(modulus), each of which has been commuted with phi_T.
struct LiftedRing {
    RingTable table;
    std::vector<SkewFractions> basis;
    std::vector<AlgebraicFunction> modulus;
    std::vector<std::vector<AlgebraicFunction>> constantTerms; ///< Polynomials in e.
    long inseparableDegree = 1;
};

/// A itself.
LiftedRing trivialRing(const GenericModule& module);
/// A cheap test at one large place, which every ring of endomorphisms passes.
bool mayLift(const GenericModule& module, RandomPoints& points, const RingTable& table);
/// The endomorphisms that reduce to `basis` at the point, if there are any. Their span is then saturated: it holds
/// every endomorphism that has a multiple by A in it, because the start of a reduced basis does so in the reduction.
/// \throws LimitExceeded if they would be too large.
std::optional<LiftedRing> liftRing(const GenericModule& module, const Specialisation& point,
                                   const std::vector<FiniteSkew>& basis, const RingTable& table);
/// The endomorphisms over K.
LiftedRing rationalPart(const GenericModule& module, const LiftedRing& ring);
/// Of the endomorphism with that constant term; empty if there is none. \pre The ring is over K.
std::optional<Coordinates> coordinatesIn(const GenericModule& module, const LiftedRing& ring,
                                         const AlgebraicFunction& constant);
/// \pre It exists, and has that degree.
SkewFractions rationalEndomorphism(const GenericModule& module, const AlgebraicFunction& constant, long degree);
bool commutesWith(const GenericModule& module, const GenericSkew& f);
/// \throws LimitExceeded if the coefficient of tau^degree in a homomorphism would be too large.
void requireWritable(const GenericModule& module, long degree);

/// For each vector that is a combination over F_q of those before it: the coefficients of that relation, its own last.
std::vector<FqPolynomial> constantRelations(const DefinitionField& base,
                                            const std::vector<std::vector<AlgebraicFunction>>& vectors);

} // namespace frobscope::drinfeld
