#pragma once

#include "core/curves/curve_model.h"

namespace frobscope::zeta {

/// A plane equation over Q, and its reductions.
class RationalCurve {
public:
    /// y^m = f(x), with f squarefree.
    struct Cover {
        long m = 2;
        NTL::ZZX f;
    };

    /// The coefficients of 1, y, y^2, ..., which have no common factor.
    /// \throws InvalidInput if the curve is geometrically reducible or of genus 0.
    RationalCurve(std::vector<NTL::ZZX> equation, const Progress& progress);

    [[nodiscard]] const std::vector<NTL::ZZX>& equation() const { return equation_; }
    [[nodiscard]] long genus() const { return genus_; }
    /// Empty if the genus is proved. Else it is that of some reductions, and this bounds the chance that it is larger.
    [[nodiscard]] const std::optional<double>& errorBound() const { return errorBound_; }

    [[nodiscard]] const std::optional<Cover>& cover() const { return cover_; }
    /// Whether there is a cover, the prime is good, and the cover reduces to a model of the reduction.
    [[nodiscard]] bool coverReducesAt(long p) const { return cover_ && exceptional_ % p != 0; }
    /// \pre coverReducesAt(p)
    [[nodiscard]] curves::SuperellipticCurve coverModulo(long p) const;

    /// Empty unless the prime is good: the equation stays geometrically irreducible of the same genus.
    [[nodiscard]] std::optional<curves::CurveModel> reduction(long p, const Progress& progress) const;

private:
    void findCover(std::vector<NTL::ZZX> rows, const Progress& progress);
    [[nodiscard]] BivariatePolynomial equationModulo(long p) const;
    [[nodiscard]] std::optional<curves::CurveModel> modelModulo(long p, const Progress& progress) const;

    std::vector<NTL::ZZX> equation_;
    long genus_ = -1;
    std::optional<double> errorBound_;
    std::optional<Cover> cover_;
    ZZ exceptional_;
};

} // namespace frobscope::zeta
