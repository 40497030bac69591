#pragma once

#include "core/curves/function_fields/function_field.h"

namespace frobscope::curves {

/// The divisor classes of degree 0 on any curve with a rational point P. Every member needs an open Scope.
template <FieldType F>
class IdealJacobian {
public:
    /// The effective divisor E stands for E - deg(E) P. It has the greatest degree up to g at which it is the only
    /// effective one in its class.
    using Element = typename FunctionField<F>::Divisor;

    /// Empty if no rational point is found. `progress` must outlive the group.
    static std::optional<IdealJacobian> of(const GeneralCurve& curve, const Progress& progress) {
        FunctionField<F> functions(curve, progress);
        const std::optional<Element> point = functions.rationalPlace();
        return point ? std::optional(IdealJacobian(std::move(functions), *point)) : std::nullopt;
    }

    [[nodiscard]] Element zero() const { return reduced(functions_.zero()); }
    [[nodiscard]] Element add(const Element& a, const Element& b) const { return reduced(functions_.add(a, b)); }
    [[nodiscard]] Element negate(const Element& a) const { return reduced(functions_.negate(a)); }

    [[nodiscard]] Element random(Random& random, const Progress&) const {
        Element sum = functions_.zero();
        for (int draws = 0; draws < 16 && (draws < 2 || sum.degree() < functions_.genus()); ++draws)
            sum = functions_.add(sum, functions_.randomDivisor(random));
        return reduced(sum);
    }

    /// `map` conjugates a polynomial. It may move P.
    template <class Map>
    [[nodiscard]] Element conjugate(const Element& a, const Map& map) const {
        const auto moved = [&](const Element& b) { return Element{b.finite.mapped(map), b.infinite.mapped(map)}; };
        return reduced(moved(lessPoints(a, a.degree())));
    }

    static std::uint64_t hash(const Element& a) { return a.finite.hash(a.infinite.hash(0)); }

private:
    IdealJacobian(FunctionField<F> functions, const Element& point)
        : functions_(std::move(functions)), point_(point), lowered_{functions_.zero()} {
        const Element opposite = functions_.negate(point);
        while (std::ssize(lowered_) <= functions_.genus())
            lowered_.push_back(functions_.add(lowered_.back(), opposite));
    }

    [[nodiscard]] Element lessPoints(const Element& a, long count) const {
        const bool known = count >= 0 && count < std::ssize(lowered_);
        return functions_.add(a, known ? lowered_[count] : functions_.multiple(point_, -count));
    }

    /// At the degree g, L is not 0 by Riemann-Roch. Taking P away lowers its dimension by at most 1, so the steps never
    /// pass the dimension 1, where its one function leads to the one effective divisor.
    [[nodiscard]] Element reduced(const Element& a) const {
        for (Element divisor = lessPoints(a, a.degree() - functions_.genus());;) {
            const auto space = functions_.riemannRoch(divisor);
            if (space.numerators.size() == 1)
                return functions_.moved(divisor, space.numerators[0], space.denominator);
            divisor = lessPoints(divisor, std::ssize(space.numerators) - 1);
        }
    }

    FunctionField<F> functions_;
    Element point_;
    std::vector<Element> lowered_; ///< 0, -P, ..., -gP.
};

} // namespace frobscope::curves
