#include "core/algebra/polynomials/prime_polynomials.h"

#include "core/algebra/polynomials/factoring.h"

namespace frobscope {
inline namespace algebra {
namespace {

/// Long enough to repay one division for each sieving prime, short enough to take a millisecond or two.
constexpr long usualSegment = 1L << 14;

} // namespace

FqPolynomial PrimePolynomials::next() {
    if (degree_ == 1 && position_ < field_.size()) {
        found_[1].push_back(position_);
        return FqPolynomial::fromCodes({position_++, 1});
    }
    while (position_ >= std::ssize(composite_) || composite_[position_]) {
        if (++position_ >= std::ssize(composite_))
            sieveNextSegment();
    }
    const long index = start_ + position_++;
    found_[degree_].push_back(index);
    return FqPolynomial::fromCodes(codes(index, degree_));
}

std::vector<long> PrimePolynomials::codes(long index, long degree) const {
    std::vector<long> digits(degree + 1, 1);
    for (long i = 0; i < degree; ++i, index /= tables_->size())
        digits[i] = index % tables_->size();
    return digits;
}

PrimePolynomials::Coefficients PrimePolynomials::tabulated(long index, long degree) const {
    Coefficients coefficients;
    for (const long code : codes(index, degree))
        coefficients.push_back(tables_->fromCode(code));
    return coefficients;
}

void PrimePolynomials::sieveNextSegment() {
    if (!tables_)
        tables_.emplace(field_, progress_);
    const long q = tables_->size();
    start_ += std::ssize(composite_);
    if (degree_ == 1 || start_ == NTL::power_long(q, degree_)) {
        found_.resize(++degree_ + 1);
        start_ = 0;
        freeDigits_ = degree_ / 2;
        while (freeDigits_ < degree_ && NTL::power_long(q, freeDigits_ + 1) <= usualSegment)
            ++freeDigits_;
    }
    position_ = 0;
    composite_.assign(NTL::power_long(q, freeDigits_), false);
    for (long degree = 1; 2 * degree <= degree_; ++degree)
        for (const long index : found_[degree])
            strikeMultiples(tabulated(index, degree));
}

void PrimePolynomials::strikeMultiples(const Coefficients& prime) {
    progress_.poll();
    const long degree = std::ssize(prime) - 1;
    Coefficients low = tabulated(start_, degree_);
    for (long i = degree_; i >= degree; --i)
        for (long j = 0; j <= degree; ++j)
            low[i - degree + j] = tables_->subtract(low[i - degree + j], tables_->multiply(low[i], prime[j]));
    low.resize(freeDigits_);
    for (ZechField::Element& c : low)
        c = tables_->negative(c);
    strike(low, prime, freeDigits_ - degree - 1);
}

/// Strikes out low + m * prime for every m of degree at most `shift`, and leaves `low` as it was.
void PrimePolynomials::strike(Coefficients& low, const Coefficients& prime, long shift) {
    if (shift < 0) {
        long index = 0;
        for (long i = freeDigits_ - 1; i >= 0; --i)
            index = index * tables_->size() + tables_->code(low[i]);
        composite_[index] = true;
        return;
    }
    for (long c = 0; c < tables_->size(); ++c) {
        strike(low, prime, shift - 1);
        const ZechField::Element step = tables_->subtract((c + 1) % tables_->size(), c);
        for (std::size_t j = 0; j < prime.size(); ++j)
            low[shift + j] = tables_->add(low[shift + j], tables_->multiply(step, prime[j]));
    }
}

std::vector<FqPolynomial> primesOfDegrees(const FiniteField& field, long least, long greatest,
                                          const Progress& progress) {
    std::vector<FqPolynomial> primes;
    PrimePolynomials sequence(field, progress);
    for (FqPolynomial prime = sequence.next(); prime.degree() <= greatest; prime = sequence.next())
        if (prime.degree() >= least)
            primes.push_back(prime);
    return primes;
}

FqPolynomial randomMonic(const FiniteField& field, long degree, Random& random) {
    std::vector<FieldElement> coefficients(degree + 1, {ZZ(1)});
    for (long i = 0; i < degree; ++i)
        coefficients[i].code = random.below(field.size());
    return FqPolynomial(std::move(coefficients));
}

FqPolynomial randomPrime(const FiniteField& field, long degree, Random& random, const Progress& progress) {
    for (;;)
        if (FqPolynomial f = randomMonic(field, degree, random); isIrreducible(field, f, progress))
            return f;
}

} // namespace algebra
} // namespace frobscope
