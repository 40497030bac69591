#include "core/zeta/padic/interval_products.h"

#include "core/algebra/kernels/ntt.h"
#include "core/base/costs.h"
#include "core/base/parallel.h"

#include <array>
#include <cmath>

// Let Q_d(i) be the product of the d steps from d i on. It is a polynomial of degree d in i whose leading coefficient
// is known, so d values fix it, and one convolution for each entry gives d further values. Q_2d(i) = Q_d(2i) Q_d(2i+1).
namespace frobscope::zeta {
namespace {

/// How many stretches of values one transform of the known ones serves.
constexpr long shiftsAtOnce = 3;

/// A matrix and its divisor.
struct Step {
    PadicMatrix matrix;
    PadicMatrix divisor;
};

/// Steps at consecutive arguments. There is a row for each entry and a last one for the divisor.
class Samples {
public:
    /// The spare columns keep the rows from falling into the same sets of the cache.
    Samples(const UnramifiedRing& ring, long size, long count)
        : table_(ring, size * size + 1, count + 8), entryLimbs_(ring.degree() * ring.modulus().size()) {}

    [[nodiscard]] long rows() const { return table_.rows(); }
    [[nodiscard]] const mp_limb_t* at(long row, long index) const { return table_.limbs(row, index); }
    mp_limb_t* at(long row, long index) { return table_.limbs(row, index); }

    void read(long index, Step& step) const {
        mp_limb_t* target = step.matrix.limbs(0, 0);
        for (long row = 0; row + 1 < rows(); ++row)
            for (long k = 0; k < entryLimbs_; ++k)
                *target++ = at(row, index)[k];
        std::copy_n(at(rows() - 1, index), entryLimbs_, step.divisor.limbs(0, 0));
    }

    void write(long index, const Step& step) {
        const mp_limb_t* source = step.matrix.limbs(0, 0);
        for (long row = 0; row + 1 < rows(); ++row)
            for (long k = 0; k < entryLimbs_; ++k)
                at(row, index)[k] = *source++;
        std::copy_n(step.divisor.limbs(0, 0), entryLimbs_, at(rows() - 1, index));
    }

private:
    PadicMatrix table_;
    long entryLimbs_;
};

/// The products of the first 0, 1, ..., count of the integers from `first` on, and their inverses.
struct RisingProducts {
    RisingProducts(const UnramifiedRing& ring, long first, long count)
        : size(ring.modulus().size()), products((count + 1) * size), inverses(products.size()) {
        const LimbModulus& modulus = ring.limbModulus();
        std::vector<mp_limb_t> factor(size);
        products[0] = 1;
        for (long t = 0; t < count; ++t) {
            factor[0] = first + t;
            modulus.multiply(&products[(t + 1) * size], product(t), factor.data());
        }
        ZZ all;
        NTL::ZZ_limbs_set(all, product(count), size);
        writeLimbs(&inverses[count * size], size, NTL::InvMod(all, ring.modulus()));
        for (long t = count - 1; t >= 0; --t) {
            factor[0] = first + t;
            modulus.multiply(&inverses[t * size], inverse(t + 1), factor.data());
        }
    }

    [[nodiscard]] const mp_limb_t* product(long t) const { return &products[t * size]; }
    [[nodiscard]] const mp_limb_t* inverse(long t) const { return &inverses[t * size]; }

    long size;
    std::vector<mp_limb_t> products;
    std::vector<mp_limb_t> inverses;
};

/// Lagrange's formula: Q(x) = x (x - 1) ... (x - d + 1) (leading + the sum of w_j Q(j) / (x - j)).
class Extrapolation {
public:
    Extrapolation(const UnramifiedRing& ring, long d, const Progress& progress)
        : ring_(ring), modulus_(ring.limbModulus()), size_(modulus_.size()), d_(d), bits_(NTL::NumBits(ring.modulus())),
          ntt_(Ntt::polling(2 * d, 2 * bits_ + NTL::NumBits(d), progress)), recombination_(ntt_, ring.modulus()),
          weights_(d * size_) {
        const RisingProducts factorials(ring, 1, d - 1);
        for (long j = 0; j < d; ++j) {
            mp_limb_t* const weight = &weights_[j * size_];
            modulus_.multiply(weight, factorials.inverse(j), factorials.inverse(d - 1 - j));
            if ((d - 1 - j) % 2 != 0)
                mpn_sub_n(weight, modulus_.limbs(), weight, size_);
        }
    }

