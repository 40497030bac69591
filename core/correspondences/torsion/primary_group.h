#pragma once

#include "core/curves/jacobians/jacobian.h"

#include <unordered_map>

namespace frobscope::correspondences {

/// A subgroup of a Jacobian whose order is a power of a prime, with a basis and discrete logarithms.
class PrimaryGroup {
public:
    PrimaryGroup(const curves::Jacobian& jacobian, long prime) : jacobian_(jacobian), prime_(prime) { tabulate(); }

    /// Whether the group grew. \pre The order of x is a power of the prime.
    bool insert(curves::DivisorClass x);
    [[nodiscard]] const std::vector<curves::DivisorClass>& basis() const { return basis_; }
    /// The orders of the basis are the prime to these powers.
    [[nodiscard]] const std::vector<long>& exponents() const { return exponents_; }
    /// \throws InternalError if x is not in the group.
    [[nodiscard]] std::vector<ZZ> logarithm(curves::DivisorClass x) const;

private:
    /// Subtracts elements of the group while that lowers the order of x, and adds them to `coordinates`. Returns the
    /// exponent of the order that is left, and if the multiple of prime order is in the group, its coordinates.
    std::pair<long, std::optional<std::vector<long>>> reduce(curves::DivisorClass& x,
                                                             std::vector<ZZ>& coordinates) const;
    /// On the multiples of the basis that have prime order, by baby and giant steps.
    [[nodiscard]] std::optional<std::vector<long>> lowestDigits(const curves::DivisorClass& x) const;
    void tabulate();

    struct Step {
        curves::DivisorClass value;
        std::vector<long> digits;
    };

    const curves::Jacobian& jacobian_;
    long prime_;
    std::vector<curves::DivisorClass> basis_;
    std::vector<long> exponents_;
    std::vector<std::vector<curves::DivisorClass>>
        multiples_; ///< Of each element of the basis, by 1, prime, prime^2, ...
    std::unordered_multimap<std::uint64_t, Step> babies_;
    std::vector<Step> giants_; ///< Negated.
};

} // namespace frobscope::correspondences
