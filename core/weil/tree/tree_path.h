#pragma once

#include "core/base/progress.h"
#include "core/weil/tree/double_double.h"
#include "core/weil/tree/rolle.h"
#include "core/weil/tree/toeplitz.h"

#include <NTL/RR.h>
#include <NTL/ZZX.h>
#include <optional>

namespace frobscope::weil {

/// Real Weil polynomials h = x^g + b_1 x^(g-1) + ... of one degree.
struct WeilFamily {
    ZZ q;
    long genus = 0;
    bool places = false; ///< Only those with a_1, ..., a_g >= 0.
    /// If h is to be multiplied by a fixed factor before places are counted: the traces of that, for n = 1, ..., g.
    std::vector<ZZ> fixedTraces = {};
};

/// One path down the tree of coefficients, with all that is known along it. It works in y = x - shift, where the
/// shift is near the mean root; there the coefficients c_k are small, and each is b_k plus terms in the earlier ones.
class TreePath {
public:
    TreePath(const WeilFamily& family, const ZZ& b1, const Progress& progress);

    /// The values of c_k that may lead on; for k = g, exactly those that give a member of the family. Given a range,
    /// it keeps within that. \pre c_1, ..., c_(k-1) are chosen.
    const IntegerRange& open(long k, const std::optional<IntegerRange>& within);
    /// \pre c is in the range that open(k) gave.
    void choose(long k, const ZZ& c);
    /// b_k - c_k. \pre c_1, ..., c_(k-1) are chosen.
    [[nodiscard]] ZZ offset(long k) const;

private:
    enum class Standing {
        Simple,   ///< D_k has k distinct roots in the interval.
        Doubtful, ///< Floating point could not tell.
        Pinned,   ///< It has a repeated root, which all later D_k must keep. So there is at most one way on.
    };
    struct Level : RolleLevel {
        Standing standing = Standing::Simple;
        NTL::ZZX pin;        ///< The minimal polynomial of the repeated roots.
        bool longer = false; ///< Doubles did not suffice here.
        ZZ powerSum;         ///< Of the roots in y.
        ZZ openPowerSum;     ///< The same if c_k were 0.
        ZZ openTrace;        ///< The k-th trace if c_k were 0.
        ZZ openPlaces;       ///< k a_k if c_k were 0.
        ZZ weightedPlaces;   ///< k a_k.
    };

    void lookAhead(long k);
    void followPin(long k);
    void narrow(long k);
    /// Decides a doubtful level exactly, and says whether it leads on.
    bool settle(long k);
    void confirmLeaves();
    [[nodiscard]] bool isLeaf(const ZZ& c);
    [[nodiscard]] NTL::ZZX derivative(long k) const;
    [[nodiscard]] bool hasRootsInside(const NTL::ZZX& f) const;

    const WeilFamily& family_;
    const Progress& progress_;
    long g_;
    ZZ shift_;
    std::vector<std::vector<ZZ>> binomials_;  ///< [k][i] is binom(g - i, k - i).
    std::vector<std::vector<ZZ>> traceForms_; ///< [k] writes the k-th trace in the power sums.
    std::vector<ZZ> countOfNothing_;          ///< q^k + 1 less the fixed trace.
    std::vector<double> scales_;              ///< q^(k/2).
    std::vector<ZZ> largest_;                 ///< Bounds |c_k|.
    std::vector<ZZ> c_;
    std::vector<Level> levels_;
    ToeplitzBounds toeplitz_;
    Rolle<double> quick_;
    std::optional<Rolle<DoubleDouble>> longer_;
    ZZ scratch_;
};

} // namespace frobscope::weil
