#include "core/algebra/zech_field.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/flint_adapter.h"
#include "core/base/errors.h"

#include <algorithm>

namespace frobscope {
namespace {

NTL::zz_pE element(long code) {
    return load<NTL::zz_pE>(FieldElement{ZZ(code)});
}

NTL::zz_pE leastGenerator(long p, long q) {
    const std::vector<PrimePower> factors = factorInteger(ZZ(q - 1));
    for (long code = q == p ? 1 : p;; ++code) {
        NTL::zz_pE candidate = element(code);
        if (std::ranges::none_of(factors, [&](const PrimePower& factor) {
                return NTL::IsOne(NTL::power(candidate, ZZ(q - 1) / factor.prime)) != 0;
            }))
            return candidate;
    }
}

/// The n digits of g * element(i * step) for each i < count, one after another.
std::vector<long> multiples(const NTL::zz_pE& g, long step, long count, long n) {
    std::vector<long> digits;
    digits.reserve(count * n);
    for (long i = 0; i < count; ++i) {
        const NTL::zz_pE product = g * element(i * step);
        for (long j = 0; j < n; ++j)
            digits.push_back(NTL::rep(NTL::coeff(NTL::rep(product), j)));
    }
    return digits;
}

/// The codes of 0, 1, g, g^2, ... Multiplying by g is linear, so it is tabulated on each half of the digits.
std::vector<std::uint32_t> powerCodes(const FiniteField& field, const Progress& progress) {
    const FiniteField::Scope scope(field);
    const long p = NTL::conv<long>(field.characteristic());
    const long q = NTL::conv<long>(field.size());
    const long n = field.degree();
    const NTL::zz_pE g = leastGenerator(p, q);
    std::vector<std::uint32_t> codes(q, 1);
    codes[0] = 0;
    if (n == 1) {
        const long factor = NTL::conv<long>(store(g).code);
        const NTL::mulmod_precon_t prepared = NTL::PrepMulModPrecon(factor, p);
        for (long k = 2; k < q; ++k)
            codes[k] = NTL::MulModPrecon(codes[k - 1], factor, p, prepared);
        return codes;
    }
    const std::uint32_t half = NTL::power_long(p, n / 2);
    const std::vector<long> low = multiples(g, 1, half, n);
    const std::vector<long> high = multiples(g, half, q / half, n);
    for (long k = 2; k < q; ++k) {
        if (k % 65536 == 0)
            progress.poll();
        const long* x = &low[codes[k - 1] % half * n];
        const long* y = &high[codes[k - 1] / half * n];
        long code = 0;
        for (long j = n - 1; j >= 0; --j)
            code = code * p + x[j] + y[j] - (x[j] + y[j] >= p ? p : 0);
        codes[k] = code;
    }
    return codes;
}

} // namespace

ZechField::ZechField(const FiniteField& field, const Progress& progress) : units_(NTL::conv<long>(field.size()) - 1) {
    ensure(field.size() <= largestSize, "a field with logarithm tables is small");
    const std::uint32_t p = NTL::conv<long>(field.characteristic());
    codes_ = powerCodes(field, progress);
    elements_.resize(codes_.size());
    for (Element x = 0; x <= units_; ++x) {
        if (x % 65536 == 0)
            progress.poll();
        elements_[codes_[x]] = x;
    }
    successors_.resize(units_);
    for (Element k = 0; k < units_; ++k) {
        if (k % 65536 == 0)
            progress.poll();
        const std::uint32_t next = codes_[k + 1] + 1;
        successors_[k] = elements_[next % p == 0 ? next - p : next];
    }
    minusOne_ = elements_[p - 1];
}

} // namespace frobscope
