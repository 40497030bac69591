#include "core/correspondences/maps/identification.h"

#include "core/base/errors.h"

#include <cmath>

namespace frobscope::correspondences {
namespace {

/// True only if every vector but 0 has a square above the bound. None is shorter than the shortest vector of Gram and
/// Schmidt's basis, whose squares are the ratios of successive principal minors.
bool hasNoShortVector(const NTL::mat_ZZ& gram, const ZZ& bound) {
    ZZ previous(1);
    for (long size = 1; size <= gram.NumRows(); ++size) {
        NTL::mat_ZZ corner(NTL::INIT_SIZE, size, size);
        for (long i = 0; i < size; ++i)
            NTL::VectorCopy(corner[i], gram[i], size);
        const ZZ minor = NTL::determinant(corner, 1);
        if (minor <= previous * bound)
            return false;
        previous = minor;
    }
    return true;
}

} // namespace

void Identifier::findMore(const ZZ& avoided) {
    constexpr double mostElements = 2e6;
    ClassGroups& classes = finder_.groups();
    degree_ = degree_ == 0 ? classes.usableDegree(1, true) : classes.usableDegree(degree_ + 1, true);
    const ZZ order = classes.order(degree_);
    NTL::PrimeSeq sequence;
    for (long prime = sequence.next(); prime < 100'000; prime = sequence.next()) {
        if (order % prime != 0 || avoided % prime == 0)
            continue;
        const long size = valuation(order, ZZ(prime));
        const long rank = std::min(size, 2 * classes.l().genus());
        const bool seen = std::ranges::any_of(
            groups_, [&](const auto& group) { return group->modulus == prime && group->frobenius.NumRows() >= rank; });
        if (!seen && std::pow(prime, rank) <= mostElements)
            groups_.push_back(finder_.rational(prime, degree_));
    }
}

RationalMatrix Identifier::identify(Atom& atom, const ZZ& height, const Lattice& lattice, const WordRing& words) {
    const RosatiAlgebra& algebra = words.algebra();
    const ZZ denominator = words.span().coordinates(lattice.basis()).denominator();
    std::vector<WordRing::Recipe> recipes;
    recipes.reserve(lattice.rank());
    for (long i = 0; i < lattice.rank(); ++i)
        recipes.push_back(words.recipeFor(lattice.basis().row(i), false));
    Congruences conditions(lattice.rank());
    for (std::size_t used = 0;; ++used) {
        while (used == groups_.size())
            findMore(denominator);
        const std::shared_ptr<const Torsion> group = groups_[used];
        if (denominator % group->modulus == 0)
            continue;
        std::vector<NTL::mat_ZZ> matrices;
        matrices.reserve(recipes.size());
        for (const WordRing::Recipe& recipe : recipes)
            matrices.push_back(words.matrixOf(recipe, group));
        conditions.impose(matrices, atom.matrixOn(group), group->modulus);
        RationalMatrix alike = RationalMatrix(conditions.homogeneous) * lattice.basis();
        alike = RationalMatrix(
                    reducingTransformation(algebra.pairings(alike, alike).numerators(), finder_.groups().progress())) *
                alike;
        const RationalMatrix some =
            RationalMatrix::rowOf(NTL::conv<NTL::ZZX>(conditions.particular), lattice.rank()) * lattice.basis();
        RationalMatrix nearest = some - nearestIntegers(some * alike.inverse()) * alike;
        const RationalMatrix gram = algebra.pairings(alike, alike);
        // The atom and `nearest` both have squares of at most 2 height, so their difference has one of at most 8
        // height. It lies in `alike`, and is 0 if that has no other vector so short.
        if (algebra.height(nearest) <= height && hasNoShortVector(gram.numerators(), 8 * height * gram.denominator()))
            return nearest;
    }
}

} // namespace frobscope::correspondences
