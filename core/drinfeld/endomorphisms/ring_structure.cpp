#include "core/drinfeld/endomorphisms/ring_structure.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/curves/function_fields/order.h"

#include <numeric>

namespace frobscope::drinfeld {

using namespace curves;

namespace {

template <FieldType F>
PolyVector<F> loadAll(const Coordinates& element) {
    PolyVector<F> loaded;
    for (const FqPolynomial& c : element)
        loaded.push_back(load<F>(c));
    return loaded;
}

template <class P>
std::vector<FqPolynomial> storeAll(const std::vector<P>& element) {
    std::vector<FqPolynomial> stored;
    stored.reserve(element.size());
    for (const P& c : element)
        stored.push_back(store(c));
    return stored;
}

/// Calls body(order), with the fastest arithmetic. \pre p < 2^60
template <class Body>
auto withOrder(const FiniteField& field, const RingTable& ring, const Body& body) {
    const auto call = [&]<class F>(std::type_identity<F>) {
        std::vector<PolyMatrix<F>> products(ring.rank());
        for (long i = 0; i < ring.rank(); ++i)
            for (const Coordinates& product : ring.products[i])
                products[i].push_back(loadAll<F>(product));
        return body(Order<F>(std::move(products)));
    };
    const FiniteField::Scope scope(field);
    return field.degree() == 1 ? call(std::type_identity<NTL::zz_p>()) : call(std::type_identity<NTL::zz_pE>());
}

/// Linear algebra over F_q(T), without fractions.
template <FieldType F>
class Span {
public:
    explicit Span(const Progress& progress) : progress_(progress) {}

    /// Keeps an independent row and returns nothing. Else returns the primitive relation between the kept rows and
    /// this one, whose own coefficient is monic and comes last.
    PolyVector<F> insert(PolyVector<F> row) {
        const std::size_t width = row.size();
        row.resize(width + pivots_.size() + 1);
        NTL::set(row.back());
        for (const auto& [column, pivot] : pivots_) {
            if (NTL::IsZero(row[column]) != 0)
                continue;
            progress_.poll();
            const Poly<F> factor = -row[column];
            row = scaled(std::move(row), pivot[column]);
            addMultiple(row, pivot, factor);
            Poly<F> content = row.back();
            for (std::size_t i = 0; i < row.size() && NTL::deg(content) > 0; ++i)
                content = NTL::GCD(content, row[i]);
            NTL::MakeMonic(content);
            content *= NTL::LeadCoeff(row.back());
            for (Poly<F>& entry : row)
                entry /= content;
        }
        for (std::size_t column = 0; column < width; ++column)
            if (NTL::IsZero(row[column]) == 0) {
                pivots_.emplace_back(column, std::move(row));
                return {};
            }
        return {row.begin() + width, row.end()};
    }

