#include "core/zeta/padic/padic_frobenius.h"

namespace frobscope::zeta {

long zetaPrecision(const FiniteField& field, long genus) {
    const ZZ& p = field.characteristic();
    const ZZ& q = field.size();
    long digits = 1;
    ZZ square = p * p; // p^(2 digits)
    ZZ bound(16 * genus * genus);
    for (long k = 1; k <= genus; ++k)
        for (bound *= q; square * (k * k) <= bound; square *= p * p)
            ++digits;
    return digits;
}

} // namespace frobscope::zeta
