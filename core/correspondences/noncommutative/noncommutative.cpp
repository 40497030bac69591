#include "core/correspondences/noncommutative/noncommutative.h"

#include "core/base/errors.h"
#include "core/correspondences/maps/curve_maps.h"
#include "core/correspondences/noncommutative/matrix_search.h"

#include <cmath>

namespace frobscope::correspondences {
namespace {

using NTL::mat_ZZ;

/// scale * atom - shift, which times its adjoint is the number `degree`.
struct Similitude {
    std::shared_ptr<Atom> atom;
    ZZ degree;
    long scale = 1;
    ZZ shift = ZZ(0);
};

/// A product of similitudes; the last is applied first.
using Word = std::vector<std::size_t>;

/// Exact pairings of words, from their traces modulo enough primes.
class Pairings {
public:
    Pairings(const FrobeniusAlgebra& algebra, TorsionFinder& finder, const ZZ& avoided)
        : genus_(algebra.l.genus()), finder_(finder) {
        constexpr long largestPrime = 200;
        NTL::PrimeSeq sequence;
        for (long prime = sequence.next(); prime < largestPrime; prime = sequence.next()) {
            if (avoided % prime == 0)
                continue;
            Prime entry{Component::of(algebra.mu, prime)};
            for (const Component& component : entry.components) {
                // The cost only orders the primes: arithmetic in the field of the torsion, and discrete logarithms.
                const bool repeated = NTL::deg(component.factorOf(algebra.mu, 1)) > NTL::deg(component.residue);
                const double degree =
                    NTL::conv<double>(component.order()) * static_cast<double>(repeated ? prime : 1) + 2;
                entry.cost +=
                    degree * degree * NTL::log(algebra.l.q()) +
                    std::pow(prime, static_cast<double>(NTL::deg(component.factorOf(algebra.chi, 1))) / 2) * 2;
            }
            // Higher powers come free where the field that has points to spare holds them.
            const long degree =
                roomyDegree(algebra.l.q(), genus_, NTL::conv<long>(std::min(entry.components[0].order(), ZZ(1000))));
            while (powerOfT(ZZ(degree), algebra.mu, NTL::power_ZZ(prime, entry.exponent + 1)) == 1)
                ++entry.exponent;
            entry.cost /= std::log(prime) * static_cast<double>(entry.exponent);
            primes_.push_back(std::move(entry));
        }
        std::ranges::stable_sort(primes_, {}, &Prime::cost);
    }

    [[nodiscard]] const Progress& progress() const { return finder_.groups().progress(); }

    [[nodiscard]] ZZ degreeOf(const Word& word) const {
        ZZ degree(1);
        for (const std::size_t i : word)
            degree *= atoms[i].degree;
        return degree;
    }

    /// Tr(a b'). Each of its 2g eigenvalues has the root of the product of the degrees for its absolute value.
    ZZ operator()(const Word& a, const Word& b) {
        return trace(a, b, 2 * genus_ * (NTL::SqrRoot(degreeOf(a) * degreeOf(b)) + 1));
    }

    /// Adds a correspondence, made traceless, to the atoms if it is a similitude then. By Cauchy's inequality it is its
    /// own adjoint, up to sign, if the trace of its square is as large as its height allows; and that square is a
    /// number if its eigenvalues do not spread.
    bool addIfSimilitude(const FoundCorrespondence& found) {
        const std::size_t i = atoms.size();
        atoms.push_back({std::make_shared<Atom>(found.ideal), ZZ(0)});
        // By Cauchy's inequality with 1, the square of the trace is at most 4g height.
        const ZZ sum = trace({i}, {}, ZZ(2 * genus_ * found.height));
        atoms[i].scale = 2 * genus_ / NTL::conv<long>(NTL::GCD(sum, ZZ(2 * genus_)));
        atoms[i].shift = sum * atoms[i].scale / (2 * genus_);
        // The pairing of the traceless part with itself.
        const ZZ length = 2 * found.height * atoms[i].scale * atoms[i].scale - 2 * genus_ * NTL::sqr(atoms[i].shift);
        atoms[i].degree = length / (2 * genus_);
        if (length > 0 && NTL::abs(trace({i, i}, {}, length)) == length &&
            2 * genus_ * trace({i, i, i, i}, {}, length * length) == length * length)
            return true;
        atoms.pop_back();
        return false;
    }

