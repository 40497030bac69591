#include "core/algebra/adapters/pari_adapter.h"

#include "core/algebra/adapters/child_process.h"
#include "core/algebra/integers/integer_polynomials.h"
#include "core/base/errors.h"
#include "core/base/large_memory.h"

#include <NTL/ZZ_limbs.h>
#include <cstring>
#include <utility>

// Last, since its macros would break NTL's headers. For the same reason NTL::coeff cannot be named below.
#include <pari/pari.h>

// PARI runs only in a child process. To add a call, write a lambda from GEN to GEN and hand it to callPari(), as the
// functions at the end do. PARI leaves errors by longjmp, so the lambda must hold nothing that has a destructor.

namespace frobscope {
inline namespace algebra {
namespace {

/// In a Message, a value is its kind and its length, and then its limbs or its entries. The length of an integer bears
/// its sign. The entries of a matrix are our rows, which are PARI's columns.
enum Kind : long { Integer, Vector, Polynomial, Matrix };
/// The first word of an answer. An error is followed by the characters of its text.
enum Status : long { Answered, OutOfMemory, Failed };

// In the child.

GEN readGen(const long*& next) {
    const long kind = *next++;
    const long length = *next++;
    if (kind == Integer) {
        GEN n = cgetipos(labs(length) + 2);
        for (long i = 0; i < labs(length); ++i)
            *int_W(n, i) = *next++;
        return length == 0 ? gen_0 : length > 0 ? n : negi(n);
    }
    GEN entries = cgetg(length + 1, kind == Matrix ? t_MAT : t_VEC);
    for (long i = 1; i <= length; ++i) {
        gel(entries, i) = readGen(next);
        if (kind == Matrix)
            settyp(gel(entries, i), t_COL);
    }
    return kind == Polynomial ? RgV_to_RgX(entries, 0) : entries;
}

void writeGen(Message& message, GEN x) {
    if (typ(x) == t_INT) {
        message.insert(message.end(), {Integer, signe(x) * (lgefint(x) - 2)});
        for (long i = 0; i < lgefint(x) - 2; ++i)
            message.push_back(*int_W(x, i));
    } else if (is_matvec_t(typ(x))) {
        message.insert(message.end(), {Vector, lg(x) - 1});
        for (long i = 1; i < lg(x); ++i)
            writeGen(message, gel(x, i));
    } else if (typ(x) == t_VECSMALL) {
        writeGen(message, vecsmall_to_vec(x));
    } else if (typ(x) == t_POL) {
        writeGen(message, gtovecrev(x));
    } else {
        pari_err_TYPE("an answer made of integers", x);
    }
}

/// From the vector of the arguments to integers, or to vectors, matrices and polynomials of them.
using Routine = GEN (*)(GEN);

void runRoutine(Routine routine, const long* arguments, Message& answer) {
    const pari_sp start = avma;
    pari_CATCH(CATCH_ALL) {
        const long code = err_get_num(pari_err_last());
        char* const text = pari_err2str(pari_err_last());
        answer = {code == e_STACK || code == e_MEM ? OutOfMemory : Failed};
        answer.insert(answer.end(), text, text + std::strlen(text));
        pari_free(text);
    }
    pari_TRY {
        setrand(gen_1); // an answer must not depend on the calls before it
        writeGen(answer, routine(readGen(arguments)));
    }
    pari_ENDCATCH;
    set_avma(start);
}

void startPari() {
    constexpr std::size_t firstStack = 8 << 20;
    constexpr std::size_t largestStack = 1 << 29;
    constexpr long largestTabulatedPrime = 1 << 16;
    static bool started = false;
    if (std::exchange(started, true))
        return;
    // Until it has started, PARI cannot report a lack of memory. So see that there is enough.
    freeZeros(allocateZeros(2 * firstStack), 2 * firstStack);
    // These options leave the signals and GMP's allocator alone.
    pari_init_opts(firstStack, largestTabulatedPrime, INIT_DFTm | INIT_noINTGMPm);
    paristack_setsize(firstStack, largestStack);
    sd_nbthreads("1", d_SILENT);
    DEBUGMEM = 0;
}

// In the caller.

void writeValue(Message& message, const ZZ& n) {
    message.insert(message.end(), {Integer, NTL::sign(n) * n.size()});
    message.insert(message.end(), NTL::ZZ_limbs_get(n), NTL::ZZ_limbs_get(n) + n.size());
}

void writeValue(Message& message, std::span<const ZZ> entries, Kind kind = Vector) {
    message.insert(message.end(), {kind, std::ssize(entries)});
    for (const ZZ& entry : entries)
        writeValue(message, entry);
}

void writeValue(Message& message, const NTL::ZZX& f) {
    writeValue(message, coefficientsOf(f), Polynomial);
}

void writeValue(Message& message, const NTL::mat_ZZ& matrix) {
    message.insert(message.end(), {Matrix, matrix.NumRows()});
    for (long i = 0; i < matrix.NumRows(); ++i)
        writeValue(message, std::span(matrix[i].begin(), matrix[i].end()));
}

/// What PARI returned: an integer, or a list. That of a polynomial starts with its constant term.
struct Value {
    explicit Value(const long*& next) {
        const long kind = *next++;
        const long length = *next++;
        if (kind == Integer) {
            NTL::ZZ_limbs_set(integer, reinterpret_cast<const NTL::ZZ_limb_t*>(next), labs(length));
            integer *= length < 0 ? -1 : 1;
            next += labs(length);
        }
        for (long i = 0; kind != Integer && i < length; ++i)
            entries.emplace_back(next);
    }

    const Value& operator[](std::size_t i) const { return entries.at(i); }
    [[nodiscard]] long small() const { return NTL::conv<long>(integer); }
    [[nodiscard]] NTL::ZZX polynomial() const {
        NTL::ZZX f;
        for (const Value& entry : entries)
            f.rep.append(entry.integer);
        return f;
    }
    [[nodiscard]] NTL::mat_ZZ squareMatrix(long size) const {
        ensure(std::ssize(entries) == size, "PARI returns a matrix of full rank");
        NTL::mat_ZZ matrix(NTL::INIT_SIZE, size, size);
        for (long i = 0; i < size; ++i)
            for (long j = 0; j < size; ++j)
                matrix[i][j] = entries[i][j].integer;
        return matrix;
    }

    ZZ integer;
    std::vector<Value> entries;
};

/// \pre The lambda captures nothing.
template <class Lambda, class... Arguments>
Value callPari(const Progress& progress, Lambda, const Arguments&... arguments) {
    Message request{Vector, sizeof...(arguments)};
    (writeValue(request, arguments), ...);
    const ChildFunction inChild = [](const Message& received) {
        startPari();
        Message answer{Answered};
        runRoutine(Lambda(), received.data(), answer);
        return answer;
    };
    const Message answer = callInChild(inChild, request, progress);
    if (answer[0] == OutOfMemory)
        throw LimitExceeded("This needs more memory than PARI is given.");
    if (answer[0] == Failed)
        throw InternalError("PARI reported: " + std::string(answer.begin() + 1, answer.end()));
    const long* next = &answer[1];
    return Value(next);
}

} // namespace

NumberField numberField(const NTL::ZZX& f, const std::vector<ZZ>& primes, const ZZ& p, const Progress& progress) {
    const auto routine = [](GEN given) {
        constexpr long withoutReduction = 4; // the basis stays in Hermite form
        GEN f = gel(given, 1);
        GEN field = nfinit0(mkvec2(f, gtoset(gel(given, 2))), withoutReduction, nbits2prec(128));
        GEN denominator = nullptr;
        GEN basis = Q_remove_denom(RgV_to_RgM(nf_get_zk(field), degpol(f)), &denominator);
        // At a place v, the local degree is e f, and the norm of the root t has the valuation f v(t).
        GEN places = idealprimedec(field, gel(given, 3));
        for (long i = 1; i < lg(places); ++i) {
            GEN v = gel(places, i);
            const long residueDegree = pr_get_f(v);
            gel(places, i) = mkvec3s(pr_get_e(v) * residueDegree, residueDegree * nfval(field, gmodulo(pol_x(0), f), v),
                                     residueDegree);
        }
        return mkvec4(nf_get_disc(field), basis, denominator != nullptr ? denominator : gen_1, places);
    };
    const Value found = callPari(progress, routine, f, primes, p);
    NumberField field{found[0].integer, {found[1].squareMatrix(NTL::deg(f)), found[2].integer}, {}};
    ZZ index(1); // of Z[t], from the diagonal of the Hermite form
    for (long i = 0; i < NTL::deg(f); ++i)
        index *= field.basis.denominator() / field.basis.numerators()[i][i];
    ensure(field.discriminant * NTL::sqr(index) == discriminantOf(f, progress),
           "PARI's maximal order has its discriminant");
    for (const Value& place : found[3].entries)
        field.places.push_back({place[0].small(), place[1].small(), place[2].small()});
    return field;
}

std::vector<ZZ> scaledAngles(const NTL::ZZX& h, const ZZ& q, long bits, const Progress& progress) {
    const auto routine = [](GEN given) {
        GEN h = gel(given, 1);
        GEN fourQ = shifti(gel(given, 2), 2);
        const long bits = itos(gel(given, 3));
        // 4q sin^2(angle) is a non-zero algebraic integer with all conjugates up to 4q. So sin(angle) is at least
        // (4q)^(-deg h / 2), which bounds the digits that the arc cosine loses.
        const long precision = nbits2prec(bits + degpol(h) * (expi(fourQ) + 1) + 128);
        GEN roots = realroots(h, nullptr, precision);
        for (long i = 1; i < lg(roots); ++i) {
            GEN angle = gacos(gdiv(gel(roots, i), gsqrt(fourQ, precision)), precision);
            gel(roots, i) = ground(gmul2n(gdiv(angle, mppi(precision)), bits));
        }
        return roots;
    };
    std::vector<ZZ> angles;
    for (const Value& angle : callPari(progress, routine, h, q, ZZ(bits)).entries)
        angles.push_back(angle.integer);
    ensure(std::ssize(angles) == NTL::deg(h), "all roots of a real Weil polynomial are real");
    return angles;
}

std::vector<PrimePower> factorByPari(const ZZ& n, const Progress& progress) {
    const auto routine = [](GEN given) {
        GEN factors = Z_factor(gel(given, 1));
        return mkvec3(gel(factors, 1), gel(factors, 2), gisprime(gel(factors, 1), 0));
    };
    const Value found = callPari(progress, routine, n);
    std::vector<PrimePower> factors;
    for (std::size_t i = 0; i < found[0].entries.size(); ++i) {
        ensure(found[2][i].integer == 1, "PARI proves that its factors of an integer are prime");
        factors.push_back({found[0][i].integer, found[1][i].small()});
    }
    return factors;
}

std::vector<PolynomialFactor> factorByPari(const FiniteField& field, const FqPolynomial& f, Factoring depth,
                                           const Progress& progress) {
    // The code of an element is the value at p of its polynomial in the generator.
    const auto routine = [](GEN given) {
        GEN f = gel(given, 1);
        GEN p = gel(given, 2);
        GEN modulus = nullptr;
        if (degpol(gel(given, 3)) > 1) {
            modulus = gel(given, 3);
            setvarn(modulus, 1);
            for (long i = 2; i < lg(f); ++i)
                gel(f, i) = gtopoly(digits(gel(f, i), p), 1);
        }
        if (signe(gel(given, 4)) == 0) {
            GEN parts = FqX_factor_squarefree(f, modulus, p);
            return mkvec2(gsubst(parts, 1, p), identity_perm(lg(parts) - 1));
        }
        GEN factors = FqX_factor(f, modulus, p);
        return mkvec2(gsubst(gel(factors, 1), 1, p), gel(factors, 2));
    };
    NTL::ZZX codes;
    for (long i = f.degree(); i >= 0; --i)
        NTL::SetCoeff(codes, i, f[i].code);
    const Value found = callPari(progress, routine, codes, field.characteristic(), field.modulus(),
                                 ZZ(depth == Factoring::Full ? 1 : 0));
    std::vector<PolynomialFactor> factors;
    for (std::size_t i = 0; i < found[0].entries.size(); ++i) {
        std::vector<FieldElement> coefficients;
        for (const Value& code : found[0][i].entries)
            coefficients.push_back({code.integer});
        if (coefficients.size() > 1)
            factors.push_back({FqPolynomial(std::move(coefficients)), found[1][i].small()});
    }
    return factors;
}

NTL::ZZX oddPartByPari(const NTL::ZZX& f, const Progress& progress) {
    const auto routine = [](GEN given) {
        GEN exponents = nullptr;
        GEN parts = ZX_squff(gel(given, 1), &exponents);
        GEN product = pol_1(0);
        for (long i = 1; i < lg(parts); ++i)
            if (odd(exponents[i]))
                product = ZX_mul(product, gel(parts, i));
        return signe(leading_coeff(product)) < 0 ? ZX_neg(product) : product;
    };
    NTL::ZZX product;
    for (const Value found = callPari(progress, routine, f); const Value& coefficient : found.entries)
        product.rep.append(coefficient.integer);
    return product;
}

ZZ productByPari(const ZZ& a, const ZZ& b, const Progress& progress) {
    const auto routine = [](GEN given) { return mulii(gel(given, 1), gel(given, 2)); };
    return callPari(progress, routine, a, b).integer;
}

std::pair<ZZ, ZZ> divisionByPari(const ZZ& a, const ZZ& b, const Progress& progress) {
    const auto routine = [](GEN given) { return gdiventres(gel(given, 1), gel(given, 2)); };
    const Value found = callPari(progress, routine, a, b);
    return {found[0].integer, found[1].integer};
}

ZZ resultantByPari(const NTL::ZZX& f, const NTL::ZZX& g, const Progress& progress) {
    const auto routine = [](GEN given) { return ZX_resultant(gel(given, 1), gel(given, 2)); };
    return callPari(progress, routine, f, g).integer;
}

NTL::mat_ZZ reducingTransformation(const NTL::mat_ZZ& gram, const Progress& progress) {
    const auto routine = [](GEN given) { return qflllgram0(gel(given, 1), 0); };
    return callPari(progress, routine, gram).squareMatrix(gram.NumRows());
}

std::vector<ZZ> representationCounts(const NTL::mat_ZZ& gram, long count, const Progress& progress) {
    const auto routine = [](GEN given) {
        constexpr long evenSquares = 1;
        return qfrep0(gel(given, 1), gel(given, 2), evenSquares);
    };
    const Value found = callPari(progress, routine, gram, ZZ(count));
    std::vector<ZZ> counts;
    counts.reserve(count);
    for (const Value& pairs : found.entries)
        counts.push_back(2 * pairs.integer); // PARI counts v and -v as one
    return counts;
}

bool isLongPrime(const ZZ& n, const Progress& progress) {
    // GMP's test is quicker than PARI's, and needs only the child.
    const ChildFunction inChild = [](const Message& received) {
        const long* next = received.data();
        return Message{isPrime(Value(next).integer) ? 1L : 0L};
    };
    Message request;
    writeValue(request, n);
    return callInChild(inChild, request, progress)[0] == 1;
}

ZZ discriminantOf(const NTL::ZZX& f, const Progress& progress) {
    const auto routine = [](GEN given) { return ZX_disc(gel(given, 1)); };
    return callPari(progress, routine, f).integer;
}

NTL::ZZX radicalOf(const NTL::ZZX& f, const Progress& progress) {
    const auto routine = [](GEN given) { return ZX_radical(gel(given, 1)); };
    return callPari(progress, routine, f).polynomial();
}

std::vector<IntegerFactor> factorsOf(const NTL::ZZX& f, const Progress& progress) {
    const auto routine = [](GEN given) { return ZX_factor(gel(given, 1)); };
    const Value found = callPari(progress, routine, f);
    std::vector<IntegerFactor> factors;
    for (std::size_t i = 0; i < found[0].entries.size(); ++i)
        factors.push_back({found[0][i].polynomial(), found[1][i].small()});
    return factors;
}

std::vector<LocalFactor> localFactors(const NTL::ZZX& f, const ZZ& p, const Progress& progress) {
    const auto routine = [](GEN given) {
        GEN f = gel(given, 1);
        GEN p = gel(given, 2);
        // The constant term of a factor divides f(0), so one digit past the valuation of that shows its own.
        GEN factors = gel(factorpadic(f, p, Z_pval(constant_coeff(f), p) + 1), 1);
        for (long i = 1; i < lg(factors); ++i)
            gel(factors, i) = mkvec2s(degpol(gel(factors, i)), gvaluation(constant_coeff(gel(factors, i)), p));
        return factors;
    };
    const Value found = callPari(progress, routine, f, p);
    std::vector<LocalFactor> factors;
    factors.reserve(found.entries.size());
    for (const Value& factor : found.entries)
        factors.push_back({factor[0].small(), factor[1].small()});
    return factors;
}

} // namespace algebra
} // namespace frobscope
