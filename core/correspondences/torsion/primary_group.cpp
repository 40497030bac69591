#include "core/correspondences/torsion/primary_group.h"

#include "core/base/errors.h"

#include <cmath>

namespace frobscope::correspondences {

using namespace curves;

void PrimaryGroup::tabulate() {
    constexpr double mostSteps = 2e5;
    const long rank = std::ssize(basis_);
    if (std::pow(prime_, static_cast<double>(rank) / 2) > mostSteps)
        throw LimitExceeded("It needs discrete logarithms in a group of " + std::to_string(prime_) + "^" +
                            std::to_string(rank) + " elements.");
    const auto extend = [&](std::vector<Step>& steps, long i, long stride, long count, bool negated) {
        const DivisorClass step = jacobian_.multiply(multiples_[i].back(), ZZ(negated ? -stride : stride));
        const std::size_t size = steps.size();
        for (std::size_t k = 0; k < size * (count - 1); ++k) {
            Step next{jacobian_.add(steps[k].value, step), steps[k].digits};
            next.digits[i] += stride;
            steps.push_back(std::move(next));
        }
    };
    // Baby steps take the first half of the digits and giant steps the second. A middle digit is split at sqrt(prime).
    giants_ = {{jacobian_.zero(), std::vector<long>(rank)}};
    std::vector<Step> babies = giants_;
    for (long i = 0; i < rank; ++i) {
        const long share = 2 * i + 1 < rank    ? prime_
                           : 2 * i + 1 == rank ? std::lround(std::ceil(std::sqrt(prime_)))
                                               : 1;
        extend(babies, i, 1, share, false);
        extend(giants_, i, share, (prime_ + share - 1) / share, true);
    }
    babies_.clear();
    for (Step& baby : babies) {
        const std::uint64_t hash = jacobian_.hash(baby.value);
        babies_.emplace(hash, std::move(baby));
    }
}

std::optional<std::vector<long>> PrimaryGroup::lowestDigits(const DivisorClass& x) const {
    for (const Step& giant : giants_) {
        const DivisorClass rest = jacobian_.add(x, giant.value);
        for (auto [baby, end] = babies_.equal_range(jacobian_.hash(rest)); baby != end; ++baby)
            if (baby->second.value == rest) {
                std::vector<long> digits = giant.digits;
                for (std::size_t i = 0; i < digits.size(); ++i)
                    digits[i] = (digits[i] + baby->second.digits[i]) % prime_;
                return digits;
            }
    }
    return std::nullopt;
}

std::pair<long, std::optional<std::vector<long>>> PrimaryGroup::reduce(DivisorClass& x,
                                                                       std::vector<ZZ>& coordinates) const {
    constexpr long mostExponent = 10'000;
    for (;;) {
        long exponent = 0;
        DivisorClass top = x;
        for (DivisorClass multiple = x; !jacobian_.isZero(multiple);
             multiple = jacobian_.multiply(multiple, ZZ(prime_))) {
            ensure(++exponent < mostExponent, "the order of the Jacobian kills a divisor class");
            top = multiple;
        }
        // As in Pohlig and Hellman: the multiple of prime order shows the highest digit of each coordinate.
        const auto digits = exponent == 0 ? std::nullopt : lowestDigits(top);
        if (!digits)
            return {exponent, digits};
        for (std::size_t i = 0; i < basis_.size(); ++i)
            if ((*digits)[i] != 0 && exponents_[i] < exponent)
                return {exponent, digits};
        for (std::size_t i = 0; i < basis_.size(); ++i)
            if (const long digit = (*digits)[i]; digit != 0) {
                x = jacobian_.add(x, jacobian_.multiply(multiples_[i][exponents_[i] - exponent], ZZ(-digit)));
                coordinates[i] += digit * NTL::power_ZZ(prime_, exponents_[i] - exponent);
            }
    }
}

bool PrimaryGroup::insert(DivisorClass x) {
    for (bool grew = false;; grew = true) {
        std::vector<ZZ> ignored(basis_.size());
        const auto [exponent, digits] = reduce(x, ignored);
        if (exponent == 0)
            return grew;
        // A new direction is appended. Else x replaces the shortest element that it depends on, which goes in again.
        std::size_t slot = basis_.size();
        for (std::size_t i = 0; digits && i < basis_.size(); ++i)
            if ((*digits)[i] != 0 && (slot == basis_.size() || exponents_[i] < exponents_[slot]))
                slot = i;
        if (!digits) {
            basis_.push_back(jacobian_.zero());
            exponents_.emplace_back();
            multiples_.emplace_back();
        }
        std::swap(basis_[slot], x);
        exponents_[slot] = exponent;
        multiples_[slot] = {basis_[slot]};
        while (std::ssize(multiples_[slot]) < exponent)
            multiples_[slot].push_back(jacobian_.multiply(multiples_[slot].back(), ZZ(prime_)));
        tabulate();
    }
}

std::vector<ZZ> PrimaryGroup::logarithm(DivisorClass x) const {
    std::vector<ZZ> coordinates(basis_.size());
    ensure(reduce(x, coordinates).first == 0, "an endomorphism keeps a group of torsion");
    return coordinates;
}

} // namespace frobscope::correspondences
