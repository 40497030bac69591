#pragma once

#include "core/algebra/fields/field_extension.h"
#include "core/algebra/linear/polynomial_matrix.h"
#include "core/algebra/polynomials/prime_polynomials.h"
#include "core/drinfeld/minimal_model.h"

namespace frobscope::drinfeld {

/// The motive of a module of rank 2 modulo l: a plane over F_l(u) with a semilinear map tau. What Galois keeps in the
/// l-torsion, tau keeps here, where it can be found by linear algebra.
/// Let lambda be T modulo l, and sigma the substitution u -> u^q. Then tau takes A + B tau to ((lambda - u) sigma(B) +
/// (Delta sigma(A) - g sigma(B)) tau)/Delta. Needs an open Scope of F_l.
template <FieldType F>
class TorsionMotive {
public:
    /// F_l[u] modulo a power of a good place P. Since sigma(P) = P^q, sigma raises the precision of an approximation
    /// q-fold; so whatever tau keeps is known from its value modulo P.
    class Completion {
    public:
        Completion(const Poly<F>& place, long exponent, const ZZ& q)
            : q_(q), modulus_(NTL::power(place, exponent)), image_(NTL::PowerXMod(q, modulus_)) {}

        [[nodiscard]] const Poly<F>& modulus() const { return modulus_.val(); }
        [[nodiscard]] Poly<F> sigma(const Poly<F>& f) const {
            // What was known to a q-th of the precision is short enough to spread.
            return q_ * NTL::deg(f) <= 2 * NTL::deg(modulus_) ? spread(f, q_) % modulus_
                                                              : NTL::CompMod(f % modulus_, image_, modulus_);
        }

    private:
        ZZ q_;
        typename Poly<F>::modulus_type modulus_;
        Poly<F> image_;
    };

    /// The arguments must outlive it.
    TorsionMotive(const MinimalModel& model, const SimpleExtension& torsionField, const Progress& progress)
        : q(model.field().size()), g(load<F>(torsionField.embed(model.g()))),
          delta(load<F>(torsionField.embed(model.delta()))),
          lambdaMinusU(load<F>(torsionField.root()) - Poly<F>(NTL::INIT_MONO, 1)), torsionField_(torsionField),
          places_(model.field(), progress) {}

    /// The good places other than l(u), in standard order.
    Poly<F> nextPlace() {
        for (;;)
            if (Poly<F> place = load<F>(torsionField_.embed(places_.next()));
                NTL::deg(NTL::GCD(delta * lambdaMinusU, place)) == 0)
                return place;
    }

    /// Exactly. \pre q times the degree is of a sensible size.
    [[nodiscard]] Poly<F> sigma(const Poly<F>& f) const { return spread(f, q); }

    /// Modulo place^exponent. Newton's iteration doubles the precision, and unlike NTL's inverse can be cancelled.
    static Poly<F> inverse(const Poly<F>& f, const Poly<F>& place, long exponent, const Progress& progress) {
        constexpr long quickDegree = 100;
        const Poly<F> modulus = NTL::power(place, exponent);
        const Poly<F> reduced = f % modulus;
        if (exponent == 1 || NTL::deg(modulus) <= quickDegree)
            return NTL::InvMod(reduced, modulus);
        progress.poll();
        const Poly<F> rough = inverse(reduced, place, (exponent + 1) / 2, progress);
        progress.poll();
        const Poly<F> product = reduced * rough % modulus;
        progress.poll();
        return rough * (2 - product) % modulus;
    }

    /// The rising exponents of the place at which to apply tau, from 1 to at least `wanted`.
    [[nodiscard]] std::vector<long> precisions(long wanted) const {
        std::vector<long> exponents;
        for (; wanted > 1; wanted = NTL::conv<long>((wanted + q - 1) / q))
            exponents.insert(exponents.begin(), wanted);
        return exponents;
    }

    [[nodiscard]] long largestDegree() const { return std::max({NTL::deg(g), NTL::deg(delta), 1L}); }

    ZZ q;
    Poly<F> g;
    Poly<F> delta;
    Poly<F> lambdaMinusU;

private:
    static Poly<F> spread(const Poly<F>& f, const ZZ& q) {
        Poly<F> image;
        for (long i = NTL::deg(f); i >= 0; --i)
            NTL::SetCoeff(image, NTL::conv<long>(q * i), f[i]);
        return image;
    }

    const SimpleExtension& torsionField_;
    PrimePolynomials places_;
};

} // namespace frobscope::drinfeld
