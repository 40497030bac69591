#include "core/algebra/linear/polynomial_matrix.h"

#include "core/base/errors.h"

namespace frobscope {
inline namespace algebra {

template <FieldType F>
PolyVector<F> PolynomialMatrices<F>::unit(std::size_t size, std::size_t position) {
    Vector row(size);
    NTL::set(row[position]);
    return row;
}

// Bareiss: each entry is a minor, so the divisions are exact.
template <FieldType F>
Poly<F> PolynomialMatrices<F>::determinant(Matrix matrix, const Progress& progress) {
    const std::size_t size = matrix.size();
    Poly<F> previous(NTL::INIT_MONO, 0);
    bool negated = false;
    for (std::size_t k = 0; k < size; ++k) {
        std::size_t pivot = k;
        while (pivot < size && NTL::IsZero(matrix[pivot][k]) != 0)
            ++pivot;
        if (pivot == size)
            return {};
        negated = negated != (pivot != k);
        matrix[k].swap(matrix[pivot]);
        for (std::size_t i = k + 1; i < size; ++i)
            for (std::size_t j = k + 1; j < size; ++j) {
                progress.poll();
                matrix[i][j] = (matrix[i][j] * matrix[k][k] - matrix[i][k] * matrix[k][j]) / previous;
            }
        previous = matrix[k][k];
    }
    return negated ? -previous : previous;
}

template <FieldType F>
PolyMatrix<F> PolynomialMatrices<F>::relationsModulo(const Matrix& rows, const Poly<F>& prime,
                                                     const std::vector<long>& sequence, const Progress& progress) {
    const std::size_t width = rows.front().size();
    std::vector<std::pair<std::size_t, Vector>> pivots; // each row is followed by the combination that it is
    Matrix relations(rows.size());
    for (const long i : sequence) {
        Vector row = rows[i];
        row.resize(width + rows.size());
        NTL::set(row[width + i]);
        for (const auto& [column, pivot] : pivots) {
            progress.poll();
            addMultiple(row, pivot, -row[column] % prime);
        }
        row = reducedModulo(std::move(row), prime);
        std::size_t column = 0;
        while (column < width && NTL::IsZero(row[column]) != 0)
            ++column;
        if (column == width)
            relations[i].assign(row.begin() + width, row.end());
        else
            pivots.emplace_back(column, reducedModulo(scaled(row, NTL::InvMod(row[column], prime)), prime));
    }
    return relations;
}

template <FieldType F>
NTL::Mat<F> PolynomialMatrices<F>::constantRelations(const Matrix& rows) {
    std::vector<long> starts{0};
    for (std::size_t j = 0; j < rows.front().size(); ++j) {
        long degree = 0;
        for (const Vector& row : rows)
            degree = std::max(degree, NTL::deg(row[j]));
        starts.push_back(starts.back() + degree + 1);
    }
    NTL::Mat<F> flat(NTL::INIT_SIZE, std::ssize(rows), starts.back());
    for (long i = 0; i < flat.NumRows(); ++i)
        for (std::size_t j = 0; j < rows[i].size(); ++j)
            for (long k = 0; k <= NTL::deg(rows[i][j]); ++k)
                flat[i][starts[j] + k] = rows[i][j][k];
    NTL::Mat<F> relations;
    NTL::kernel(relations, flat);
    return relations;
}

// Mulders and Storjohann: of two rows that have their highest degree in the same column, one reduces the other.
template <FieldType F>
std::vector<long> PolynomialMatrices<F>::reduceRows(Matrix& rows, long columns, const Progress& progress) {
    std::vector<long> owners(columns, -1);
    std::vector<long> degrees(rows.size());
    for (long next = 0; next < std::ssize(rows); ++next)
        for (long i = next; i >= 0;) {
            progress.poll();
            long column = 0;
            for (long j = 1; j < columns; ++j)
                column = NTL::deg(rows[i][j]) >= NTL::deg(rows[i][column]) ? j : column;
            degrees[i] = NTL::deg(rows[i][column]);
            ensure(degrees[i] >= 0, "the rows of a lattice are independent");
            long& owner = owners[column];
            if (owner < 0 || degrees[owner] > degrees[i])
                std::swap(owner, i);
            if (i >= 0)
                addMultiple(rows[i], rows[owner], -(rows[i][column] / rows[owner][column]));
        }
    return degrees;
}

template <FieldType F>
PolyMatrix<F> PolynomialMatrices<F>::triangularInverse(const Matrix& matrix, const Poly<F>& multiple) {
    Matrix inverse(matrix.size(), Vector(matrix.size()));
    for (std::size_t i = 0; i < matrix.size(); ++i) {
        inverse[i][i] = multiple;
        for (std::size_t j = 0; j < i; ++j)
            addMultiple(inverse[i], inverse[j], -matrix[i][j]);
        if (NTL::IsOne(matrix[i][i]) == 0)
            for (Poly<F>& entry : inverse[i])
                entry /= matrix[i][i];
    }
    return inverse;
}

template struct PolynomialMatrices<NTL::zz_p>;
template struct PolynomialMatrices<NTL::zz_pE>;
template struct PolynomialMatrices<NTL::ZZ_pE>;

} // namespace algebra
} // namespace frobscope