    /// Tr(a b'), by the Chinese remainder theorem from matrices on torsion, where b' is the degree of b over b. \pre
    /// Its absolute value is at most `bound`.
    ZZ trace(const Word& a, const Word& b, const ZZ& bound) {
        progress().poll();
        ZZ value;
        ZZ modulus(1);
        for (std::size_t i = 0; modulus <= 2 * bound; ++i) {
            if (i == primes_.size())
                throw LimitExceeded("The maps of the curve that were found have too high a degree.");
            Prime& prime = primes_[i];
            const ZZ power = NTL::power_ZZ(prime.components[0].prime, prime.exponent);
            if (degreeOf(b) % prime.components[0].prime == 0)
                continue;
            while (prime.torsion.size() < prime.components.size()) {
                const Component& component = prime.components[prime.torsion.size()];
                prime.torsion.push_back(finder_.wholeFrom(component, prime.exponent, component.order(), true));
            }
            ZZ sum;
            for (const auto& torsion : prime.torsion) {
                const RationalMatrix quotient =
                    RationalMatrix(matrixOf(a, torsion)) * RationalMatrix(matrixOf(b, torsion)).inverse();
                for (long k = 0; k < quotient.rows(); ++k)
                    sum += quotient.numerators()[k][k] * NTL::InvMod(quotient.denominator() % power, power);
            }
            NTL::CRT(value, modulus, sum * degreeOf(b) % power, power);
        }
        ensure(NTL::abs(value) <= bound, "a pairing keeps Cauchy's bound");
        return value;
    }

    RationalMatrix with(const std::vector<Word>& basis, const Word& word) {
        mat_ZZ row(NTL::INIT_SIZE, 1, std::ssize(basis));
        for (long i = 0; i < row.NumCols(); ++i)
            row[0][i] = (*this)(word, basis[i]);
        return row;
    }

    std::vector<Similitude> atoms;

private:
    struct Prime {
        std::vector<Component> components;
        double cost = 0;
        long exponent = 1;
        std::vector<std::shared_ptr<const Torsion>> torsion = {};
    };

    mat_ZZ matrixOf(const Word& word, const std::shared_ptr<const Torsion>& torsion) {
        mat_ZZ matrix = NTL::ident_mat_ZZ(torsion->frobenius.NumRows());
        for (const std::size_t i : word)
            matrix = reducedModulo(atoms[i].atom->matrixOn(torsion) * matrix * atoms[i].scale - matrix * atoms[i].shift,
                                   torsion->modulus);
        return matrix;
    }

    long genus_;
    TorsionFinder& finder_;
    std::vector<Prime> primes_;
};

/// Words that are a basis of the algebra that the atoms generate.
class WordBasis {
public:
    WordBasis(Pairings& pairings, long genus) : pairings_(pairings), genus_(genus) { append({}); }

    /// Empty if the word is outside the span: then its orthogonal projection has a smaller square than 2g times its
    /// degree, which is its own.
    std::optional<RationalMatrix> coordinates(const Word& word) {
        const RationalMatrix products = pairings_.with(words, word);
        RationalMatrix found = products * inverseGram_;
        const RationalMatrix square = found * products.transposed();
        return square.isIntegral() && square.integer() == 2 * genus_ * pairings_.degreeOf(word)
                   ? std::optional(std::move(found))
                   : std::nullopt;
    }

    void close(const std::vector<std::size_t>& atoms, long dimension) {
        for (std::size_t i = 0; i < words.size(); ++i)
            for (const std::size_t atom : atoms)
                if (std::ssize(words) < dimension && !coordinates(after(atom, words[i])))
                    append(after(atom, words[i]));
    }

