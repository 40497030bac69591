#pragma once

#include "core/correspondences/algebra/rosati_algebra.h"
#include "core/correspondences/maps/action.h"
#include "core/correspondences/torsion/torsion.h"

namespace frobscope::correspondences {

/// Frobenius, or a rule on points, with its actions over each field and its matrices on each group of torsion.
class Atom {
public:
    /// Frobenius.
    Atom() = default;
    explicit Atom(PointRule rule) : rule_(std::move(rule)) {}

    curves::DivisorClass apply(const ClassGroup& classes, const curves::DivisorClass& a);
    const NTL::mat_ZZ& matrixOn(const std::shared_ptr<const Torsion>& torsion);

private:
    std::optional<PointRule> rule_;
    std::map<const ClassGroup*, Action> actions_;
    std::map<std::shared_ptr<const Torsion>, NTL::mat_ZZ> matrices_;
};

/// The ring of the endomorphisms that can be applied to divisor classes as they stand: sums of products of atoms.
class WordRing {
public:
    /// pi^-shift times the sum of coefficients[i] words[i], over the denominator. On points, pi is a bijection.
    struct Recipe {
        std::vector<ZZ> coefficients;
        ZZ denominator;
        long shift = 0;
    };

    WordRing() = default;
    /// \pre The atoms start with Frobenius, and generate the algebra.
    WordRing(RosatiAlgebra algebra, std::vector<std::shared_ptr<Atom>> atoms, std::vector<RationalMatrix> values);

    void add(std::shared_ptr<Atom> atom, RationalMatrix value);
    [[nodiscard]] const RosatiAlgebra& algebra() const { return algebra_; }
    [[nodiscard]] const Lattice& span() const { return span_; }
    [[nodiscard]] bool hasRules() const { return atoms_.size() > 1; }
    /// With the least denominator, and without a shift unless that is allowed.
    [[nodiscard]] Recipe recipeFor(const RationalMatrix& element, bool mayShift) const;
    /// Without the division.
    [[nodiscard]] curves::DivisorClass applyNumerator(const Recipe& recipe, const ClassGroup& classes,
                                                      const curves::DivisorClass& a) const;
    /// \pre There is no shift, and the denominator is prime to the torsion.
    [[nodiscard]] NTL::mat_ZZ matrixOf(const Recipe& recipe, const std::shared_ptr<const Torsion>& torsion) const;

private:
    /// The atom after an earlier word; the first word is 1.
    struct Word {
        std::size_t atom = 0;
        std::size_t earlier = 0;
        RationalMatrix value;
    };
    void close();
    /// The value of each word that the recipe needs, from that of the word 1.
    template <class Value, class Step>
    std::vector<Value> valuesOfWords(const Recipe& recipe, const Value& start, const Step& step) const;

    RosatiAlgebra algebra_;
    std::vector<std::shared_ptr<Atom>> atoms_;
    std::vector<RationalMatrix> values_;
    std::vector<Word> words_;
    RationalMatrix wordValues_;
    Lattice span_;
};

} // namespace frobscope::correspondences
