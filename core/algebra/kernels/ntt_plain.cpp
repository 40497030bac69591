#include "core/algebra/kernels/ntt_loops.h"

#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

namespace frobscope {
inline namespace algebra {
namespace {

struct PlainLanes {
    struct Vector {
        std::array<double, 4> lane;

        template <class Operation>
        [[nodiscard]] Vector with(const Vector& other, const Operation& operation) const {
            return {{operation(lane[0], other.lane[0]), operation(lane[1], other.lane[1]),
                     operation(lane[2], other.lane[2]), operation(lane[3], other.lane[3])}};
        }
        Vector operator+(const Vector& other) const {
            return with(other, [](double a, double b) { return a + b; });
        }
        Vector operator-(const Vector& other) const {
            return with(other, [](double a, double b) { return a - b; });
        }
    };

    explicit PlainLanes(const NttPrime& prime) : n(prime.n), reciprocal(prime.reciprocal) {}

    static Vector all(double value) { return {{value, value, value, value}}; }
    static Vector load(const double* from) { return {{from[0], from[1], from[2], from[3]}}; }
    static void store(double* to, const Vector& value) { std::memcpy(to, value.lane.data(), sizeof value.lane); }
    template <int First>
    static Vector alternate(const double* from) {
        return {{from[First], from[First + 2], from[First + 4], from[First + 6]}};
    }

    static void transpose(Vector& a, Vector& b, Vector& c, Vector& d) {
        const std::array rows{&a, &b, &c, &d};
        for (int i = 0; i < 4; ++i)
            for (int j = 0; j < i; ++j)
                std::swap(rows[i]->lane[j], rows[j]->lane[i]);
    }

    /// Floating point guesses the quotient; the remainder is exact in integers that wrap around.
    [[nodiscard]] Vector times(const Vector& left, const Vector& right) const {
        return left.with(right, [this](double a, double b) {
            constexpr double rounder = 0x1.8p52; // adding it rounds anything below 2^51 to an integer
            const auto wrapped = [](double x) { return static_cast<std::uint64_t>(static_cast<std::int64_t>(x)); };
            const double quotient = a * b * reciprocal + rounder - rounder;
            return static_cast<double>(
                static_cast<std::int64_t>(wrapped(a) * wrapped(b) - wrapped(quotient) * wrapped(n)));
        });
    }
    [[nodiscard]] Vector reduce(const Vector& a) const { return times(a, all(1)); }
    [[nodiscard]] Vector positive(const Vector& values) const {
        return values.with(all(n), [](double a, double modulus) { return a < 0 ? a + modulus : a; });
    }

    double n;
    double reciprocal;
};

} // namespace

const NttKernels& plainNttKernels() {
    static constexpr NttKernels kernels = NttLoops<PlainLanes>::kernels();
    return kernels;
}

} // namespace algebra
} // namespace frobscope