    /// Inserts 1, x, x^2, ... and returns their relation.
    PolyVector<F> insertPowers(const Order<F>& order, const PolyVector<F>& x) {
        const PolyMatrix<F> byX = order.multiplicationBy(x);
        for (PolyVector<F> power = order.one();; power = times(power, byX))
            if (PolyVector<F> relation = insert(power); !relation.empty())
                return relation;
    }

private:
    const Progress& progress_;
    std::vector<std::pair<std::size_t, PolyVector<F>>> pivots_;
};

template <FieldType F>
FqPolynomial monicDeterminant(PolyMatrix<F> matrix, const Progress& progress) {
    Poly<F> determinant = PolynomialMatrices<F>::determinant(std::move(matrix), progress);
    NTL::MakeMonic(determinant);
    return store(determinant);
}

/// A multiple of the square of each prime at which an inseparable ring is not maximal. The plane curve m(T, X) = 0 of
/// the primitive element has dm/dX = 0, so it is singular only where dm/dT vanishes; this is the norm of that, squared.
template <FieldType F>
FqPolynomial singularPrimes(const Order<F>& order, const PrimitiveElement& x, const Progress& progress) {
    const PolyMatrix<F> byX = order.multiplicationBy(loadAll<F>(x.element));
    PolyVector<F> value(order.rank());
    for (auto c = x.minimalPolynomial.rbegin(); c != x.minimalPolynomial.rend(); ++c) {
        value = times(value, byX);
        value[0] += NTL::diff(load<F>(*c));
    }
    return store(NTL::sqr(load<F>(monicDeterminant<F>(order.multiplicationBy(value), progress))));
}

/// The number of independent elements of degree 0 in the lattice `basis` / `denominator`. In the maximal order these
/// are the constants. Putting X^r for T, and weighting b_j by X^degrees[j], turns the degree in tau into that of a row.
template <FieldType F>
long constantDegreeOf(const RingTable& ring, PolyMatrix<F> basis, const Poly<F>& denominator,
                      const Progress& progress) {
    for (PolyVector<F>& row : basis)
        for (long j = 0; j < ring.rank(); ++j) {
            Poly<F> weighted;
            for (long k = NTL::deg(row[j]); k >= 0; --k)
                NTL::SetCoeff(weighted, k * ring.moduleRank + ring.degrees[j], row[j][k]);
            row[j] = weighted;
        }
    return std::ranges::count(PolynomialMatrices<F>::reduceRows(basis, ring.rank(), progress),
                              ring.moduleRank * NTL::deg(denominator));
}

/// The position of the leading term: the last of greatest degree.
template <class P>
long leadingPosition(const RingTable& ring, const std::vector<P>& element) {
    long position = -1;
    long greatest = -1;
    for (long j = 0; j < ring.rank(); ++j)
        if (const long degree = ring.moduleRank * NTL::deg(element[j]) + ring.degrees[j];
            NTL::IsZero(element[j]) == 0 && degree >= greatest) {
            greatest = degree;
            position = j;
        }
    return position;
}

} // namespace

bool RingTable::isCommutative() const {
    for (long i = 0; i < rank(); ++i)
        for (long j = 0; j < i; ++j)
            if (products[i][j] != products[j][i])
                return false;
    return true;
}

Coordinates RingTable::basisElement(long i) const {
    return products[0][i];
}

long RingTable::degreeOf(const Coordinates& element) const {
    long degree = -1;
    for (long j = 0; j < rank(); ++j)
        degree = element[j].isZero() ? degree : std::max(degree, moduleRank * element[j].degree() + degrees[j]);
    return degree;
}

PolynomialOverA minimalPolynomial(const FiniteField& field, const RingTable& ring, const Coordinates& element,
                                  const Progress& progress) {
    return withOrder(field, ring, [&]<class F>(const Order<F>& order) {
        return storeAll(Span<F>(progress).insertPowers(order, loadAll<F>(element)));
    });
}

std::optional<PrimitiveElement> primitiveElement(const FiniteField& field, const RingTable& ring,
                                                 const Progress& progress) {
    constexpr long randomAttempts = 60;
    const long n = ring.rank();
    return withOrder(field, ring, [&]<class F>(const Order<F>& order) -> std::optional<PrimitiveElement> {
        Random random(0);
        for (long attempt = std::min(1L, n - 1); attempt < n + randomAttempts; ++attempt) {
            PolyVector<F> x = PolynomialMatrices<F>::unit(n, attempt % n);
            for (long j = 1; j < n && attempt >= n; ++j)
                for (long k = 0; k <= (attempt - n) / 15; ++k)
                    NTL::SetCoeff(x[j], k, randomElement<F>(random));
            Span<F> powers(progress);
            PrimitiveElement found{storeAll(x), storeAll(powers.insertPowers(order, x)), {}, {}, n};
            if (std::ssize(found.minimalPolynomial) <= n)
                continue;
            for (long i = 0; i < n; ++i) {
                PolyVector<F> relation = powers.insert(PolynomialMatrices<F>::unit(n, i));
                found.denominators.push_back(store(-relation.back()));
                relation.pop_back();
                found.numerators.push_back(storeAll(relation));
                if (!found.minimalPolynomial[i].isZero())
                    found.inseparableDegree = std::gcd(found.inseparableDegree, i);
            }
            // It is the largest power of p that divides every exponent of the minimal polynomial.
            found.inseparableDegree = NTL::conv<long>(
                NTL::power(field.characteristic(), valuation(ZZ(found.inseparableDegree), field.characteristic())));
            return found;
        }
        return std::nullopt;
    });
}

FqPolynomial discriminant(const FiniteField& field, const RingTable& ring, const std::vector<FqPolynomial>& traces,
                          const Progress& progress) {
    return withOrder(field, ring, [&]<class F>(const Order<F>& order) {
        PolyMatrix<F> form = order.traceForm();
        if (!traces.empty()) {
            const PolyMatrix<F> column = transposed(PolyMatrix<F>{loadAll<F>(traces)});
            for (long i = 0; i < ring.rank(); ++i)
                for (long j = 0; j < ring.rank(); ++j)
                    form[i][j] = times(order.products()[i][j], column)[0];
        }
        return monicDeterminant<F>(std::move(form), progress);
    });
}

OrderInvariants orderInvariants(const FiniteField& field, const RingTable& ring, const Progress& progress) {
    return withOrder(field, ring, [&]<class F>(Order<F> order) {
        const long n = ring.rank();
        OrderInvariants found;
        // The square of the index divides the discriminant.
        FqPolynomial suspects = monicDeterminant<F>(order.traceForm(), progress);
        if (suspects.isZero()) {
            const PrimitiveElement x = primitiveElement(field, ring, progress).value();
            found.inseparableDegree = x.inseparableDegree;
            suspects = singularPrimes(order, x, progress);
        }
        PolyMatrix<F> basis; // of the maximal order, times `conductor`
        for (long i = 0; i < n; ++i)
            basis.push_back(PolynomialMatrices<F>::unit(n, i));
        Poly<F> conductor(NTL::INIT_MONO, 0);
        Poly<F> index = conductor;
        for (const PolynomialFactor& factor : factorise(field, suspects, progress))
            for (const Poly<F> prime = load<F>(factor.prime); factor.multiplicity > 1;) {
                const auto larger = order.enlarge(prime, order.naturalSequence(), progress);
                if (larger.dimension() == 0)
                    break;
                PolyMatrix<F> next;
                for (long i = 0; i < n; ++i)
                    next.push_back(times(larger.basisElement(i), basis));
                basis = std::move(next);
                conductor *= prime;
                index *= NTL::power(prime, larger.dimension());
            }
        found.constantDegree = constantDegreeOf<F>(ring, basis, conductor, progress);
        Poly<F> content = conductor;
        for (const PolyVector<F>& row : basis)
            for (const Poly<F>& entry : row)
                content = NTL::GCD(content, entry);
        // By Riemann and Roch. For large N, the elements of degree up to r N have the dimension n N + c (1 - genus)
        // over F_q in the maximal order, where c is the degree of the constants. In the ring each b_i gives N + 1 -
        // ceil(degrees[i]/r) of them, and the maximal order has deg(index) more.
        long euler = NTL::deg(index);
        for (const long degree : ring.degrees)
            euler += 1 - (degree + ring.moduleRank - 1) / ring.moduleRank;
        ensure(found.constantDegree > 0 && euler % found.constantDegree == 0 && euler <= found.constantDegree,
               "the genus is a natural number");
        found.genus = 1 - euler / found.constantDegree;
        found.index = store(index);
        found.conductor = store(conductor / content);
        return found;
    });
}

FqPolynomial indexOfPowers(const FiniteField& field, const RingTable& ring, const Coordinates& element,
                           const Progress& progress) {
    return withOrder(field, ring, [&]<class F>(const Order<F>& order) {
        PolyMatrix<F> powers{order.one()};
        while (std::ssize(powers) < ring.rank())
            powers.push_back(order.multiply(powers.back(), loadAll<F>(element)));
        return monicDeterminant<F>(std::move(powers), progress);
    });
}

long generatedRank(const FiniteField& field, const RingTable& ring, const std::vector<Coordinates>& elements,
                   const Progress& progress) {
    return withOrder(field, ring, [&]<class F>(const Order<F>& order) {
        Span<F> span(progress);
        PolyMatrix<F> basis{order.one()};
        span.insert(basis[0]);
        for (std::size_t i = 0; i < basis.size(); ++i)
            for (const Coordinates& element : elements)
                if (PolyVector<F> product = order.multiply(basis[i], loadAll<F>(element)); span.insert(product).empty())
                    basis.push_back(std::move(product));
        return std::ssize(basis);
    });
}

RingTable subring(const FiniteField& field, const RingTable& ring, const std::vector<Coordinates>& basis,
                  const Progress& progress) {
    return withOrder(field, ring, [&]<class F>(const Order<F>& order) {
        RingTable table{ring.moduleRank, {}, {}};
        PolyMatrix<F> rows;
        std::vector<long> owners(ring.rank(), -1);
        for (const Coordinates& element : basis) {
            owners[leadingPosition(ring, rows.emplace_back(loadAll<F>(element)))] = table.rank();
            table.degrees.push_back(ring.degreeOf(element));
        }
        for (const PolyVector<F>& left : rows) {
            table.products.emplace_back();
            for (const PolyVector<F>& right : rows) {
                PolyVector<F> rest = order.multiply(left, right);
                PolyVector<F> coordinates(rows.size());
                for (long j = leadingPosition(ring, rest); j >= 0; j = leadingPosition(ring, rest)) {
                    progress.poll();
                    ensure(owners[j] >= 0 && NTL::deg(rest[j]) >= NTL::deg(rows[owners[j]][j]),
                           "the rational endomorphisms form a ring");
                    const Poly<F> quotient = rest[j] / rows[owners[j]][j];
                    coordinates[owners[j]] += quotient;
                    addMultiple(rest, rows[owners[j]], -quotient);
                }
                table.products.back().push_back(storeAll(coordinates));
            }
        }
        return table;
    });
}

} // namespace frobscope::drinfeld
