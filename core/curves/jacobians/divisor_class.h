#pragma once

#include <memory>

namespace frobscope::curves {

/// A class of divisors of degree 0, held as the one reduced divisor in it. It belongs to the Jacobian that made it,
/// which does the arithmetic and refuses the classes of any other. Immutable, cheap to copy, and it needs no Scope.
class DivisorClass {
public:
    /// Classes of different Jacobians are unequal.
    friend bool operator==(const DivisorClass& a, const DivisorClass& b);

private:
    template <class Group, class Interface>
    friend class JacobianAdapter;

    /// A Mumford pair or ideals: see jacobian_adapter.h.
    struct Reduced;

    explicit DivisorClass(std::shared_ptr<const Reduced> reduced) : reduced_(std::move(reduced)) {}

    std::shared_ptr<const Reduced> reduced_;
};

} // namespace frobscope::curves
