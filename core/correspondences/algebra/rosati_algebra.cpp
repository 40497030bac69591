#include "core/correspondences/algebra/rosati_algebra.h"

#include "core/base/errors.h"

#include <NTL/LLL.h>
#include <array>

namespace frobscope::correspondences {

using NTL::ZZX;

RosatiAlgebra::RosatiAlgebra(std::vector<RationalMatrix> products, RationalMatrix traces, RationalMatrix involution,
                             Element pi, long genus, const Progress& progress)
    : products_(std::move(products)), traces_(std::move(traces)), involution_(std::move(involution)),
      pi_(std::move(pi)), genus_(genus), progress_(&progress) {
    std::vector<RationalMatrix> form;
    form.reserve(products_.size());
    for (const RationalMatrix& byBasis : products_)
        form.push_back((byBasis * traces_).transposed());
    gram_ = involution_ * RationalMatrix::stacked(form);
    ensure(gram_ == gram_.transposed(), "the Rosati pairing is symmetric");
}

RosatiAlgebra RosatiAlgebra::centreOf(const FrobeniusAlgebra& algebra, const Progress& progress) {
    const long n = NTL::deg(algebra.mu);
    std::vector<RationalMatrix> powers;
    for (ZZX power(1); std::ssize(powers) <= 2 * n; power = NTL::MulByXMod(power, algebra.mu))
        powers.push_back(RationalMatrix::rowOf(power, n));
    std::vector<RationalMatrix> products;
    products.reserve(n);
    for (long j = 0; j < n; ++j)
        products.push_back(RationalMatrix::stacked(std::span(powers).subspan(j, n)));
    std::vector<ZZ> traces = algebra.l.traces(n - 1);
    traces.emplace(traces.begin(), 2 * algebra.l.genus());
    // The adjoint of pi is q/pi, and the rows pi, ..., pi^n are the matrix of the product by pi.
    const RationalMatrix byAdjoint =
        RationalMatrix::stacked(std::span(powers).subspan(1, n)).inverse().scaled(algebra.l.q());
    std::vector<RationalMatrix> adjoints{powers[0]};
    while (std::ssize(adjoints) < n)
        adjoints.push_back(adjoints.back() * byAdjoint);
    return {std::move(products),
            RationalMatrix::rowOf(polynomialOf(traces), n).transposed(),
            RationalMatrix::stacked(adjoints),
            powers[1],
            algebra.l.genus(),
            progress};
}

RationalMatrix RosatiAlgebra::product(const RationalMatrix& a, const Element& b) const {
    RationalMatrix sum = RationalMatrix::zero(a.rows(), dimension());
    for (long j = 0; j < dimension(); ++j)
        if (const ZZ& c = b.numeratorsAt(0)[j]; c != 0) {
            progress().poll();
            sum = sum + (a * products_[j]).scaled(c);
        }
    return sum.scaled(ZZ(1), b.denominator());
}

// Newton's identities, from the traces of the powers.
ZZX RosatiAlgebra::characteristicPolynomial(const Element& a) const {
    std::vector<ZZ> sums;
    std::vector<ZZ> coefficients{ZZ(1)};
    for (Element power = a; std::ssize(sums) < 2 * genus_; power = product(power, a)) {
        sums.push_back(traces(power).integer());
        ZZ next;
        for (std::size_t i = 0; i < sums.size(); ++i)
            next -= coefficients[i] * sums[sums.size() - 1 - i];
        ensure(NTL::divide(coefficients.emplace_back(), next, std::ssize(sums)) != 0, "an endomorphism is integral");
    }
    std::ranges::reverse(coefficients);
    return polynomialOf(coefficients);
}

RationalMatrix RosatiAlgebra::powers(const Element& a) const {
    RationalMatrix found = one();
    for (Element power = a; !found.combinationFor(power); power = product(power, a))
        found = RationalMatrix::stacked(std::array{found, power});
    return found;
}

ZZX RosatiAlgebra::minimalPolynomial(const Element& a) const {
    const RationalMatrix lower = powers(a);
    const RationalMatrix relation = lower.combinationFor(product(lower.row(lower.rows() - 1), a)).value();
    ensure(relation.isIntegral(), "an endomorphism is integral");
    return ZZX(NTL::INIT_MONO, lower.rows()) - polynomialOf(relation.numeratorsAt(0));
}

Lattice RosatiAlgebra::ringOf(Lattice ring, const RationalMatrix& elements) const {
    const Lattice start = ring;
    const RationalMatrix generators = RationalMatrix::stacked(std::array{start.basis(), elements});
    ring = ring.with(elements, progress());
    for (Lattice before = start; !(before == ring);) {
        before = ring;
        for (long i = 0; i < generators.rows(); ++i)
            ring = ring.with(product(ring.basis(), generators.row(i)), progress());
    }
    return ring;
}

bool RosatiAlgebra::ringHolds(const std::vector<Element>& generators, const Element& element) const {
    const auto spans = [](const RationalMatrix& rows, const Element& x) {
        NTL::vec_ZZ unused;
        return NTL::LatticeSolve(unused, rows.numerators() * x.denominator(), x.numerators()[0] * rows.denominator()) !=
               0;
    };
    RationalMatrix words = one();
    for (long i = 0; i < words.rows(); ++i)
        for (const Element& generator : generators)
            if (const Element word = product(words.row(i), generator); !spans(words, word))
                words = RationalMatrix::stacked(std::array{words, word});
    return spans(words, element);
}

// The lattice modulo 1 is reduced first, so that 1 stays in the basis. Its Hermite form starts with 1.
RationalMatrix RosatiAlgebra::shortBasis(const Lattice& ring, const Progress& progress) const {
    std::vector<Element> basis;
    for (long i = 1; i < dimension(); ++i)
        basis.push_back(ring.basis().row(i));
    if (basis.empty())
        return one();
    const RationalMatrix rest = RationalMatrix::stacked(basis);
    // Since Tr 1 = 2g, this projects along 1. Afterwards each element gets the nearest multiple of 1 taken off.
    const RationalMatrix traceless = rest - (traces(rest) * one()).scaled(ZZ(1), ZZ(2 * genus_));
    const RationalMatrix reduced =
        RationalMatrix(reducingTransformation(pairings(traceless, traceless).numerators(), progress)) * rest;
    for (long i = 0; i < reduced.rows(); ++i)
        basis[i] = reduced.row(i) - one().scaled((traces(reduced.row(i)).integer() + genus_) / (2 * genus_));
    std::ranges::stable_sort(basis, [&](const Element& a, const Element& b) { return height(a) < height(b); });
    basis.insert(basis.begin(), one());
    return RationalMatrix::stacked(basis);
}

} // namespace frobscope::correspondences
