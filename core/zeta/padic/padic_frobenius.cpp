#include "core/zeta/padic/padic_frobenius.h"

namespace frobscope::zeta {

long zetaPrecision(const ZZ& p, long n, long genus) {
    const ZZ q = NTL::power(p, n);
    long digits = 1;
    ZZ square = p * p; // p^(2 digits)
    ZZ bound(16 * genus * genus);
    for (long k = 1; k <= genus; ++k)
        for (bound *= q; square * (k * k) <= bound; square *= p * p)
            ++digits;
    return digits;
}

} // namespace frobscope::zeta
