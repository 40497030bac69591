#pragma once

#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/field_extension.h"
#include "core/drinfeld/minimal_model.h"
#include "core/groups/small_groups.h"

#include <map>

namespace frobscope::drinfeld {

/// The l-torsion at one good place, as power series in s = u - theta over a finite field that holds the torsion of the
/// reduction. Galois acts on a basis (v, w) by matrices from the right. Holds a Scope of that field while it lives.
class TorsionSeries {
public:
    using Series = NTL::zz_pEX;

    /// The sum of x^i y^j over the pairs (x, y) = (v, w) h, for h in a set of matrices.
    struct Monomial {
        long i = 0;
        long j = 0;
    };

    /// \pre Frobenius at the place has that order on the torsion, and F_l is small. The arguments must outlive it.
    TorsionSeries(const MinimalModel& model, const TorsionPrime& l, const SimpleExtension& torsionField,
                  const Place& place, long order, const Progress& progress);

    [[nodiscard]] groups::SmallGroups::Matrix frobenius() const { return frobenius_; }

    /// Whether the sums over two sets differ already at s = 0.
    [[nodiscard]] bool differ(const Monomial& monomial, const groups::SmallGroups::Group& first,
                              const groups::SmallGroups::Group& second);

    /// The power of Delta that makes every such sum integral over F_q[u], and a bound on its degree then.
    [[nodiscard]] long powerOfDelta(const Monomial& monomial) const;
    [[nodiscard]] long degreeBound(const Monomial& monomial) const;

    /// The polynomial over F_q within that bound which the sum, times that power, equals to `precision` terms.
    [[nodiscard]] std::optional<FqPolynomial> polynomialValue(const Monomial& monomial,
                                                              const groups::SmallGroups::Group& set, long precision);

private:
    /// Each vector is a multiple by F_q of the first one of its line. weights[a][b] gathers the factors of two lines.
    using Weights = std::vector<std::vector<int>>;

    void addWeights(Weights& weights, const Monomial& monomial, const groups::SmallGroups::Group& set,
                    bool negated) const;
    [[nodiscard]] Series expanded(const FqPolynomial& f) const;
    [[nodiscard]] Series act(const FqPolynomial& a, const Series& x, long precision) const;
    void findBasis();
    void findLines();
    /// Of the vector x v + y w, numbered x + r y.
    [[nodiscard]] Series vectorAt(int number, long precision) const;
    void raisePrecision(long precision);

    const MinimalModel& model_;
    const TorsionPrime& l_;
    const SimpleExtension& torsionField_;
    const groups::SmallGroups& groups_;
    const Progress& progress_;
    long q_;
    FieldExtension constants_;
    FiniteField::Scope scope_;
    NTL::zz_pE theta_;
    Series g_;
    Series delta_;
    std::array<Series, 2> basis_;
    long precision_ = 1;
    groups::SmallGroups::Matrix frobenius_ = 0;
    std::map<int, NTL::zz_pE> scalars_;           ///< F_q, by its codes in F_l.
    std::vector<int> lines_;                      ///< The first vector of each.
    std::vector<std::pair<int, int>> positions_;  ///< For each vector its line and its factor.
    std::vector<std::vector<NTL::zz_pE>> powers_; ///< [i][line], at s = 0.
};

} // namespace frobscope::drinfeld
