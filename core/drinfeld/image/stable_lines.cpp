#include "core/drinfeld/image/stable_lines.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/drinfeld/image/torsion_motive.h"

// A line of the torsion is stable exactly if tau keeps the corresponding line of the motive. Let that be spanned by a
// vector v of coprime polynomials, of degree h. Then N sigma(v) = m v for a polynomial m, where N is the matrix of
// Delta tau, with entries of degree at most D = max(deg g, deg Delta, 1). So (det N/m) sigma(v) = adj(N) v; and det N/m
// is a polynomial, as sigma(v) has coprime entries too. Degrees give q h <= D + h, which is the bound h <= D/(q - 1).
//
// A stable line is an eigenline of Frobenius at any good place. So each eigenline at one place is lifted to a power
// of the place, and is then either the expansion of a fraction within that bound or no stable line.
namespace frobscope::drinfeld {
namespace {

template <FieldType F>
class LineSearch {
public:
    using Completion = typename TorsionMotive<F>::Completion;
    using Vector = PolyVector<F>;

    LineSearch(const MinimalModel& model, const SimpleExtension& torsionField, const Progress& progress)
        : field_(torsionField.field()), motive_(model, torsionField, progress), progress_(progress),
          bound_(NTL::conv<long>(ZZ(motive_.largestDegree()) / (motive_.q - 1))), random_(0) {}

    std::optional<std::vector<RationalFunction>> run() {
        constexpr int mostPlaces = 200;
        constexpr int patience = 12; // scalar classes in a row after which the image is suspected to be scalar
        for (int tried = 1; tried <= mostPlaces; ++tried) {
            const Poly<F> place = motive_.nextPlace();
            const Completion residues(place, 1, motive_.q);
            PolyMatrix<F> frobenius{PolynomialMatrices<F>::unit(2, 0), PolynomialMatrices<F>::unit(2, 1)};
            for (long k = 0; k < NTL::deg(place); ++k)
                frobenius = {tau(frobenius[0], residues), tau(frobenius[1], residues)};
            if (frobenius[0][1] != 0 || frobenius[1][0] != 0 || frobenius[0][0] != frobenius[1][1])
                return fromEigenlines(place, frobenius);
            if (tried == patience)
                if (auto lines = fromScalar(place, NTL::ConstTerm(frobenius[0][0])))
                    return lines;
        }
        return std::nullopt;
    }

private:
    /// Times Delta.
    [[nodiscard]] Vector tau(const Vector& v, const Completion& ring) const {
        progress_.poll();
        const Poly<F> b = ring.sigma(v[1]);
        return reducedModulo(Vector{motive_.lambdaMinusU * b, motive_.delta * ring.sigma(v[0]) - motive_.g * b},
                             ring.modulus());
    }

    Poly<F> randomResidue(const Poly<F>& place) {
        Poly<F> value;
        for (long i = 0; i < NTL::deg(place); ++i)
            NTL::SetCoeff(value, i, randomElement<F>(random_));
        return value;
    }

    std::vector<RationalFunction> fromEigenlines(const Poly<F>& place, const PolyMatrix<F>& frobenius) {
        const Poly<F> trace = frobenius[0][0] + frobenius[1][1];
        const Poly<F> determinant = (frobenius[0][0] * frobenius[1][1] - frobenius[0][1] * frobenius[1][0]) % place;
        ensure(NTL::deg(trace) <= 0 && NTL::deg(determinant) == 0, "Frobenius has its polynomial over F_l");
        std::vector<RationalFunction> lines;
        for (const FieldElement& other :
             roots(field_, FqPolynomial({store(determinant[0]), store(-NTL::ConstTerm(trace)), {ZZ(1)}}), progress_)) {
            // The image of Frobenius less one eigenvalue is the eigenline of the other.
            Vector v;
            while (v.empty() || NTL::deg(NTL::GCD(NTL::GCD(v[0], v[1]), place)) > 0) {
                const Vector start{randomResidue(place), randomResidue(place)};
                v = times(start, frobenius);
                addMultiple(v, start, Poly<F>(-load<F>(other)));
            }
            if (auto line = lifted(place, reducedModulo(v, place)))
                lines.push_back(std::move(*line));
        }
        return lines;
    }

