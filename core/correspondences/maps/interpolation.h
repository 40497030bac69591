#pragma once

#include "core/correspondences/maps/ideals.h"
#include "core/correspondences/maps/word_ring.h"

namespace frobscope::correspondences {

/// Where samples are taken: at points of that degree, whose conjugates are a whole fibre of x. Their classes lie in a
/// group of that order, of which the part that shares primes with a denominator has the size `sharedPart`.
struct SamplingField {
    long degree = 0;
    ZZ order;
    ZZ sharedPart;
};

/// The cheapest for an element of that height and denominator.
SamplingField samplingField(ClassGroups& groups, const ZZ& height, const ZZ& denominator);

/// The normal form, from the images of points whose order is prime to the denominator. Each coefficient is recovered as
/// a rational function, and agrees with more samples than two different functions of these degrees could.
/// Empty if no such functions exist, which shows that the element is no endomorphism; for such an element any other
/// outcome means nothing. \throws LimitExceeded
std::optional<CorrespondenceIdeal> interpolate(const WordRing& words, const RationalMatrix& element,
                                               ClassGroups& groups);

} // namespace frobscope::correspondences