    /// On this basis. \pre It is closed under the atoms, which start with Frobenius.
    RosatiAlgebra algebra(const std::vector<std::size_t>& atoms) {
        const long n = std::ssize(words);
        std::map<std::size_t, RationalMatrix> byAtom; // row j is the atom times word j
        for (const std::size_t atom : atoms) {
            std::vector<RationalMatrix> rows;
            rows.reserve(n);
            for (const Word& word : words)
                rows.push_back(coordinates(after(atom, word)).value());
            byAtom[atom] = RationalMatrix::stacked(rows);
        }
        std::vector<std::vector<RationalMatrix>> products(n);
        std::vector<RationalMatrix> adjoints;
        for (const Word& word : words) {
            pairings_.progress().poll();
            RationalMatrix left = RationalMatrix::identity(n);
            for (const std::size_t atom : word)
                left = byAtom[atom] * left;
            for (long j = 0; j < n; ++j)
                products[j].push_back(left.row(j));
            // A word times its adjoint is its degree.
            adjoints.push_back(left.inverse().row(0).scaled(pairings_.degreeOf(word)));
        }
        std::vector<RationalMatrix> stacked;
        stacked.reserve(n);
        for (const std::vector<RationalMatrix>& rows : products)
            stacked.push_back(RationalMatrix::stacked(rows));
        return {std::move(stacked),
                pairings_.with(words, {}).transposed(),
                RationalMatrix::stacked(adjoints),
                byAtom[0].row(0),
                genus_,
                pairings_.progress()};
    }

    std::vector<Word> words;

private:
    static Word after(std::size_t atom, Word word) {
        word.insert(word.begin(), atom);
        return word;
    }

    void append(Word word) {
        words.push_back(std::move(word));
        const long last = std::ssize(words) - 1;
        const RationalMatrix products = pairings_.with(words, words.back());
        mat_ZZ larger(NTL::INIT_SIZE, last + 1, last + 1);
        for (long i = 0; i <= last; ++i) {
            if (i < last)
                NTL::VectorCopy(larger[i], gram_[i], last + 1);
            larger[i][last] = larger[last][i] = products.numerators()[0][i];
        }
        gram_ = larger;
        inverseGram_ = RationalMatrix(gram_).inverse();
    }

