#include "core/correspondences/torsion/torsion.h"

#include "core/algebra/power.h"
#include "core/base/errors.h"
#include "core/correspondences/algebra/frobenius_algebra.h"
#include "core/notation/printing.h"

#include <NTL/ZZXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <numeric>

namespace frobscope::correspondences {

using namespace curves;

using NTL::zz_pX;
using NTL::ZZX;

ZZX reducedInQuotient(const ZZX& f, const ZZX& polynomial, const ZZ& modulus) {
    ZZX rest = f % polynomial;
    for (ZZ& c : rest.rep)
        c %= modulus;
    rest.normalize();
    return rest;
}

ZZX powerOfT(const ZZ& exponent, const ZZX& polynomial, const ZZ& modulus) {
    const auto timesT = [&](const ZZX& f) { return reducedInQuotient(f << 1, polynomial, modulus); };
    const auto square = [&](const ZZX& f) { return reducedInQuotient(NTL::sqr(f), polynomial, modulus); };
    return binaryPower(timesT(ZZX(1)), exponent, square, timesT);
}

std::vector<Component> Component::of(const ZZX& f, long prime) {
    const NTL::zz_pPush field(prime);
    std::vector<Component> components;
    for (const auto& factor : NTL::CanZass(NTL::conv<zz_pX>(f)))
        if (NTL::ConstTerm(factor.a) != 0)
            components.push_back({prime, NTL::conv<ZZX>(factor.a)});
    std::ranges::sort(components, PolynomialOrder(), &Component::residue);
    return components;
}

// Hensel's lemma lifts the split of f into a power of the residue and a factor prime to it.
ZZX Component::factorOf(const ZZX& f, long precision) const {
    if (NTL::IsZero(residue) != 0)
        return f;
    const NTL::zz_pPush field(prime);
    const auto whole = NTL::conv<zz_pX>(f);
    const zz_pX own = NTL::GCD(whole, NTL::power(NTL::conv<zz_pX>(residue), NTL::deg(f)));
    if (NTL::deg(own) == 0 || own == whole)
        return own == whole ? f : ZZX(1);
    NTL::vec_zz_pX parts;
    parts.append(own);
    parts.append(whole / own);
    NTL::vec_ZZX lifted;
    NTL::MultiLift(lifted, parts, f, precision);
    return lifted[0];
}

ZZ Component::order() const {
    ZZ order = NTL::power_ZZ(prime, NTL::deg(residue)) - 1;
    for (const ZZ& divisor : primesDividing(order))
        while (order % divisor == 0 && powerOfT(order / divisor, residue, ZZ(prime)) == 1)
            order /= divisor;
    return order;
}

Torsion::Torsion(const ClassGroup& classes, std::shared_ptr<const PrimaryGroup> group, long prime, long e)
    : classes(classes), modulus(NTL::power_ZZ(prime, e)), group_(std::move(group)) {
    for (std::size_t i = 0; i < group_->basis().size(); ++i)
        basis_.push_back(classes.jacobian->multiply(
            group_->basis()[i], scales_.emplace_back(NTL::power_ZZ(prime, group_->exponents()[i] - e))));
    frobenius = matrixOf([&](const DivisorClass& a) { return classes.frobenius(a); });
}

NTL::mat_ZZ Torsion::matrixOf(const std::function<DivisorClass(const DivisorClass&)>& map) const {
    NTL::mat_ZZ matrix(NTL::INIT_SIZE, std::ssize(basis_), std::ssize(basis_));
    for (long i = 0; i < matrix.NumRows(); ++i) {
        const std::vector<ZZ> coordinates = group_->logarithm(map(basis_[i]));
        for (long j = 0; j < matrix.NumCols(); ++j)
            ensure(NTL::divide(matrix[i][j], coordinates[j], scales_[j]) != 0, "a correspondence is additive");
    }
    return reducedModulo(std::move(matrix), modulus);
}

TorsionFinder::TorsionFinder(ClassGroups& groups)
    : groups_(groups), chi_(NTL::reverse(polynomialOf(groups.l().coefficients()))), random_(groups.progress().seed()) {}

// The rational points are the kernel of pi^k - 1, whose order on the component is the resultant of t^k - 1 with the
// local factor of chi. That divides the order of the whole group, which bounds its digits.
long TorsionFinder::sizeOf(const Component& component, long degree) {
    const ZZ prime(component.prime);
    const long all = valuation(groups_.order(degree), prime);
    const ZZX local = component.factorOf(chi_, all + 1);
    return valuation(NTL::resultant(local, powerOfT(ZZ(degree), local, NTL::power(prime, all + 1)) - 1, 1), prime);
}

std::shared_ptr<const PrimaryGroup> TorsionFinder::sylow(const Component& component, long degree) {
    constexpr long mostFailures = 400;
    auto& known = known_[{component.prime, degree, notation::print(component.residue, "t").plain()}];
    if (known)
        return known;
    const ClassGroup& classes = groups_.over(degree);
    const Jacobian& jacobian = *classes.jacobian;
    const ZZ prime(component.prime);
    const ZZ order = groups_.order(degree);
    const long all = valuation(order, prime);
    const long size = sizeOf(component, degree);
    const ZZX mu = radical(chi_);
    // The cofactor of mu kills the other components, whose exponent divides prime^all, and is invertible on this one.
    // The rest of the order kills the other primes. So `onto` maps all classes onto the group that is sought.
    const ZZX projector =
        size == all ? ZZX(1) : reducedInQuotient(mu / component.factorOf(mu, all), mu, NTL::power(prime, all));
    const ZZX onto = shortenedModulo(projector * (order / NTL::power(prime, all)), ZZX(NTL::INIT_MONO, degree) - 1, mu);
    auto group = std::make_shared<PrimaryGroup>(jacobian, component.prime);
    const auto reached = [&] { return std::accumulate(group->exponents().begin(), group->exponents().end(), 0L); };
    for (long failures = 0; reached() < size; ++failures) {
        ensure(failures < mostFailures, "random divisor classes generate the group");
        DivisorClass x = classes.apply(onto, jacobian.random(random_));
        while (reached() < size && group->insert(x))
            x = classes.frobenius(x);
    }
    ensure(reached() == size, "a group of torsion has the order that Frobenius gives");
    return known = group;
}

std::shared_ptr<const Torsion> TorsionFinder::whole(const Component& component, long e, long degree) {
    // Over the algebraic closure, the torsion that is sought is (Z/prime^e)^rank.
    const long rank = NTL::deg(component.factorOf(chi_, 1));
    if (sizeOf(component, degree) < rank * e)
        return nullptr;
    const auto group = sylow(component, degree);
    if (std::ssize(group->exponents()) < rank || std::ranges::min(group->exponents()) < e)
        return nullptr;
    return std::make_shared<const Torsion>(groups_.over(degree), group, component.prime, e);
}

std::shared_ptr<const Torsion> TorsionFinder::wholeFrom(const Component& component, long e, ZZ degree, bool roomy) {
    // Once a power of Frobenius is 1 in the residue field, its order on the torsion is a power of the prime.
    for (;; degree *= component.prime)
        if (auto torsion =
                whole(component, e, groups_.usableDegree(NTL::conv<long>(std::min(degree, ZZ(1L << 40))), roomy)))
            return torsion;
}

std::shared_ptr<const Torsion> TorsionFinder::rational(long prime, long degree) {
    return std::make_shared<const Torsion>(groups_.over(degree), sylow({prime, {}}, degree), prime, 1);
}

} // namespace frobscope::correspondences
