#pragma once

#include "core/bounds/arguments/judge.h"
#include "core/bounds/classical_bounds.h"

#include <functional>

// core/bounds proves upper bounds on N_q(g), the most points on a curve of genus g over F_q. The method is that of
// Köhnlein 2003, after Serre and Lauter, with further arguments by Howe, Lauter and others.
//
// A *candidate* for N is a real Weil polynomial of degree g whose numbers of places are a_1 = N and a_2, ..., a_g >= 0.
// pointBound() starts at the least of the ClassicalBounds, and lowers N while the Judge removes every candidate.
//
//   classical_bounds.h  the formulas of Weil, Serre, Ihara and Oesterlé
//   factor_tables.h     all candidates near Serre's bound, as products of tabulated factors; further down, the tree of
//                       core/weil lists them
//   arguments/          the Judge, with one member for each reason why no curve has a polynomial
//   knapsack.h          a quick hunt for one survivor, which ends the descent; it is guided by simplex.h
//   bound_table.h       pointBound() for many fields and genera
//
// Only a complete list from the tables or the tree lowers N. The classical bounds and the arguments are decided in
// integers, so the tree holds the only floating point that a bound rests on. That of the knapsack proposes polynomials;
// pointBound() checks a survivor exactly, and a miss proves nothing.
namespace frobscope::bounds {

struct BoundRequest {
    PrimePower q;
    long genus = 0;
    Criteria criteria = Criteria::All;
    std::optional<double> budget = {}; ///< In seconds.
    long mostCandidates = 1000;        ///< To keep for each N.

    [[nodiscard]] long size() const { return NTL::conv<long>(NTL::power(q.prime, q.exponent)); }
};

/// The candidates for one number of points.
struct Examination {
    long points = 0;
    long count = 0;
    long survivors = 0;
    std::vector<Candidate> candidates = {}; ///< The first few, by their coefficients.
    std::map<Argument, long> removed = {};
    bool finished = false;
    bool byTables = false; ///< The tables of small defect gave them, not the tree.
};

struct PointBound {
    BoundRequest request;
    ClassicalBounds classical;
    long upper = 0;
    std::vector<Examination> eliminated = {}; ///< From the least classical bound down to upper + 1.
    /// A survivor at `upper`, which shows that the criteria can do no better. Empty if the search is unfinished.
    std::optional<Candidate> witness = {};
};

// Each shows what it has so far now and then, and returns that if the budget is spent.

Examination examine(const BoundRequest& request, long points, Progress& progress,
                    const std::function<void(const Examination&)>& show = {});
PointBound pointBound(const BoundRequest& request, Progress& progress,
                      const std::function<void(const PointBound&)>& show = {});

} // namespace frobscope::bounds
