#include "core/weil/tree/toeplitz.h"

#include <algorithm>
#include <cmath>

namespace frobscope::weil {

ToeplitzBounds::ToeplitzBounds(long genus) : traces_(genus + 1), errors_(genus + 1), vector_(genus + 2) {
    traces_[0] = errors_[0] = 2 * static_cast<double>(genus);
    for (long k = 0; k <= genus; ++k)
        filters_.emplace_back(k + 2).front() = 1;
}

void ToeplitzBounds::setTrace(long k, double trace) {
    traces_[k] = trace;
    const std::vector<double>& before = filters_[k - 1];
    double surprise = 0;
    for (long i = 0; i < k; ++i)
        surprise += before[i] * traces_[k - i];
    const double reflection = errors_[k - 1] > 0 ? std::clamp(-surprise / errors_[k - 1], -1.0, 1.0) : 0;
    for (long i = 1; i <= k; ++i)
        filters_[k][i] = before[i] + reflection * before[k - i];
    errors_[k] = errors_[k - 1] * (1 - reflection * reflection);
}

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
    return sum + length * length * traces_[0] * 0x1p-52 * static_cast<double>(2 * k + 32);
}

ToeplitzBounds::Interval ToeplitzBounds::next(long k) {
    return {std::max(-traces_[0], -form(k, 1) / 2), std::min(traces_[0], form(k, -1) / 2)};
}

} // namespace frobscope::weil
