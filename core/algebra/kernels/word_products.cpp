#include "core/algebra/kernels/word_products.h"

#include "core/algebra/kernels/ntt.h"

namespace frobscope {
inline namespace algebra {
namespace {

using Sums = std::vector<std::uint32_t>;

void addPairs(Sums& sums, const std::vector<WordTerm>& f, const std::vector<WordTerm>& g) {
    for (const WordTerm& a : f)
        for (const WordTerm& b : g)
            sums[a.exponent + b.exponent] += a.coefficient * b.coefficient;
}

/// Cuts the longer factor into blocks that stay in the cache, and transforms the shorter one once.
void addBlocks(Sums& sums, const std::vector<WordTerm>& shorter, const std::vector<WordTerm>& longer) {
    constexpr long bits = 32;
    const long overlap = shorter.front().exponent;
    const Ntt ntt(std::min(std::ssize(sums), 3 * overlap + 1024), bits);
    const long block = ntt.length() - overlap;
    Ntt::Input input(ntt, bits);
    const auto set = [&](const WordTerm& term, long start) {
        const mp_limb_t limb = term.coefficient;
        input.set(term.exponent - start, &limb, 1);
    };
    const NttBuffer fixed(ntt.size());
    const NttBuffer spectrum(ntt.size());
    for (const WordTerm& term : shorter)
        set(term, 0);
    ntt.forward(0, fixed.data(), input);
    for (auto term = longer.rbegin(); term != longer.rend();) {
        const long start = term->exponent;
        input.clear();
        for (; term != longer.rend() && term->exponent < start + block; ++term)
            set(*term, start);
        ntt.forward(0, spectrum.data(), input);
        ntt.dot(0, spectrum.data(), spectrum.data(), 0, fixed.data(), 0, 1);
        ntt.inverse(0, spectrum.data()); // with one prime, these are the coefficients themselves
        for (long i = std::min(ntt.length(), std::ssize(sums) - start) - 1; i >= 0; --i)
            sums[start + i] += static_cast<std::uint32_t>(spectrum.data()[i]);
    }
}

} // namespace

std::optional<Sums> wordProduct(const std::vector<WordTerm>& f, const std::vector<WordTerm>& g, long p) {
    const auto fewer = static_cast<double>(std::min(f.size(), g.size()));
    if (static_cast<double>(p) * static_cast<double>(p) * fewer >= 0x1p32)
        return std::nullopt;
    Sums sums(f.front().exponent + g.front().exponent + 1);
    if (f.size() * g.size() < 8 * sums.size())
        addPairs(sums, f, g);
    else if (f.front().exponent < g.front().exponent)
        addBlocks(sums, f, g);
    else
        addBlocks(sums, g, f);
    for (std::uint32_t& sum : sums)
        sum = sum == 0 ? 0 : sum % static_cast<std::uint32_t>(p);
    return sums;
}

} // namespace algebra
} // namespace frobscope
