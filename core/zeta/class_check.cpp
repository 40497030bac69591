#include "core/zeta/class_check.h"

#include "core/base/parallel.h"

namespace frobscope::zeta {

using namespace curves;

namespace {

constexpr long digitBits = 4;

} // namespace

long ClassCheck::expectedBits() const {
    return NTL::NumBits(NTL::power(fieldOf(model_).size(), genusOf(model_)));
}

double ClassCheck::seconds() const {
    const auto bits = static_cast<double>(genusOf(model_) * NTL::NumBits(fieldOf(model_).size()));
    return Jacobian::additionSeconds(model_) * (30 + 1.25 * bits);
}

void ClassCheck::extendTo(long bits) {
    if (!jacobian_)
        jacobian_ = Jacobian::of(model_, progress_);
    Random random(progress_.seed(), 1);
    while (jacobian_ && digitBits * std::ssize(ladder_) < bits)
        ladder_.push_back(ladder_.empty() ? jacobian_->random(random)
                                          : jacobian_->multiply(ladder_.back(), ZZ(1L << digitBits)));
}

void ClassCheck::prepare() {
    extendTo(expectedBits());
}

// By Yao's method: a rung whose digit is d enters the running sum d times.
ClassCheck::Verdict ClassCheck::multiplyBy(const ZZ& n) {
    extendTo(NTL::NumBits(n));
    if (!jacobian_)
        return Verdict::NoJacobian;
    std::vector<DivisorClass> sums(1L << digitBits, jacobian_->zero());
    parallelFor(Progress(progress_, seconds() > 0.01 ? progress_.threads() : 1), std::ssize(sums), [&](long digit) {
        for (long i = 0; i < std::ssize(ladder_) && digit > 0; ++i)
            if (NTL::trunc_long(n >> (digitBits * i), digitBits) == digit)
                sums[digit] = jacobian_->add(sums[digit], ladder_[i]);
    });
    DivisorClass running = jacobian_->zero();
    DivisorClass total = running;
    for (; sums.size() > 1; sums.pop_back())
        total = jacobian_->add(total, running = jacobian_->add(running, sums.back()));
    return jacobian_->isZero(total) ? Verdict::Killed : Verdict::Survives;
}

} // namespace frobscope::zeta
