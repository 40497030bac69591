#include "core/algebra/pari_adapter.h"

#include "core/algebra/integer_polynomials.h"
#include "core/algebra/pari_thread.h"

namespace frobscope {
namespace {

std::string vectorText(std::span<const ZZ> integers) {
    std::string text = "[";
    for (const ZZ& n : integers)
        text.append(text.size() > 1 ? "," : "").append(decimal(n));
    return text + "]";
}

std::string polynomialText(const NTL::ZZX& f) {
    return "Polrev(" + vectorText(coefficientsOf(f)) + ")";
}

/// The integers in the value of `expression`, in the order in which PARI prints them.
std::vector<ZZ> integersOf(const std::string& expression, const Progress& progress) {
    const std::string text = evaluateInPari(expression, progress);
    constexpr std::string_view digits = "-0123456789";
    std::vector<ZZ> integers;
    for (std::size_t start = text.find_first_of(digits); start != std::string::npos;) {
        const std::size_t end = text.find_first_not_of(digits, start);
        integers.push_back(fromDecimal(std::string_view(text).substr(start, end - start)));
        start = text.find_first_of(digits, end);
    }
    return integers;
}

} // namespace

std::vector<LocalFactor> localFactors(const NTL::ZZX& f, const ZZ& p, const Progress& progress) {
    const std::string prime = decimal(p);
    const std::vector<ZZ> found =
        integersOf("[[poldegree(f), valuation(polcoef(f, 0), " + prime + ")] | f <- factorpadic(" + polynomialText(f) +
                       ", " + prime + ", " + std::to_string(valuation(f[0], p) + 1) + ")[, 1]]",
                   progress);
    std::vector<LocalFactor> factors;
    for (std::size_t i = 0; i < found.size(); i += 2)
        factors.push_back({NTL::conv<long>(found[i]), NTL::conv<long>(found[i + 1])});
    return factors;
}

} // namespace frobscope
