#pragma once

#include "core/correspondences/jacobian_ring.h"

namespace frobscope::correspondences {

struct CorrespondenceRequest {
    curves::OnePointModel curve;
    std::optional<curves::OnePointModel> target;
    std::map<std::string, CorrespondenceIdeal> names;
    notation::RingExpression expression;
    std::vector<notation::RingExpression> pairWith;
    std::optional<CorrespondenceIdeal> divisor;
    bool normalForm = true;
};

struct CorrespondenceValue {
    /// Of an endomorphism.
    struct Invariants {
        ZZ trace;
        ZZ height;
        NTL::ZZX characteristicPolynomial;
        NTL::ZZX minimalPolynomial;
        std::optional<RationalMatrix> inFrobenius;
        std::vector<ZZ> pairings = {};
        std::optional<CorrespondenceIdeal> ideal = {};
        long secondDegree = 0;
        std::vector<ZZ> intersections = {};
    };

    std::optional<Invariants> invariants; ///< Empty with a target, and for a value that is no endomorphism.
    std::optional<CorrespondenceIdeal> image;
};

/// \throws InvalidInput, LimitExceeded
CorrespondenceValue calculate(const CorrespondenceRequest& request, Progress& progress);

} // namespace frobscope::correspondences
