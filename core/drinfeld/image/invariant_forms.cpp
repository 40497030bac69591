#include "core/drinfeld/image/invariant_forms.h"

#include "core/algebra/polynomials/polynomial_ring.h"
#include "core/drinfeld/image/torsion_motive.h"

// The equation of a form says that sigma(f) is det^(-k/2) times the k-th symmetric power of a matrix applied to f. Here
// det = Delta (u - lambda), and the entries of the matrix are polynomials of degree at most D = max(deg g, deg Delta,
// 1). Since sigma multiplies degrees and the orders of poles by q, this bounds every solution:
// - If m is its deepest pole above a prime P, then q m <= m + (k/2) v_P(Delta l).
// - If h is its largest degree, then q h <= h + k D - (k/2)(deg Delta + 1).
// The solutions modulo one good place form a small space over F_l. Each lifts uniquely, and the forms are those
// combinations whose expansion breaks off at the degree bound.
namespace frobscope::drinfeld {
namespace {

/// The product of P^floor(k v_P(Delta l)/(2q - 2)), from the bound on the poles.
FqPolynomial commonDenominator(const MinimalModel& model, const TorsionPrime& l, long k, const Progress& progress) {
    const PolynomialRing ring(model.field(), progress);
    const ZZ divisor = 2 * model.field().size() - 2;
    FqPolynomial product = ring.integer(1);
    long atL = 1;
    for (const MinimalModel::Part& part : model.parts()) {
        const PolynomialRing::Valuation split = ring.valuation(part.primes, l);
        atL += split.exponent * part.inDelta;
        product = ring.multiply(product, ring.power(split.rest, ZZ(k * part.inDelta) / divisor));
    }
    return ring.multiply(product, ring.power(l, ZZ(k * atL) / divisor));
}

template <FieldType F>
class FormSearch {
public:
    using Completion = typename TorsionMotive<F>::Completion;
    using Form = PolyVector<F>;

    FormSearch(const MinimalModel& model, const SimpleExtension& torsionField, long k, const Progress& progress)
        : motive_(model, torsionField, progress), k_(k), progress_(progress),
          factor_(NTL::power(-motive_.delta * motive_.lambdaMinusU, k / 2)) {}

    /// The numerators over that denominator.
    std::optional<Form> run(const Poly<F>& denominator) {
        // Of the numerators, from the bound on h.
        const long bound =
            NTL::deg(denominator) +
            NTL::conv<long>(ZZ(k_ * (2 * motive_.largestDegree() - NTL::deg(motive_.delta) - 1)) / (2 * motive_.q - 2));
        const Poly<F> place = motive_.nextPlace();
        PolyMatrix<F> forms = localForms(place);
        // Any modulus of a degree above the bound recovers the numerators. The spare terms only remove most false
        // combinations before the exact test below, which alone is the proof.
        const long exponent = (bound + 8) / NTL::deg(place) + 2;
        for (const long precision : motive_.precisions(exponent)) {
            const Completion ring(place, precision, motive_.q);
            const Poly<F> inverse = motive_.inverse(factor_, place, precision, progress_);
            for (Form& form : forms)
                form = step(form, ring, inverse);
        }
        for (Form& form : forms)
            form = reducedModulo(scaled(form, denominator), NTL::power(place, exponent));
        forms = solutions(forms, [&](Form form) {
            for (Poly<F>& coefficient : form)
                coefficient >>= bound + 1;
            return form;
        });
        const Poly<F> scale = factor_ * motive_.sigma(denominator) / denominator;
        forms = solutions(forms, [&](const Form& form) {
            Form difference = substituted(form, [&](const Poly<F>& f) { return motive_.sigma(f); }, {});
            addMultiple(difference, form, -scale);
            return difference;
        });
        return forms.empty() ? std::nullopt : std::optional(forms[0]);
    }

private:
    /// A basis of the combinations that a linear map takes to 0.
    template <class Map>
    static PolyMatrix<F> solutions(const PolyMatrix<F>& forms, const Map& map) {
        PolyMatrix<F> images;
        std::ranges::transform(forms, std::back_inserter(images), map);
        PolyMatrix<F> basis;
        if (forms.empty())
            return basis;
        const NTL::Mat<F> relations = PolynomialMatrices<F>::constantRelations(images);
        for (long i = 0; i < relations.NumRows(); ++i)
            basis.push_back(times(Form(relations[i].begin(), relations[i].end()), forms));
        return basis;
    }

    /// The left side of the equation, by Horner's rule.
    template <class Sigma>
    [[nodiscard]] Form substituted(const Form& form, const Sigma& sigma, const Poly<F>& modulus) const {
        Form sum;
        Form power{Poly<F>(F(1))};
        for (const Poly<F>& coefficient : form) {
            progress_.poll();
            Form next = scaled(sum, motive_.lambdaMinusU);
            next.emplace(next.begin());
            addMultiple(next, sum, -motive_.g);
            addMultiple(next, power, sigma(coefficient));
            sum = reducedModulo(std::move(next), modulus);
            power = reducedModulo(scaled(std::move(power), motive_.delta), modulus);
        }
        return sum;
    }

    /// The map whose fixed points are the forms. It multiplies the precision by q. `inverse` is that of det^(k/2).
    [[nodiscard]] Form step(const Form& form, const Completion& ring, const Poly<F>& inverse) const {
        const Form image = substituted(
            form, [&](const Poly<F>& f) { return ring.sigma(f); }, ring.modulus());
        return reducedModulo(scaled(image, inverse), ring.modulus());
    }

    [[nodiscard]] PolyMatrix<F> localForms(const Poly<F>& place) const {
        const Completion ring(place, 1, motive_.q);
        const Poly<F> inverse = NTL::InvMod(factor_ % place, place);
        PolyMatrix<F> basis;
        for (long i = 0; i <= k_; ++i)
            for (long j = 0; j < NTL::deg(place); ++j)
                basis.push_back(scaled(PolynomialMatrices<F>::unit(k_ + 1, i), Poly<F>(NTL::INIT_MONO, j)));
        return solutions(basis, [&](const Form& form) {
            Form difference = step(form, ring, inverse);
            addMultiple(difference, form, Poly<F>(F(-1)));
            return difference;
        });
    }

    TorsionMotive<F> motive_;
    long k_;
    const Progress& progress_;
    Poly<F> factor_; ///< det^(k/2).
};

} // namespace

std::optional<InvariantForm> invariantForm(const MinimalModel& model, const TorsionPrime& l,
                                           const SimpleExtension& torsionField, long k, const Progress& progress) {
    constexpr long mostCoefficients = 2'000'000;
    if (k > 200 || k * k * std::max({model.g().degree(), model.delta().degree(), l.degree()}) > mostCoefficients)
        return std::nullopt;
    const FqPolynomial denominator = commonDenominator(model, l, k, progress);
    return withArithmetic(torsionField.field(), [&]<class F>(std::type_identity<F>) -> std::optional<InvariantForm> {
        const auto form = FormSearch<F>(model, torsionField, k, progress).run(load<F>(torsionField.embed(denominator)));
        if (!form)
            return std::nullopt;
        InvariantForm found{{}, denominator};
        for (const Poly<F>& numerator : *form)
            found.numerators.push_back(store(numerator));
        return found;
    });
}

} // namespace frobscope::drinfeld
