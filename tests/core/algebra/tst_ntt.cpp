#include "core/algebra/kernels/ntt.h"
#include "tests/support/support.h"

#include <NTL/ZZX.h>
#include <NTL/ZZ_limbs.h>
#include <array>

using namespace frobscope;

class TestNtt : public QObject {
    Q_OBJECT
private slots:
    void convolvesExactly_data() {
        QTest::addColumn<bool>("plain");
        QTest::addColumn<int>("length");
        QTest::addColumn<int>("bits");
        for (const bool plain : {true, false})
            for (const auto& [length, bits] :
                 {std::pair(16, 1), {32, 48}, {64, 300}, {2048, 64}, {4096, 16}, {32768, 38}})
                QTest::addRow("%s, length %d, %d bits", plain ? "plain" : "best", length, bits)
                    << plain << length << bits;
    }
    void convolvesExactly() {
        QFETCH(bool, plain);
        QFETCH(int, length);
        QFETCH(int, bits);
        constexpr long terms = 11;
        const long resultBits = 2 * bits + NTL::NumBits(terms * length);
        const Ntt ntt(length, resultBits, plain ? plainNttKernels() : Ntt::bestKernels());
        const ZZ modulus = (ZZ(1) << resultBits) + 1;
        const Ntt::Recombination recombination(ntt, modulus);
        Random random = test::seededRandom();
        for (const bool largest : {false, true}) {
            const NttBuffer spectra(2 * ntt.size());
            std::array<NTL::ZZX, 2> factors;
            for (long k = 0; k < 2; ++k) {
                Ntt::Input input(ntt, bits);
                for (long i = length - 1; i >= 0; --i) {
                    const ZZ value = largest ? (ZZ(1) << bits) - 1 : random.below(ZZ(1) << bits);
                    NTL::SetCoeff(factors.at(k), i, value);
                    input.set(i, NTL::ZZ_limbs_get(value), value.size());
                }
                for (long prime = 0; prime < ntt.primes(); ++prime)
                    ntt.forward(prime, spectra.data() + k * ntt.size(), input);
            }
            for (long prime = 0; prime < ntt.primes(); ++prime) {
                ntt.dot(prime, spectra.data(), spectra.data(), 0, spectra.data() + ntt.size(), 0, terms);
                ntt.inverse(prime, spectra.data());
            }
            const NTL::ZZX product = factors[0] * factors[1] * terms;
            for (long i = 0; i < length; i += 1 + random.below(length / 16)) {
                std::vector<__uint128_t> sums(modulus.size());
                recombination.addTo(sums.data(), spectra.data(), i);
                ZZ value;
                for (long k = 0; k < modulus.size(); ++k)
                    value += NTL::ZZFromBytes(reinterpret_cast<const unsigned char*>(&sums[k]), 16) << 64 * k;
                QVERIFY(value % modulus == NTL::coeff(product, i) + NTL::coeff(product, i + length));
            }
        }
    }
};

FROBSCOPE_TEST(TestNtt)
#include "tst_ntt.moc"