    /// Here tau/c has finite order for any c whose norm is the scalar, and its fixed vectors give r + 1 lines modulo
    /// the place. Empty unless three of them lift.
    std::optional<std::vector<RationalFunction>> fromScalar(const Poly<F>& place, const F& scalar) {
        constexpr long largestField = 1000; // a scalar image needs a j-invariant of degree about r^3
        if (field_.size() > largestField)
            return std::nullopt;
        const Completion residues(place, 1, motive_.q);
        Poly<F> c;
        while (c == 0 || NTL::NormMod(c, place) != scalar)
            c = randomResidue(place);
        c = NTL::InvMod(c, place);
        std::vector<RationalFunction> lines;
        while (lines.size() < 3) {
            // As in Hilbert's theorem 90, the sum over an orbit is fixed.
            Vector term{randomResidue(place), randomResidue(place)};
            Vector fixed(2);
            for (long k = 0; k < NTL::deg(place); ++k) {
                addMultiple(fixed, term, Poly<F>(F(1)));
                term = reducedModulo(scaled(tau(term, residues), c), place);
            }
            if (fixed == Vector(2))
                continue;
            const std::optional<RationalFunction> line = lifted(place, fixed);
            if (!line)
                return std::nullopt;
            if (std::ranges::find(lines, *line) == lines.end())
                lines.push_back(*line);
        }
        return lines;
    }

    /// \pre v spans a line that tau keeps modulo the place.
    std::optional<RationalFunction> lifted(const Poly<F>& place, Vector v) {
        // Two fractions within the bound are equal if they agree modulo a polynomial of more than twice that degree.
        const long exponent = 2 * bound_ / NTL::deg(place) + 1;
        for (const long precision : motive_.precisions(exponent))
            v = tau(v, Completion(place, precision, motive_.q));
        // After a shear the second coordinate is a unit. Euclid's algorithm then finds the fraction.
        F shear;
        while (NTL::deg(NTL::GCD(v[1] + shear * v[0], place)) > 0)
            shear = randomElement<F>(random_);
        Vector earlier{NTL::power(place, exponent), {}};
        const Poly<F> inverse = motive_.inverse(v[1] + shear * v[0], place, exponent, progress_);
        progress_.poll();
        Vector fraction{v[0] * inverse % earlier[0], Poly<F>(F(1))};
        while (NTL::deg(fraction[0]) > bound_) {
            progress_.poll();
            addMultiple(earlier, fraction, -(earlier[0] / fraction[0]));
            earlier.swap(fraction);
        }
        const Poly<F>& a = fraction[0];
        const Poly<F> b = fraction[1] - shear * a;
        if (b == 0 || NTL::deg(b) > bound_ ||
            a * (motive_.delta * motive_.sigma(a) - motive_.g * motive_.sigma(b)) !=
                motive_.lambdaMinusU * b * motive_.sigma(b))
            return std::nullopt;
        const Poly<F> common = NTL::GCD(a, b) * NTL::LeadCoeff(b);
        return RationalFunction{store(a / common), store(b / common)};
    }

    FiniteField field_;
    TorsionMotive<F> motive_;
    const Progress& progress_;
    long bound_; ///< On the degrees of the numerator and the denominator.
    Random random_;
};

} // namespace

std::optional<std::vector<RationalFunction>> stableLines(const MinimalModel& model, const SimpleExtension& torsionField,
                                                         const Progress& progress) {
    return withArithmetic(torsionField.field(), [&]<class F>(std::type_identity<F>) {
        return LineSearch<F>(model, torsionField, progress).run();
    });
}

} // namespace frobscope::drinfeld
