#include "core/algebra/fields/zech_field.h"

#include "core/algebra/adapters/flint_adapter.h"
#include "core/algebra/arithmetic.h"
#include "core/base/errors.h"
#include "core/base/parallel.h"

#include <algorithm>

namespace frobscope {
inline namespace algebra {
namespace {

NTL::zz_pE element(long code) {
    return load<NTL::zz_pE>(FieldElement{ZZ(code)});
}

/// An element generates the units if its power (q - 1)/r is not 1 for any prime r that divides q - 1.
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

/// Calls body(first, end) on the pieces of 0, ..., count - 1.
void inPieces(long count, const Progress& progress, const std::function<void(long, long)>& body) {
    constexpr long piece = 1L << 17;
    parallelFor(progress, (count + piece - 1) / piece,
                [&](long i) { body(i * piece, std::min(count, (i + 1) * piece)); });
}

/// The codes of 0, 1, g, g^2, ... Multiplying by g is linear, so it is tabulated on each half of the digits.
LargeVector<std::uint32_t> powerCodes(const FiniteField& field, const Progress& progress) {
    const FiniteField::Scope scope(field);
    const long p = NTL::conv<long>(field.characteristic());
    const long q = NTL::conv<long>(field.size());
    const long n = field.degree();
    const NTL::zz_pE g = leastGenerator(p, q);
    const long factor = NTL::conv<long>(store(g).code);
    const NTL::mulmod_precon_t prepared = n == 1 ? NTL::PrepMulModPrecon(factor, p) : 0;
    const std::uint32_t half = NTL::power_long(p, n / 2);
    const std::vector<long> low = multiples(g, 1, half, n);
    const std::vector<long> high = multiples(g, half, n == 1 ? 0 : q / half, n);
    const auto next = [&](std::uint32_t previous) {
        if (n == 1)
            return NTL::MulModPrecon(previous, factor, p, prepared);
        const long* x = &low[previous % half * n];
        const long* y = &high[previous / half * n];
        long code = 0;
        for (long j = n - 1; j >= 0; --j)
            code = code * p + x[j] + y[j] - (x[j] + y[j] >= p ? p : 0);
        return code;
    };
    LargeVector<std::uint32_t> codes(q);
    inPieces(q - 1, progress, [&](long first, long end) {
        const FiniteField::Scope own(field);
        codes[first + 1] = NTL::conv<long>(store(NTL::power(g, first)).code);
        for (long k = first + 1; k < end; ++k)
            codes[k + 1] = next(codes[k]);
    });
    return codes;
}

} // namespace

ZechField::ZechField(const FiniteField& field, const Progress& progress) : units_(NTL::conv<long>(field.size()) - 1) {
    ensure(field.size() <= largestSize, "a field with logarithm tables is small");
    const std::uint32_t p = NTL::conv<long>(field.characteristic());
    codes_ = powerCodes(field, progress);
    elements_ = LargeVector<Element>(codes_.size());
    inPieces(size(), progress, [&](long first, long end) {
        for (long x = first; x < end; ++x)
            elements_[codes_[x]] = x;
    });
    successors_ = LargeVector<Element>(units_);
    inPieces(units_, progress, [&](long first, long end) {
        for (long k = first; k < end; ++k) {
            // Adding 1 raises the lowest digit of a code, with no carry.
            const std::uint32_t next = codes_[k + 1] + 1;
            successors_[k] = elements_[next % p == 0 ? next - p : next];
        }
    });
    minusOne_ = elements_[p - 1];
}

} // namespace algebra
} // namespace frobscope
