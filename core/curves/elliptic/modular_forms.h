#pragma once

#include "core/algebra/polynomials/polynomials.h"
#include "core/base/progress.h"

#include <NTL/ZZ_pE.h>
#include <NTL/ZZ_pX.h>

// Modular forms for SL(2, Z), by their q-expansions modulo the present modulus of ZZ_p. No table is stored.
namespace frobscope::curves {

/// E_2, E_4 or E_6, with the constant term 1.
NTL::ZZ_pX eisensteinSeries(long weight, long terms);
/// Delta / q.
NTL::ZZ_pX discriminantSeries(long terms);

/// The classical modular polynomial Phi(x, y) modulo p, whose zeros are the j-invariants at the two ends of an isogeny
/// of prime degree. Needs no Scope.
BivariatePolynomial modularPolynomial(long degree, const ZZ& p, const Progress& progress);

/// A form of weight 2k as the sum of terms[i] Delta^i E_4^(a - 3i) E_6^b, where b = k mod 2 and 2a + 3b = k.
struct ModularForm {
    /// How many coefficients of the expansion determine a form.
    static long dimension(long k) { return k / 6 + (k % 6 == 1 ? 0 : 1); }

    template <class F>
    [[nodiscard]] F at(const F& e4, const F& e6) const {
        const F cube = e4 * e4 * e4;
        const F delta = (cube - e6 * e6) * NTL::inv(NTL::ZZ_p(1728));
        F value;
        F power(1);
        for (const NTL::ZZ_p& term : terms) {
            value = value * cube + power * term;
            power *= delta;
        }
        return terms.empty() ? value : value * NTL::power(e4, (k - 3 * (k % 2)) / 2 % 3) * NTL::power(e6, k % 2);
    }

    long k = 0;
    std::vector<NTL::ZZ_p> terms;
};

/// Recognises forms from their expansions.
class FormBasis {
public:
    /// For the weights up to 2 * largest.
    explicit FormBasis(long largest);
    [[nodiscard]] ModularForm formOf(long k, const NTL::ZZ_pX& expansion) const;

private:
    std::vector<NTL::ZZ_pX> divisors_; ///< 1 / (E_4^a E_6^b) for each k.
    std::vector<NTL::ZZ_pX> powers_;   ///< Of Delta / E_4^3.
};

} // namespace frobscope::curves
