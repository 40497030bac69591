#include "core/weil/tree/toeplitz.h"

#include <algorithm>
#include <cmath>

// Over the 2g eigenvalues z, scaled to the unit circle, the sum of |v_0 + v_1 z + ... + v_k z^k|^2 is the sum of the
// v_i v_j t_|i-j|. So that is not negative for any real vector v. If v_0 = 1 and v_k = +-1 it is Q +- 2 t_k, with Q in
// the earlier traces alone; hence -Q/2 <= t_k for the one sign, and t_k <= Q/2 for the other.
namespace frobscope::weil {

ToeplitzBounds::ToeplitzBounds(long genus) : traces_(genus + 1), residuals_(genus + 1), vector_(genus + 2) {
    traces_[0] = residuals_[0] = 2 * static_cast<double>(genus);
    for (long k = 0; k <= genus; ++k)
        filters_.emplace_back(k + 2).front() = 1;
}

/// One step of Levinson's recursion. Its roundings cost sharpness only, since any vector gives a true bound.
void ToeplitzBounds::setTrace(long k, double trace) {
    traces_[k] = trace;
    const std::vector<double>& before = filters_[k - 1];
    double surprise = 0;
    for (long i = 0; i < k; ++i)
        surprise += before[i] * traces_[k - i];
    const double reflection = residuals_[k - 1] > 0 ? std::clamp(-surprise / residuals_[k - 1], -1.0, 1.0) : 0;
    for (long i = 1; i <= k; ++i)
        filters_[k][i] = before[i] + reflection * before[k - i];
    residuals_[k] = residuals_[k - 1] * (1 - reflection * reflection);
}

/// If any polynomial has these traces, then |t_n| <= t_0, so the terms of Q add up to at most length^2 t_0 in size. (If
/// none has, any interval will do.) The errors of the traces contribute traceError times that. A term meets at most
/// k + 1 roundings in `product`, one with its trace, k in `sum` and one at the end: 2k + 3 times 2^-53. The margin is
/// about twice the two together, which covers the higher orders, its own roundings, and any underflow.
double ToeplitzBounds::form(long k, double sign) {
    double length = 0;
    for (long i = 0; i <= k; ++i) {
        vector_[i] = filters_[k - 1][i] + sign * filters_[k - 1][k - i];
        length += std::abs(vector_[i]);
    }
    double sum = 0;
    for (long lag = 0; lag < k; ++lag) {
        double product = 0;
        for (long i = lag; i <= k; ++i)
            product += vector_[i] * vector_[i - lag];
        sum += product * traces_[lag] * (lag == 0 ? 1 : 2);
    }
    const double margin = 2 * (traceError + static_cast<double>(k) * 0x1p-52);
    return sum + length * length * traces_[0] * margin;
}

ToeplitzBounds::Interval ToeplitzBounds::next(long k) {
    return {std::max(-traces_[0], -form(k, 1) / 2), std::min(traces_[0], form(k, -1) / 2)};
}

} // namespace frobscope::weil