    /// Stretch number s holds the arguments from d * stretches[s] on, and goes to the columns from d * s on.
    void operator()(Samples& target, const std::vector<long>& stretches, const Samples& known, const Samples& leading,
                    const Progress& progress) const {
        const NttBuffer windows(std::ssize(stretches) * ntt_.size());
        std::vector<std::vector<mp_limb_t>> scales(stretches.size());
        parallelFor(progress, std::ssize(stretches), [&](long s) {
            scales[s] = prepare(windows.data() + s * ntt_.size(), d_ * stretches[s], progress);
        });
        const long sequences = known.rows() * ring_.degree();
        const long groups = std::min(sequences, progress.threads() == 1 ? 1L : 8L * progress.threads());
        parallelFor(progress, groups, [&](long group) {
            Ntt::Input input(ntt_, bits_, &progress);
            const NttBuffer spectra(2 * ntt_.size());
            double* const product = spectra.data() + ntt_.size();
            for (long sequence = group; sequence < sequences; sequence += groups) {
                const long row = sequence / ring_.degree();
                const long offset = sequence % ring_.degree() * size_;
                transform(spectra.data(), input, known.at(row, 0) + offset, progress);
                for (long s = 0; s < std::ssize(stretches); ++s) {
                    for (long prime = 0; prime < ntt_.primes(); ++prime) {
                        progress.poll();
                        ntt_.dot(prime, product, spectra.data(), 0, windows.data() + s * ntt_.size(), 0, 1);
                        ntt_.inverse(prime, product);
                    }
                    finish(target.at(row, d_ * s) + offset, product, leading.at(row, 0) + offset, scales[s]);
                }
            }
        });
    }

private:
    /// Transforms the reciprocals from 1/(start - d + 1) on, and returns the factors before the bracket.
    std::vector<mp_limb_t> prepare(double* spectrum, long start, const Progress& progress) const {
        const RisingProducts rising(ring_, start - d_ + 1, 2 * d_ - 1);
        progress.poll();
        Ntt::Input input(ntt_, bits_, &progress);
        std::vector<mp_limb_t> scales(d_ * size_);
        for (long t = 0; t < 2 * d_ - 1; ++t) {
            modulus_.multiply(scales.data(), rising.product(t), rising.inverse(t + 1));
            input.set(t, scales.data(), size_);
        }
        forward(spectrum, input, progress);
        for (long i = 0; i < d_; ++i)
            modulus_.multiply(&scales[i * size_], rising.product(i + d_), rising.inverse(i));
        return scales;
    }

    void transform(double* spectrum, Ntt::Input& input, const mp_limb_t* values, const Progress& progress) const {
        std::vector<mp_limb_t> term(size_);
        for (long j = 0; j < d_; ++j, values += ring_.degree() * size_) {
            modulus_.multiply(term.data(), values, &weights_[j * size_]);
            input.set(j, term.data(), size_);
        }
        forward(spectrum, input, progress);
    }

    void forward(double* spectrum, const Ntt::Input& input, const Progress& progress) const {
        for (long prime = 0; prime < ntt_.primes(); ++prime) {
            progress.poll();
            ntt_.forward(prime, spectrum, input);
        }
    }

