#include "core/correspondences/maps/word_ring.h"

#include "core/base/errors.h"

#include <NTL/LLL.h>

namespace frobscope::correspondences {

using namespace curves;

DivisorClass Atom::apply(const ClassGroup& classes, const DivisorClass& a) {
    return rule_ ? actions_.try_emplace(&classes, *rule_, classes, classes).first->second(a) : classes.frobenius(a);
}

const NTL::mat_ZZ& Atom::matrixOn(const std::shared_ptr<const Torsion>& torsion) {
    if (rule_ && !matrices_.contains(torsion))
        matrices_[torsion] = torsion->matrixOf([&](const DivisorClass& a) { return apply(torsion->classes, a); });
    return rule_ ? matrices_[torsion] : torsion->frobenius;
}

WordRing::WordRing(RosatiAlgebra algebra, std::vector<std::shared_ptr<Atom>> atoms, std::vector<RationalMatrix> values)
    : algebra_(std::move(algebra)), atoms_(std::move(atoms)), values_(std::move(values)) {
    close();
}

void WordRing::add(std::shared_ptr<Atom> atom, RationalMatrix value) {
    if (span_.contains(value))
        return;
    atoms_.push_back(std::move(atom));
    values_.push_back(std::move(value));
    close();
}

// First words that span the algebra, then those that make their lattice a ring.
void WordRing::close() {
    words_ = {{0, 0, algebra_.one()}};
    wordValues_ = algebra_.one();
    for (const bool integral : {false, true}) {
        if (integral)
            span_ = Lattice(wordValues_);
        for (std::size_t i = 0; i < words_.size(); ++i)
            for (std::size_t atom = 0; atom < atoms_.size(); ++atom) {
                RationalMatrix value = algebra_.product(values_[atom], words_[i].value);
                if (integral ? span_.contains(value) : wordValues_.combinationFor(value).has_value())
                    continue;
                wordValues_ = RationalMatrix::stacked(std::array{wordValues_, value});
                if (integral)
                    span_ = span_.with(value);
                words_.push_back({atom, i, std::move(value)});
            }
    }
}

WordRing::Recipe WordRing::recipeFor(const RationalMatrix& element, bool mayShift) const {
    Recipe recipe{{}, span_.coordinates(element).denominator()};
    // Where q/pi occurs, a power of pi takes p out of the denominator.
    RationalMatrix best = element;
    RationalMatrix shifted = element;
    for (long shift = 1; mayShift && shift <= 2 * algebra_.dimension() && recipe.denominator > 1; ++shift) {
        shifted = algebra_.product(shifted, algebra_.pi());
        if (const ZZ denominator = span_.coordinates(shifted).denominator(); denominator < recipe.denominator) {
            recipe = {{}, denominator, shift};
            best = shifted;
        }
    }
    NTL::vec_ZZ coefficients;
    ensure(NTL::LatticeSolve(coefficients, span_.coordinates(wordValues_).numerators(),
                             span_.coordinates(best).numerators()[0], 2) != 0,
           "the words span their lattice");
    recipe.coefficients.assign(coefficients.begin(), coefficients.end());
    return recipe;
}

template <class Value, class Step>
std::vector<Value> WordRing::valuesOfWords(const Recipe& recipe, const Value& start, const Step& step) const {
    std::vector<bool> needed(words_.size());
    for (std::size_t i = words_.size(); i-- > 1;)
        if (needed[i] || recipe.coefficients[i] != 0)
            needed[i] = needed[words_[i].earlier] = true;
    std::vector<Value> values(words_.size(), start);
    for (std::size_t i = 1; i < words_.size(); ++i)
        if (needed[i])
            values[i] = step(*atoms_[words_[i].atom], values[words_[i].earlier]);
    return values;
}

DivisorClass WordRing::applyNumerator(const Recipe& recipe, const ClassGroup& classes, const DivisorClass& a) const {
    DivisorClass sum = classes.combination(
        recipe.coefficients,
        valuesOfWords(recipe, a, [&](Atom& atom, const DivisorClass& b) { return atom.apply(classes, b); }));
    // Over F_(q^k), pi^k is 1, so a positive power undoes the shift.
    for (long i = recipe.shift; i % classes.extension.degree() != 0; ++i)
        sum = classes.frobenius(sum);
    return sum;
}

NTL::mat_ZZ WordRing::matrixOf(const Recipe& recipe, const std::shared_ptr<const Torsion>& torsion) const {
    const ZZ& modulus = torsion->modulus;
    const long size = torsion->frobenius.NumRows();
    const auto matrices = valuesOfWords(recipe, NTL::ident_mat_ZZ(size), [&](Atom& atom, const NTL::mat_ZZ& m) {
        return reducedModulo(m * atom.matrixOn(torsion), modulus);
    });
    NTL::mat_ZZ sum(NTL::INIT_SIZE, size, size);
    for (std::size_t i = 0; i < matrices.size(); ++i)
        sum += matrices[i] * recipe.coefficients[i];
    return reducedModulo(sum * NTL::InvMod(recipe.denominator % modulus, modulus), modulus);
}

} // namespace frobscope::correspondences
