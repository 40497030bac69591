#include "core/algebra/adapters/pari_adapter.h"

#include "core/algebra/adapters/pari_thread.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/errors.h"

namespace frobscope::inline algebra {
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

std::string matrixText(const NTL::mat_ZZ& matrix) {
    std::string text = "matconcat([";
    for (long i = 0; i < matrix.NumRows(); ++i)
        text.append(i > 0 ? "," : "").append(vectorText({matrix[i].begin(), matrix[i].end()}));
    return text + "]~)";
}

NTL::mat_ZZ squareMatrix(std::span<const ZZ> entries, long size) {
    NTL::mat_ZZ matrix(NTL::INIT_SIZE, size, size);
    for (long i = 0; i < size * size; ++i)
        matrix[i / size][i % size] = entries[i];
    return matrix;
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

NumberField numberField(const NTL::ZZX& f, const std::vector<ZZ>& primes, const ZZ& p, const Progress& progress) {
    const long n = NTL::deg(f);
    const std::vector<ZZ> found =
        integersOf("my(f = " + polynomialText(f) + ", K = nfinit([f, Set(" + vectorText(primes) +
                       ")], 4), d = lcm([denominator(content(b)) | b <- K.zk])); "
                       "[K.disc, d, [Vecrev(b * d, poldegree(f)) | b <- K.zk], [[v.e * v.f, v.f * nfeltval(K, Mod(x, "
                       "f), v), v.f] | v <- idealprimedec(K, " +
                       decimal(p) + ")]]",
                   progress);
    NumberField field{found[0], {squareMatrix(std::span(found).subspan(2), n), found[1]}, {}};
    ensure(field.discriminant * NTL::sqr(field.basis.inverse().volume()) == NTL::discriminant(f, 1),
           "PARI's maximal order has its discriminant");
    for (std::size_t i = 2 + n * n; i < found.size(); i += 3)
        field.places.push_back(
            {NTL::conv<long>(found[i]), NTL::conv<long>(found[i + 1]), NTL::conv<long>(found[i + 2])});
    return field;
}

NTL::mat_ZZ reducingTransformation(const NTL::mat_ZZ& gram, const Progress& progress) {
    return squareMatrix(integersOf("[v | v <- Vec(qflllgram(" + matrixText(gram) + "))]", progress), gram.NumRows());
}

std::vector<ZZ> representationCounts(const NTL::mat_ZZ& gram, long count, const Progress& progress) {
    return integersOf("2 * Vec(qfrep(" + matrixText(gram) + ", " + std::to_string(count) + ", 1))", progress);
}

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

} // namespace frobscope::inline algebra