    void finish(mp_limb_t* target, const double* convolution, const mp_limb_t* leading,
                const std::vector<mp_limb_t>& scales) const {
        const long stride = ring_.degree() * size_;
        if (size_ == 1) {
            // The sum is below 2^50 times the modulus for each prime of the transform.
            for (long i = 0; i < d_; ++i, target += stride) {
                __uint128_t sum = *leading;
                recombination_.addTo(&sum, convolution, i + d_ - 1);
                *target = modulus_.remainder(static_cast<__uint128_t>(modulus_.remainder(sum)) * scales[i]);
            }
            return;
        }
        std::vector<__uint128_t> sums(size_);
        std::vector<mp_limb_t> value(size_ + 1);
        for (long i = 0; i < d_; ++i, target += stride) {
            std::copy_n(leading, size_, sums.begin());
            recombination_.addTo(sums.data(), convolution, i + d_ - 1);
            __uint128_t carry = 0;
            for (long k = 0; k <= size_; ++k, carry >>= 64)
                value[k] = static_cast<mp_limb_t>(carry += k < size_ ? sums[k] : 0);
            modulus_.reduce(target, value.data(), size_ + 1);
            modulus_.multiply(target, target, &scales[i * size_]);
        }
    }

    UnramifiedRing ring_;
    const LimbModulus& modulus_;
    long size_;
    long d_;
    long bits_;
    Ntt ntt_;
    Ntt::Recombination recombination_;
    std::vector<mp_limb_t> weights_;
};

/// The power of two that balances the doubling and the loose ends against the blocks, within about 1 GB.
long blockLength(double totalLength, long intervals, double bytesPerStep) {
    const double best = std::sqrt(2 * totalLength / static_cast<double>(5 + intervals));
    long length = 1;
    while (1.41 * static_cast<double>(length) < best && 12 * bytesPerStep * static_cast<double>(length) < 1e9)
        length *= 2;
    return length;
}

class BlockProducts {
public:
    BlockProducts(const LinearRecurrence& recurrence, long origin, Progress& progress)
        : ring_(recurrence.constant.ring()), size_(recurrence.constant.rows()),
          progress_(progress), first_{recurrence.constant,
                                      scalar(recurrence.divisor + origin * recurrence.divisorSlope)},
          slope_{recurrence.slope, scalar(recurrence.divisorSlope)}, identity_{first_.matrix.scaled(ZZ(0)),
                                                                               scalar(ZZ(1))},
          leading_(ring_, size_, 1), values_(leading_) {
        first_.matrix.add(slope_.matrix, 0, 0, ZZ(origin));
        for (long i = 0; i < size_; ++i)
            identity_.matrix.set(i, i, NTL::ZZX(1));
        values_.write(0, first_);
        leading_.write(0, slope_);
    }

    /// The intervals are counted from the origin.
    std::vector<IntervalProduct> run(const std::vector<Interval>& intervals, long length) {
        while (d_ < length)
            doubleBlocks();
        const auto blocksOf = [&](const Interval& interval) {
            const long first = (interval.first + d_ - 1) / d_;
            return d_ > 1 && first < interval.end / d_ ? Interval{first, interval.end / d_} : Interval{};
        };
        std::vector<Step> products;
        std::vector<long> stretches;
        for (const Interval& interval : intervals) {
            const Interval blocks = blocksOf(interval);
            products.push_back(singleSteps(interval.first, blocks.end > 0 ? blocks.first * d_ : interval.end));
            for (long s = blocks.first / d_; s * d_ < blocks.end; ++s)
                if (stretches.empty() || stretches.back() < s)
                    stretches.push_back(s);
        }
        forStretches(stretches, [&](const Samples& samples, long column, long start) {
            for (std::size_t i = 0; i < intervals.size(); ++i) {
                const long from = std::max(blocksOf(intervals[i]).first, start);
                const long count = std::min(blocksOf(intervals[i]).end, start + d_) - from;
                append(products[i], count,
                       [&](long k, bool, Step& step) { samples.read(column + from - start + k, step); });
            }
        });
        std::vector<IntervalProduct> results;
        for (std::size_t i = 0; i < intervals.size(); ++i) {
            if (const long end = blocksOf(intervals[i]).end; end > 0)
                multiply(products[i], Step(products[i]), singleSteps(end * d_, intervals[i].end), progress_);
            results.push_back({products[i].matrix, NTL::ConstTerm(products[i].divisor.at(0, 0))});
        }
        return results;
    }

private:
    [[nodiscard]] PadicMatrix scalar(const ZZ& value) const { return {ring_, {NTL::ZZX(value)}}; }

