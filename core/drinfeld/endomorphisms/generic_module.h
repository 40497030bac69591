#pragma once

#include "core/base/random.h"
#include "core/drinfeld/endomorphisms/endomorphism_ring.h"
#include "core/drinfeld/endomorphisms/finite_module.h"
#include "core/drinfeld/endomorphisms/twist.h"

namespace frobscope::drinfeld {

/// An element of K{tau}, for a field of functions K.
using GenericSkew = SkewPolynomial<AlgebraicFunction>;

/// A Drinfeld module over a field of functions, on which T acts as a function that is not constant.
struct GenericModule {
    /// \throws InvalidInput if the rank is 0; Unsupported if T acts as a constant.
    GenericModule(const DefinitionField& field, const SkewFractions& coefficients);
    [[nodiscard]] long rank() const { return phi.degree(); }
    [[nodiscard]] GenericSkew load(const SkewFractions& f) const;
    /// The geometric one, which is found when it is first needed.
    [[nodiscard]] const Twist& twist() const;

    const DefinitionField& base;
    GenericSkew phi;

private:
    mutable std::optional<Twist> twist_;
};

std::vector<MultivariateFraction> fractionsOf(const std::vector<AlgebraicFunction>& functions);

/// Evaluates the functions of the base field at a point (u, w) over a finite field.
struct Specialisation {
    /// Empty at a pole.
    [[nodiscard]] std::optional<std::vector<Residue>> values(const std::vector<AlgebraicFunction>& functions) const;
    /// Empty unless the module keeps its rank here, and its constant term generates the field.
    [[nodiscard]] std::optional<FiniteSkew> reduce(const GenericSkew& phi) const;

    std::shared_ptr<const ResidueField> field;
    Residue u;
    Residue w;
    ClosedPoint name;
};

/// Draws points at random. The same job always draws the same ones.
class RandomPoints {
public:
    RandomPoints(const DefinitionField& base, bool twoVariables)
        : base_(base), twoVariables_(twoVariables), context_(base.constants(), base.progress()),
          random_(base.progress().seed()) {}

    [[nodiscard]] const ResidueContext& context() const { return context_; }
    Random& random() { return random_; }
    /// Empty if the value that was drawn for u has no point over it.
    std::optional<Specialisation> draw(long degree);
    /// The module at a point of a degree above `degree`, and large enough to make accidents rare.
    const FiniteSkew& largeReduction(const GenericModule& module, long degree);

private:
    const DefinitionField& base_;
    bool twoVariables_;
    ResidueContext context_;
    Random random_;
    std::optional<Specialisation> large_;
    FiniteSkew largeReduction_;
};

/// The characteristic polynomial and the height.
FiniteFrobenius frobeniusOf(const FiniteSkew& phi);

} // namespace frobscope::drinfeld
