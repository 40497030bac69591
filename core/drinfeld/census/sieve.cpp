#include "core/drinfeld/census/sieve.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/prime_polynomials.h"

#include <numeric>
#include <utility>

namespace frobscope::drinfeld {

using namespace groups;

namespace {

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

// The class with eigenvalues m and 1 has the ratio m + 2 + 1/m. Every other ratio belongs to a non-split class.
void WitnessSieve::Extension::tabulateClasses(const FieldSize& size) {
    start = closure(fieldStatements(size));
    goal = specialLinearCriterion(size);
    const auto shownBy = [&](ClassType type, int order) { return closure(start | observations({type, order}, size)); };
    nonsquare = size.p == 2 ? start : closure(start | Statements{Statement::NonsquareDeterminant});
    unipotent = shownBy(ClassType::Nonsemisimple, size.p > 5 ? ConjugacyClass::aboveFive : NTL::conv<int>(size.p));
    nonsplitInvolution = shownBy(ClassType::Nonsplit, 2);
    std::array<std::array<Statements, ConjugacyClass::aboveFive + 1>, 2> shown;
    for (int order = 2; order <= ConjugacyClass::aboveFive; ++order) {
        shown[0][order] = shownBy(ClassType::Nonsplit, order);
        shown[1][order] = shownBy(ClassType::Split, order);
    }
    const Element two = field.add(1, 1);
    std::vector<bool> split(field.size());
    for (Element m = 1; m < field.size(); ++m)
        split[field.add(field.add(m, two), field.inverse(m))] = true;
    const std::vector<PrimePower> divisors = factorInteger(ZZ(size.degree));
    std::vector<long> steps;
    steps.reserve(divisors.size());
    for (const PrimePower& divisor : divisors)
        steps.push_back(
            NTL::conv<long>((size.r - 1) / (NTL::power(size.p, size.degree / NTL::conv<long>(divisor.prime)) - 1)));
    for (Element z = 0; z < field.size(); ++z) {
        const bool golden = field.multiply(z, field.subtract(field.add(two, 1), z)) == 1;
        byRatio.push_back(z == 0 ? start
                                 : shown[split[z] ? 1 : 0][z == 1     ? 3
                                                           : z == two ? 4
                                                           : golden   ? 5
                                                                      : ConjugacyClass::aboveFive]);
        inSubfields.push_back(0);
        for (std::size_t i = 0; i < steps.size(); ++i)
            inSubfields.back() |= (z == 0 || logarithm(z) % steps[i] == 0 ? 1 : 0) << i;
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
    return std::ssize(module.delta) - 1 > (q_ + 1) * (std::ssize(module.g) - 1) ||
           std::any_of(places_.begin(), places_.begin() + std::min(tried, places_.size()),
                       [&](const TabulatedPlace& place) {
                           return place.extension->valueAt(module.delta, place.root) == 0 &&
                                  place.extension->valueAt(module.g, place.root) != 0;
                       });
}

// Deligne's recurrence: h_(k+1) = g(theta_k) h_k - (theta_k - theta) Delta(theta_(k-1)) h_(k-1).
void WitnessSieve::computeFrobenius(Module& module) const {
    const TabulatedPlace& place = places_[module.known_];
    Module::Frobenius& frobenius = module.frobenius_[module.known_++];
    const ZechField& k = place.extension->field;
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
    // The index of the determinants divides q - 1, and is 1 unless l divides Delta.
    long index = q_ > 2 && torsion.valueAt(module.delta, l.root) == 0 ? q_ - 1 : 1;
    Finding finding{index == 1 ? torsion.nonsquare : torsion.start};
    std::uint8_t subfields = torsion.inSubfields[0];
    for (std::size_t i = 0; i < places_.size() && !finding.surjective; ++i) {
        if (module.known_ == i)
            computeFrobenius(module);
        const Module::Frobenius& frobenius = module.frobenius_[i];
        const Element epsilon = torsion.constants[frobenius.epsilon];
        const Element determinant = k.multiply(epsilon, l.places[i]);
        if (determinant == 0)
            continue;
        ++finding.places;
        const Element trace = torsion.valueAt(frobenius.trace, l.root);
        const Element ratio = k.multiply(k.multiply(trace, trace), k.inverse(determinant));
        if (ratio == torsion.four) {
            // A scalar would have c_0' = -s c_1' modulo l, as in invariantsModulo().
            const Element left = k.multiply(epsilon, torsion.derivativeAt(places_[i].polynomial, l.root));
            const Element right = torsion.derivativeAt(frobenius.trace, l.root);
            if (k.multiply(left, left) != k.multiply(determinant, k.multiply(right, right)))
                finding.on = finding.on | torsion.unipotent;
        } else if (trace == 0 && !k.isSquare(k.negative(determinant))) {
            finding.on = finding.on | torsion.nonsplitInvolution;
        } else {
            finding.on = finding.on | torsion.byRatio[ratio];
        }
        if (index > 1) {
            index = std::gcd(index, logarithm(determinant));
            if (!k.isSquare(determinant))
                finding.on = finding.on | torsion.nonsquare;
        }
        subfields &= torsion.inSubfields[ratio];
        finding.on.add(Statement::NotSubfield, subfields == 0);
        finding.surjective = index == 1 && finding.on.hasAll(torsion.goal);
    }
    return finding;
}

} // namespace frobscope::drinfeld