    Pairings& pairings_;
    long genus_;
    mat_ZZ gram_;
    RationalMatrix inverseGram_;
};

std::vector<CurveMap> gatherMaps(const curves::OnePointModel& model, bool isogenies, const Progress& progress) {
    constexpr std::size_t cyclesOfEachDegree = 8;
    std::vector<CurveMap> maps = automorphisms(model, progress);
    std::ranges::move(twistedFrobenius(model, progress), std::back_inserter(maps));
    if (isogenies)
        for (const long degree : {2, 3})
            std::ranges::move(isogenyCycles(model, degree, cyclesOfEachDegree, progress), std::back_inserter(maps));
    std::ranges::stable_sort(maps, [](const CurveMap& a, const CurveMap& b) { return a.degree < b.degree; });
    return maps;
}

/// Adds the combinations of words that kill the torsion, divided by its exponent. At p that is only the part where
/// Frobenius is a unit; a power of Frobenius clears the denominator elsewhere, and the adjoints give the dual part.
void saturate(WholeRing& whole, const FrobeniusAlgebra& algebra, long prime, long e, TorsionFinder& finder) {
    const WordRing& words = whole.words;
    const RationalMatrix& basis = words.span().basis();
    Congruences kernel(basis.rows());
    for (const Component& component : Component::of(algebra.mu, prime)) {
        const auto torsion = finder.wholeFrom(component, e, component.order(), true);
        std::vector<mat_ZZ> matrices;
        matrices.reserve(basis.rows());
        for (long i = 0; i < basis.rows(); ++i)
            matrices.push_back(words.matrixOf(words.recipeFor(basis.row(i), false), torsion));
        kernel.impose(matrices, {}, torsion->modulus);
    }
    RationalMatrix found = RationalMatrix(kernel.homogeneous, NTL::power_ZZ(prime, e)) * basis;
    for (long i = 0; prime == algebra.l.primePower().prime && i < 2 * algebra.l.genus() * e; ++i)
        found = words.algebra().product(found, words.algebra().pi());
    whole.ring =
        words.algebra().ringOf(whole.ring, RationalMatrix::stacked(std::array{found, words.algebra().rosati(found)}));
}

} // namespace

WholeRing noncommutativeRing(const FrobeniusAlgebra& algebra, const Lattice& centre, const ZZ& discriminant,
                             TorsionFinder& finder) {
    constexpr long largestRank = 36;
    const std::optional<curves::OnePointModel>& model = finder.groups().onePoint();
    if (!model || algebra.rank > largestRank || !model->field.hasWordCharacteristic())
        throw LimitExceeded(
            "A basis of a ring that is not commutative needs a one-point model, p < 2^60, and a rank of at most 36.");
    const ZZ& p = model->field.characteristic();
    const long genus = algebra.l.genus();
    const bool isogenies = genus == 1 && model->n() == 2 && p >= 5;
    const std::vector<CurveMap> maps = gatherMaps(*model, isogenies, finder.groups().progress());
    Pairings pairings(algebra, finder, isogenies ? 6 * p : p);
    pairings.atoms = {{std::make_shared<Atom>(), algebra.l.q()}};
    for (const CurveMap& map : maps)
        pairings.atoms.push_back({std::make_shared<Atom>(map), map.degree});
    WordBasis basis(pairings, genus);
    std::vector<std::size_t> used;
    const auto spansWith = [&](std::size_t next) {
        if (std::ssize(basis.words) < algebra.rank && (next == 0 || !basis.coordinates({next}))) {
            used.push_back(next);
            basis.close(used, algebra.rank);
        }
        return std::ssize(basis.words) == algebra.rank;
    };
    bool spanned = false;
    for (std::size_t i = 0; i < pairings.atoms.size() && !spanned; ++i)
        spanned = spansWith(i);
    const bool searched = !spanned && canSearchMatrices(*model) && NTL::deg(algebra.mu) == 2;
    if (searched)
        searchMatrices(finder.groups(), [&](const FoundCorrespondence& found) {
            return spanned = pairings.addIfSimilitude(found) && spansWith(pairings.atoms.size() - 1);
        });
    if (!spanned)
        throw LimitExceeded(std::string(searched ? "Automorphisms, powers of Frobenius and a search through matrices"
                                                 : "Automorphisms and powers of Frobenius") +
                            " span only " + std::to_string(basis.words.size()) + " of the " +
                            std::to_string(algebra.rank) + " dimensions of the algebra.");
    const auto valueOf = [&](std::size_t i) {
        const Similitude& similitude = pairings.atoms[i];
        return (basis.coordinates({i}).value() + basis.coordinates({}).value().scaled(similitude.shift))
            .scaled(ZZ(1), ZZ(similitude.scale));
    };
    std::vector<std::shared_ptr<Atom>> atoms;
    std::vector<RationalMatrix> values;
    for (const std::size_t i : used) {
        atoms.push_back(pairings.atoms[i].atom);
        values.push_back(valueOf(i));
    }
    WholeRing whole{{basis.algebra(used), atoms, values}, {}};
    const RosatiAlgebra& all = whole.words.algebra();
    const RationalMatrix central = centre.basis() * all.powers(all.pi());
    // The index in End of the ring so far, whose square is the ratio of the discriminants.
    const auto missing = [&] {
        return NTL::SqrRoot(all.pairings(whole.ring.basis(), whole.ring.basis()).volume() / NTL::abs(discriminant));
    };
    for (std::size_t i = 0; i < pairings.atoms.size() && (i == 0 || missing() > 1); ++i) {
        whole.words.add(pairings.atoms[i].atom, valueOf(i));
        whole.ring = all.ringOf(whole.words.span(),
                                RationalMatrix::stacked(std::array{central, all.rosati(whole.words.span().basis())}));
    }
    for (const ZZ& prime : primesDividing(std::max(missing(), ZZ(1)))) {
        // The index of the span of the words in End bounds the denominators that are needed.
        const long deepest = valuation(whole.ring.indexOf(whole.words.span()) * missing(), prime);
        for (long e = 1; missing() % prime == 0; ++e) {
            if (e > deepest || NTL::NumBits(prime) > 20)
                throw LimitExceeded("The endomorphisms that were found cannot be saturated at " + decimal(prime) + ".");
            saturate(whole, algebra, NTL::conv<long>(prime), e, finder);
        }
    }
    ensure(all.pairings(whole.ring.basis(), whole.ring.basis()).volume() == NTL::abs(discriminant),
           "the ring has the discriminant that torsion gave");
    return whole;
}

} // namespace frobscope::correspondences