    void multiply(Step& target, const Step& a, const Step& b, const Progress& progress) const {
        productInto(target.matrix, a.matrix, b.matrix, progress);
        ring_.limbModulus().multiply(target.divisor.limbs(0, 0), a.divisor.limbs(0, 0), b.divisor.limbs(0, 0));
    }

    /// Threads pay from about a millisecond of work on.
    [[nodiscard]] int threadsFor(long steps) const {
        return steps * size_ * size_ * ring_.degree() * ring_.modulus().size() > 50'000 ? progress_.threads() : 1;
    }

    /// Several for each thread, so that one that runs ahead finds more to do.
    static long piecesFor(long steps, const Progress& progress) {
        return progress.threads() == 1 ? 1 : progress.threads() * std::clamp(steps / 1024, 1L, 16L);
    }

    /// product *= step 0, step 1, ... `fetch` writes step k, and is told whether its argument holds step k - 1.
    template <class Fetch>
    void append(Step& product, long count, const Fetch& fetch) const {
        const Progress shared(progress_, threadsFor(count));
        std::vector<Step> pieces(count > 0 ? piecesFor(count, shared) : 0, identity_);
        parallelFor(shared, std::ssize(pieces), [&](long piece) {
            const Progress alone(progress_, 1);
            Step sofar = identity_;
            Step step = identity_;
            Step next = identity_;
            const long from = count * piece / std::ssize(pieces);
            for (long k = from; k < count * (piece + 1) / std::ssize(pieces); ++k) {
                if (k % 16 == 0)
                    alone.poll();
                fetch(k, k > from, step);
                multiply(next, sofar, step, alone);
                std::swap(sofar, next);
            }
            pieces[piece] = sofar;
        });
        for (const Step& piece : pieces)
            multiply(product, Step(product), piece, progress_);
    }

    [[nodiscard]] Step singleSteps(long first, long end) const {
        Step product = identity_;
        append(product, end - first, [&](long k, bool follows, Step& step) {
            if (follows) {
                step.matrix += slope_.matrix;
                step.divisor += slope_.divisor;
                return;
            }
            step = first_;
            step.matrix.add(slope_.matrix, 0, 0, ZZ(first + k));
            step.divisor.add(slope_.divisor, 0, 0, ZZ(first + k));
        });
        return product;
    }

    void doubleBlocks() {
        const Progress shared(progress_, threadsFor(d_));
        Samples further(ring_, size_, 3 * d_);
        Extrapolation(ring_, d_, progress_)(further, {1, 2, 3}, values_, leading_, shared);
        Samples doubled(ring_, size_, 2 * d_);
        const long pieces = piecesFor(d_, shared);
        parallelFor(shared, pieces, [&](long piece) {
            const Progress alone(progress_, 1);
            std::array<Step, 3> steps{identity_, identity_, identity_};
            for (long i = 2 * d_ * piece / pieces; i < 2 * d_ * (piece + 1) / pieces; ++i) {
                if (i % 16 == 0)
                    alone.poll();
                for (const long k : {2 * i, 2 * i + 1})
                    k < d_ ? values_.read(k, steps[k % 2]) : further.read(k - d_, steps[k % 2]);
                multiply(steps[2], steps[0], steps[1], alone);
                doubled.write(i, steps[2]);
            }
        });
        Step leading = identity_;
        leading_.read(0, leading);
        multiply(leading, Step(leading), Step(leading), progress_);
        // Each of the two factors has its argument doubled, which scales its leading coefficient by 2^d.
        const ZZ factor = NTL::PowerMod(ZZ(4) % ring_.modulus(), d_, ring_.modulus());
        leading_.write(0, {leading.matrix.scaled(factor), leading.divisor.scaled(factor)});
        values_ = std::move(doubled);
        d_ *= 2;
    }

