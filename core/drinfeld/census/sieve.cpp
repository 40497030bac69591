#include "core/drinfeld/census/sieve.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/prime_polynomials.h"

#include <numeric>
#include <utility>

// The sieve proves for most pairs of a module and a prime l that the image G of Galois is all of GL(2, F_l). It is the
// search for witnesses of image/galois_image.cpp, arranged so that a place costs a few look-ups in tables:
//
// 1. Frobenius at a good place P has the polynomial X^2 - a X + epsilon P(T), with a in F_q[T] and epsilon in F_q. This
//    does not depend on l, so computeFrobenius() finds it once for each module and place.
// 2. To reduce modulo l is to put a root of l for T. That gives the trace and the determinant of an element of G.
// 3. Up to scalars, its class is nearly fixed by the ratio z = trace^2/determinant. If the eigenvalues have the
//    quotient m, then z = m + 2 + 1/m. tabulateClasses() lists for each z the families of subgroups that it excludes.
// 4. sift() gathers those statements place by place, until G contains SL(2) and has every determinant.
//
// The sieve only ever proves that G is large. What it leaves open goes to the full proof, so a witness that it passes
// over costs time and cannot change a verdict.
namespace frobscope::drinfeld {

using namespace groups;

namespace {

/// At most 2^16, so that a logarithm times q fits into an Element.
constexpr long largestPlaceField = 1L << 16;
constexpr long largestTorsionField = 1L << 21;

/// To the base of the generator of its ZechField. \pre x != 0
long logarithm(ZechField::Element x) {
    return x - 1L;
}

} // namespace

WitnessSieve::Extension::Extension(const FiniteField& base, long degree, const Progress& progress)
    : embedding(base, degree, progress), field(embedding.field(), progress) {
    for (FieldElement c; c.code < base.size(); ++c.code)
        constants.push_back(field.fromCode(NTL::conv<long>(embedding.embed(c).code)));
    four = field.multiply(field.add(1, 1), field.add(1, 1));
}

ZechField::Element WitnessSieve::Extension::valueAt(const Codes& f, Element x) const {
    Element value = 0;
    for (auto c = f.rbegin(); c != f.rend(); ++c)
        value = field.add(field.multiply(value, x), constants[*c]);
    return value;
}

ZechField::Element WitnessSieve::Extension::derivativeAt(const Codes& f, Element x) const {
    Element value = 0;
    Element derivative = 0;
    for (auto c = f.rbegin(); c != f.rend(); ++c) {
        derivative = field.add(field.multiply(derivative, x), value);
        value = field.add(field.multiply(value, x), constants[*c]);
    }
    return derivative;
}

ZechField::Element WitnessSieve::Extension::rootOf(const FqPolynomial& prime) const {
    return field.fromCode(NTL::conv<long>(roots(embedding.field(), embedding.embed(prime)).front().code));
}

void WitnessSieve::Extension::tabulateClasses(const FieldSize& size) {
    start = closure(fieldStatements(size));
    goal = specialLinearCriterion(size);
    const auto shownBy = [&](ClassType type, int order) { return closure(start | observations({type, order}, size)); };
    nonsquare = size.p == 2 ? start : closure(start | Statements{Statement::NonsquareDeterminant});
    unipotent = shownBy(ClassType::Nonsemisimple, size.p > 5 ? ConjugacyClass::aboveFive : NTL::conv<int>(size.p));
    nonsplitInvolution = shownBy(ClassType::Nonsplit, 2);
    std::array<Statements, ConjugacyClass::aboveFive + 1> bySplitOrder;
    std::array<Statements, ConjugacyClass::aboveFive + 1> byNonsplitOrder;
    for (int order = 2; order <= ConjugacyClass::aboveFive; ++order) {
        bySplitOrder[order] = shownBy(ClassType::Split, order);
        byNonsplitOrder[order] = shownBy(ClassType::Nonsplit, order);
    }

    // Where the trace is not 0, the eigenvalues lie in F_l exactly if their quotient m does.
    const Element two = field.add(1, 1);
    std::vector<bool> split(field.size());
    for (Element m = 1; m < field.size(); ++m)
        split[field.add(field.add(m, two), field.inverse(m))] = true;
    // The order in PGL(2) is that of m. For the roots of unity of order 3, 4 and 5, m + 1/m is -1, 0, and a root of
    // y^2 + y = 1; so z is 1, 2, and a root of z (3 - z) = 1.
    const auto orderOf = [&](Element z) {
        const bool five = field.multiply(z, field.subtract(field.add(two, 1), z)) == 1;
        return z == 1 ? 3 : z == two ? 4 : five ? 5 : ConjugacyClass::aboveFive;
    };
    // z = 0 is an involution, which shows nothing unless it is non-split. sift() tells that from the determinant.
    byRatio.push_back(start);
    for (Element z = 1; z < field.size(); ++z)
        byRatio.push_back((split[z] ? bySplitOrder : byNonsplitOrder)[orderOf(z)]);

    // The subfield of s elements holds 0, and the elements whose logarithm is a multiple of (r - 1)/(s - 1).
    inSubfields.resize(field.size());
    int bit = 1;
    for (const PrimePower& divisor : factorInteger(ZZ(size.degree))) {
        const ZZ s = NTL::power(size.p, size.degree / NTL::conv<long>(divisor.prime));
        const long step = NTL::conv<long>((size.r - 1) / (s - 1));
        inSubfields[0] |= bit;
        for (Element z = 1; z < field.size(); ++z)
            inSubfields[z] |= logarithm(z) % step == 0 ? bit : 0;
        bit *= 2;
    }
}

WitnessSieve::WitnessSieve(const FiniteField& field, const std::vector<TorsionPrime>& primes, const Progress& progress)
    : primes_(primes.size()) {
    if (!covers(field, 1))
        return;
    q_ = NTL::conv<long>(field.size());
    PrimePolynomials candidates(field, progress);
    while (places_.size() < mostPlaces) {
        const Place place = Place::ofKnownPrime(candidates.next());
        if (NTL::power(field.size(), place.degree()) > largestPlaceField)
            break;
        addPlace(place, extensionOf(field, place.degree(), progress));
    }
    for (std::size_t i = 0; i < primes.size(); ++i) {
        progress.poll();
        if (!covers(field, primes[i].degree()))
            continue;
        Extension& extension = extensionOf(field, primes[i].degree(), progress);
        if (extension.byRatio.empty())
            extension.tabulateClasses(FieldSize::of(field.characteristic(), field.degree() * primes[i].degree()));
        primes_[i] = {&extension, extension.rootOf(primes[i]), {}};
        for (const TabulatedPlace& place : places_)
            primes_[i].places.push_back(extension.valueAt(place.polynomial, primes_[i].root));
    }
}

bool WitnessSieve::covers(const FiniteField& field, long degree) {
    return field.size() <= largestPlaceField && degree < 64 && NTL::power(field.size(), degree) <= largestTorsionField;
}

WitnessSieve::Extension& WitnessSieve::extensionOf(const FiniteField& field, long degree, const Progress& progress) {
    return extensions_.try_emplace(degree, field, degree, progress).first->second;
}

void WitnessSieve::addPlace(const Place& polynomial, const Extension& extension) {
    TabulatedPlace place{
        {}, &extension, extension.rootOf(polynomial), std::vector<std::uint32_t>(extension.field.size())};
    for (const FieldElement& c : polynomial.coefficients())
        place.polynomial.push_back(NTL::conv<unsigned>(c.code));
    // The trace of Frobenius has at most half the degree of the place, so only such polynomials are tabulated. By
    // Horner's rule, each is its constant term plus the root times an earlier one.
    std::vector<Element> values{0};
    for (long index = 1; index < NTL::power_long(q_, polynomial.degree() / 2 + 1); ++index) {
        values.push_back(extension.field.add(extension.field.multiply(values[index / q_], place.root),
                                             extension.constants[index % q_]));
        place.indices[values.back()] = index;
    }
    places_.push_back(std::move(place));
}

bool WitnessSieve::showsPoleOfJ(const Module& module) const {
    constexpr std::size_t tried = 8;
    if (q_ == 0 || module.g.empty())
        return false;
    // If Delta has a higher degree than g^(q+1), it cannot divide it. Nor can it if it has a root that g has not.
    return std::ssize(module.delta) - 1 > (q_ + 1) * (std::ssize(module.g) - 1) ||
           std::any_of(places_.begin(), places_.begin() + std::min(tried, places_.size()),
                       [&](const TabulatedPlace& place) {
                           return place.extension->valueAt(module.delta, place.root) == 0 &&
                                  place.extension->valueAt(module.g, place.root) != 0;
                       });
}

// Let theta be the root of the place P, theta_k = theta^(q^k) its conjugates, and d their number. Deligne's recurrence
// [Gebhardt, 2.2.5] is h_0 = 1, h_1 = g(theta),
//     h_(k+1) = g(theta_k) h_k - (theta_k - theta) Delta(theta_(k-1)) h_(k-1).
// Then 1/epsilon is the norm of -Delta(theta), and the trace a has a(theta) = epsilon h_d. That determines a, since its
// degree is below d.
void WitnessSieve::computeFrobenius(Module& module) const {
    const TabulatedPlace& place = places_[module.known_];
    Module::Frobenius& frobenius = module.frobenius_[module.known_++];
    const ZechField& k = place.extension->field;
    // x^q, by multiplying the logarithm.
    const auto conjugate = [&](Element x) {
        return x == 0 ? 0 : (x - 1) * static_cast<Element>(q_) % static_cast<Element>(k.size() - 1) + 1;
    };
    Element delta = place.extension->valueAt(module.delta, place.root);
    frobenius.epsilon = 0;
    if (delta == 0)
        return;
    Element g = place.extension->valueAt(module.g, place.root);
    Element theta = place.root;
    Element norm = k.negative(delta);
    Element earlier = 1;
    Element h = g;
    for (std::size_t step = 2; step < place.polynomial.size(); ++step) {
        g = conjugate(g);
        theta = conjugate(theta);
        earlier = std::exchange(
            h, k.add(k.multiply(g, h), k.multiply(k.multiply(k.subtract(place.root, theta), delta), earlier)));
        delta = conjugate(delta);
        norm = k.multiply(norm, k.negative(delta));
    }
    frobenius.epsilon = place.indices[k.inverse(norm)];
    frobenius.trace.clear();
    for (std::uint32_t index = place.indices[k.multiply(k.inverse(norm), h)]; index > 0;
         index /= static_cast<std::uint32_t>(q_))
        frobenius.trace.push_back(index % static_cast<std::uint32_t>(q_));
}

WitnessSieve::Finding WitnessSieve::sift(Module& module, std::size_t prime) const {
    const TabulatedPrime& l = primes_[prime];
    if (l.extension == nullptr)
        return {};
    const Extension& torsion = *l.extension;
    const ZechField& k = torsion.field;
    // A multiple of the index of det G in F_l^*. That divides q - 1, and is 1 unless l divides Delta: see
    // MinimalModel::determinantIndex(). If it is 1 and p is odd, some determinant is no square.
    long index = q_ > 2 && torsion.valueAt(module.delta, l.root) == 0 ? q_ - 1 : 1;
    Finding finding{index == 1 ? torsion.nonsquare : torsion.start};
    // The maximal subfields that hold every ratio so far: at first all, since all hold 0.
    std::uint8_t subfields = torsion.inSubfields[0];
    for (std::size_t i = 0; i < places_.size() && !finding.surjective; ++i) {
        if (module.known_ == i)
            computeFrobenius(module);
        const Module::Frobenius& frobenius = module.frobenius_[i];
        const Element epsilon = torsion.constants[frobenius.epsilon];
        const Element determinant = k.multiply(epsilon, l.places[i]);
        if (determinant == 0) // The place divides Delta, or is l(u).
            continue;
        ++finding.places;
        const Element trace = torsion.valueAt(frobenius.trace, l.root);
        const Element ratio = k.multiply(k.multiply(trace, trace), k.inverse(determinant));
        if (ratio == torsion.four) {
            // A double eigenvalue s: Frobenius is the scalar s, or has order p in PGL(2). For a scalar, l^2 would
            // divide s^2 - a s + epsilon P; differentiating gives epsilon P' = s a' modulo l. We compare the squares,
            // as s^2 is the determinant. If they agree, nothing is concluded.
            const Element left = k.multiply(epsilon, torsion.derivativeAt(places_[i].polynomial, l.root));
            const Element right = torsion.derivativeAt(frobenius.trace, l.root);
            if (k.multiply(left, left) != k.multiply(determinant, k.multiply(right, right)))
                finding.on = finding.on | torsion.unipotent;
        } else if (trace == 0 && !k.isSquare(k.negative(determinant))) {
            // The eigenvalues are the square roots of -determinant. In characteristic 2 they are equal, as above.
            finding.on = finding.on | torsion.nonsplitInvolution;
        } else {
            finding.on = finding.on | torsion.byRatio[ratio];
        }
        if (index > 1) {
            // The index of a subgroup of F_l^* divides the logarithm of each of its elements.
            index = std::gcd(index, logarithm(determinant));
            if (!k.isSquare(determinant))
                finding.on = finding.on | torsion.nonsquare;
        }
        // Scalars and conjugation keep the ratio, so within PGL(2) of a subfield all ratios lie in that subfield.
        subfields &= torsion.inSubfields[ratio];
        finding.on.add(Statement::NotSubfield, subfields == 0);
        finding.surjective = index == 1 && finding.on.hasAll(torsion.goal);
    }
    return finding;
}

} // namespace frobscope::drinfeld
