// The installed interface of Frobscope::core. It needs C++17 and its standard library alone.
//
// Inputs are written as on the command line. Integers of any size are decimal strings. Any thread may call these
// functions. Each throws frobscope::api::Failure if it cannot answer.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace frobscope::api {

class Failure : public std::runtime_error {
public:
    Failure(const char* code, const char* message) : std::runtime_error(message), code_(code) {}
    /// "syntax", "invalid", "unsupported", "limit" or "internal".
    [[nodiscard]] const char* code() const noexcept { return code_; }

private:
    const char* code_;
};

std::string version();

/// The numerator of the zeta function of a curve, constant term first.
std::vector<std::string> lPolynomial(const std::string& field, const std::string& curve,
                                     const std::string& modulus = "");

/// Of Frobenius on a Drinfeld module at a place: polynomials in T, constant term first. The place may be empty for a
/// module over a finite field.
std::vector<std::string> frobeniusPolynomial(const std::string& field, const std::string& phi, const std::string& place,
                                             const std::string& modulus = "");

/// A proved upper bound on the number of points of a curve of that genus, as low as that many seconds allow.
long pointBound(long q, long genus, double seconds = 10);

} // namespace frobscope::api