    /// Calls visit(samples, column, first argument) for each stretch of d values in turn.
    template <class Visit>
    void forStretches(std::vector<long> stretches, const Visit& visit) {
        if (!stretches.empty() && stretches.front() == 0) {
            visit(values_, 0, 0);
            stretches.erase(stretches.begin());
        }
        if (stretches.empty())
            return;
        const Extrapolation extrapolate(ring_, d_, progress_);
        const Progress shared(progress_, threadsFor(d_));
        Samples further(ring_, size_, shiftsAtOnce * d_);
        for (long done = 0; done < std::ssize(stretches); done += shiftsAtOnce) {
            progress_.advance(static_cast<double>(done + 3) / static_cast<double>(stretches.size() + 3));
            const std::vector<long> some(stretches.begin() + done,
                                         stretches.begin() + std::min(done + shiftsAtOnce, std::ssize(stretches)));
            extrapolate(further, some, values_, leading_, shared);
            for (long s = 0; s < std::ssize(some); ++s)
                visit(further, s * d_, some[s] * d_);
        }
    }

    UnramifiedRing ring_;
    long size_;
    Progress& progress_;
    Step first_;
    Step slope_;
    Step identity_;
    long d_ = 1;
    Samples leading_;
    Samples values_;
};

} // namespace

PadicMatrix IntervalProduct::quotient() const {
    return numerator.scaled(NTL::InvMod(divisor, numerator.ring().modulus()));
}

std::vector<IntervalProduct> intervalProducts(const LinearRecurrence& recurrence,
                                              const std::vector<Interval>& intervals, Progress& progress) {
    const UnramifiedRing& ring = recurrence.constant.ring();
    const long origin = intervals.front().first;
    std::vector<Interval> moved;
    double total = 0;
    for (const Interval& interval : intervals) {
        moved.push_back({interval.first - origin, interval.end - origin});
        total += static_cast<double>(interval.end - interval.first);
    }
    const long entries = recurrence.constant.rows() * recurrence.constant.rows() + 1;
    long length = blockLength(total, std::ssize(intervals),
                              static_cast<double>(8 * entries * ring.degree() * ring.modulus().size()));
    // Lagrange's formula divides by all integers up to the last argument.
    if (length < 4 || ring.prime() <= moved.back().end / length + 2 * length)
        length = 1;
    return BlockProducts(recurrence, origin, progress).run(moved, length);
}

double intervalProductSeconds(const FiniteField& field, long digits, long size, double totalLength, long intervals) {
    const auto n = static_cast<double>(field.degree());
    const auto d = static_cast<double>(size);
    const double limbs = std::ceil(static_cast<double>(digits) * NTL::log(field.characteristic()) / std::log(2.0) / 64);
    const auto k = static_cast<double>(blockLength(totalLength, intervals, 8 * (d * d + 1) * n * limbs));
    const double blocks = totalLength / k;
    const double limb =
        costs::intervalEntryLimb + costs::intervalLimbProduct * d * std::min(n * limbs, 12.0) * (n > 1 ? 3 : 1);
    const double product = costs::intervalProduct + d * d * n * limbs * limb;
    const double shift = (d * d + 4) * n * std::pow(limbs, 1.4) * costs::intervalShiftedValue;
    return costs::intervalStart + product * (k * static_cast<double>(2 + intervals) + blocks) +
           shift * (4 * k + blocks);
}

} // namespace frobscope::zeta
