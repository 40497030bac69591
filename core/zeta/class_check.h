#pragma once

#include "core/curves/jacobians/jacobian.h"

namespace frobscope::zeta {

/// A random divisor class, to be killed by L(1). Most of that work is doublings, which need not wait for L.
class ClassCheck {
public:
    enum class Verdict { Killed, Survives, NoJacobian };

    /// The arguments must outlive it.
    ClassCheck(const curves::CurveModel& model, const Progress& progress) : model_(model), progress_(progress) {}

    /// A rough time for all the work.
    [[nodiscard]] double seconds() const;
    /// Does the doublings now.
    void prepare();
    /// What multiplying by n does to the class. \pre n > 0
    Verdict multiplyBy(const ZZ& n);

private:
    [[nodiscard]] long expectedBits() const;
    void extendTo(long bits);

    const curves::CurveModel& model_;
    const Progress& progress_;
    std::unique_ptr<const curves::Jacobian> jacobian_;
    std::vector<curves::DivisorClass> ladder_; ///< The class times 1, 16, 256, ...
};

} // namespace frobscope::zeta
