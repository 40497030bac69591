#pragma once

#include "core/algebra/integers/integers.h"
#include "core/base/progress.h"

#include <NTL/ZZX.h>
#include <NTL/ZZ_pE.h>
#include <NTL/lzz_pE.h>
#include <memory>
#include <optional>

namespace frobscope {
inline namespace algebra {

/// F_q = F_p[a]/(modulus). An immutable value that is cheap to copy and may cross threads.
class FiniteField {
public:
    /// With the Conway polynomial where one is tabulated, else the least irreducible one in standard order.
    /// \throws InvalidInput if q is no prime power; LimitExceeded past the sizes of base/limits.h.
    static FiniteField ofSize(const ZZ& q, const Progress& progress = Progress());
    /// The modulus is reduced mod p and made monic.
    /// \throws as ofSize(); InvalidInput if the modulus is reducible or of the wrong degree.
    static FiniteField withModulus(const ZZ& q, const NTL::ZZX& modulus, const Progress& progress = Progress());
    /// F_p with the modulus a, with no test and no table: for loops over many primes. \pre p is prime.
    static FiniteField ofKnownPrime(const ZZ& p);
    /// p and n. \throws as ofSize().
    static PrimePower factorSize(const ZZ& q);

    [[nodiscard]] const ZZ& characteristic() const;
    /// n in q = p^n.
    [[nodiscard]] long degree() const;
    [[nodiscard]] const ZZ& size() const;
    /// Monic, with coefficients from 0 to p - 1.
    [[nodiscard]] const NTL::ZZX& modulus() const;
    /// Whether p < 2^60, so that zz_p and zz_pE serve.
    [[nodiscard]] bool hasWordCharacteristic() const;

    friend bool operator==(const FiniteField& left, const FiniteField& right);

    /// While it lives, NTL's ZZ_p and ZZ_pE on this thread mean F_p and F_q; so do zz_p and zz_pE if p < 2^60.
    /// Scopes nest. No function of ours expects one to be open unless its arguments have NTL's modular types.
    class Scope {
    public:
        explicit Scope(const FiniteField& field);

    private:
        NTL::ZZ_pPush prime_;
        NTL::ZZ_pEPush extension_;
        NTL::zz_pPush wordPrime_;
        NTL::zz_pEPush wordExtension_;
    };

private:
    struct Data;
    FiniteField(const ZZ& p, const NTL::ZZX& modulus);
    std::shared_ptr<const Data> data_;
};

} // namespace algebra
} // namespace frobscope
