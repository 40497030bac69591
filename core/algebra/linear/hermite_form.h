#pragma once

#include "core/algebra/linear/polynomial_matrix.h"

namespace frobscope {
inline namespace algebra {

/// The lattice over k[x] that some rows generate together with all multiples of a polynomial, the modulus.
/// P is k[x] for any field k, with NTL's operators and its deg, IsZero, MakeMonic, mul, divide and XGCD. P() is 0.
template <class P>
class HermiteForm {
public:
    using Row = std::vector<P>;

    /// With the modulus 0, the lattice starts as 0.
    HermiteForm(std::size_t size, const P& modulus);

    void insert(Row row);
    [[nodiscard]] bool hasFullRank() const;
    /// Of the determinant. \pre Here and below, the rank is full. It always is if the modulus is not 0.
    [[nodiscard]] long degree() const;
    /// The unique basis that is lower triangular with a monic diagonal, and reduced below it.
    [[nodiscard]] std::vector<Row> basis() &&;

private:
    P modulus_;
    Row diagonal_;
    std::vector<Row> tails_; ///< Row i of the basis, before the diagonal.
};

template <class P>
HermiteForm<P>::HermiteForm(std::size_t size, const P& modulus) : modulus_(modulus) {
    MakeMonic(modulus_);
    diagonal_.assign(size, modulus_);
    for (std::size_t i = 0; i < size; ++i)
        tails_.emplace_back(i);
}

// Clears the row from its end. Where the diagonal entry d does not divide its entry e, and g = s d + t e is their gcd,
// the matrix (s, t; -e/g, d/g) of determinant 1 puts g on the diagonal and 0 in the row.
template <class P>
void HermiteForm<P>::insert(Row row) {
    P quotient;
    P common;
    P s;
    P t;
    for (std::size_t i = diagonal_.size(); i-- > 0;) {
        P entry = std::move(row.back());
        row.pop_back();
        if (IsZero(modulus_) == 0)
            entry %= modulus_;
        if (divide(quotient, entry, diagonal_[i]) != 0) {
            addMultiple(row, tails_[i], -quotient);
            continue;
        }
        XGCD(common, s, t, diagonal_[i], entry);
        quotient = -(entry / common);
        Row combined = scaled(tails_[i], s);
        addMultiple(combined, row, t);
        row = scaled(std::move(row), diagonal_[i] / common);
        addMultiple(row, tails_[i], quotient);
        tails_[i] = reducedModulo(std::move(combined), modulus_);
        diagonal_[i] = common;
    }
}

template <class P>
bool HermiteForm<P>::hasFullRank() const {
    return std::ranges::none_of(diagonal_, [](const P& entry) { return IsZero(entry) != 0; });
}

template <class P>
long HermiteForm<P>::degree() const {
    long sum = 0;
    for (const P& entry : diagonal_)
        sum += deg(entry);
    return sum;
}

template <class P>
std::vector<std::vector<P>> HermiteForm<P>::basis() && {
    std::vector<Row> rows = std::move(tails_);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i].resize(rows.size());
        rows[i][i] = std::move(diagonal_[i]);
        for (std::size_t j = i; j-- > 0;)
            if (deg(rows[i][j]) >= deg(rows[j][j]))
                addMultiple(rows[i], rows[j], -(rows[i][j] / rows[j][j]));
    }
    return rows;
}

extern template class HermiteForm<NTL::zz_pX>;
extern template class HermiteForm<NTL::zz_pEX>;
extern template class HermiteForm<NTL::ZZ_pEX>;

} // namespace algebra
} // namespace frobscope
