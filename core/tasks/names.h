#pragma once

#include "core/report/name.h"

// Every name of a view, a figure or a kind of key. Documents, lessons and users' scripts hold these strings, so one
// that is released must go on working.
namespace frobscope::tasks {

namespace views {

// Curves
inline const report::ViewName weil("weil");
inline const report::ViewName points("points");
inline const report::ViewName steps("steps");
inline const report::ViewName isogenyClass("isogeny-class");
inline const report::ViewName family("family");
inline const report::ViewName across("across");
inline const report::ViewName primes("primes");

// Jacobians
inline const report::ViewName jacobianRing("jacobian-ring");
inline const report::ViewName generators("generators");
inline const report::ViewName calculator("calculator");

// Drinfeld modules
inline const report::ViewName subgroups("subgroups");
inline const report::ViewName switching("switching");
inline const report::ViewName statistics("statistics");
inline const report::ViewName places("places");
inline const report::ViewName frobenius("frobenius");
inline const report::ViewName endomorphisms("endomorphisms");
inline const report::ViewName ringSteps("ring-steps");
inline const report::ViewName isogeny("isogeny");
inline const report::ViewName allPrimes("all-primes");
inline const report::ViewName census("census");

// Point bounds
inline const report::ViewName bound("bound");
inline const report::ViewName proof("proof");
inline const report::ViewName candidates("candidates");
inline const report::ViewName byGenus("by-genus");
inline const report::ViewName boundTable("bound-table");
inline const report::ViewName weilPolynomials("weil-polynomials");

} // namespace views

namespace figures {

// Curves
inline const report::FigureName weilCircle("weil-circle");
inline const report::FigureName newtonPolygon("newton-polygon");
inline const report::FigureName pointCounts("point-counts");
inline const report::FigureName familyPoints("family-points");
inline const report::FigureName familyCircle("family-circle");
inline const report::FigureName newtonPolygons("newton-polygons");
inline const report::FigureName traces("traces");
inline const report::FigureName angles("angles");
inline const report::FigureName factorTypes("factor-types");
inline const report::FigureName primes("primes");

// Jacobians
inline const report::FigureName ringChain("ring-chain");
inline const report::FigureName decomposition("decomposition");
inline const report::FigureName ringLattice("ring-lattice");

// Drinfeld modules
inline const report::FigureName subgroups("subgroups");
inline const report::FigureName orbits("orbits");
inline const report::FigureName switchingGraph("switching-graph");
inline const report::FigureName classes("classes");
inline const report::FigureName traceDet("trace-det");
inline const report::FigureName orders("orders");
inline const report::FigureName convergence("convergence");
inline const report::FigureName rankBounds("rank-bounds");
inline const report::FigureName allPrimes("all-primes");
inline const report::FigureName placesNeeded("places-needed");
inline const report::FigureName exceptions("exceptions");

// Point bounds
inline const report::FigureName bounds("bounds");
inline const report::FigureName candidates("candidates");
inline const report::FigureName byGenus("by-genus");
inline const report::FigureName boundTable("bound-table");
inline const report::FigureName weilPolynomials("weil-polynomials");

} // namespace figures

namespace keys {

/// keys::place(12) is the key "place:12".
struct Kind {
    const char* prefix;

    report::Key operator()(std::string_view which) const {
        return report::Key(std::string(prefix).append(":").append(which));
    }
    report::Key operator()(std::integral auto number) const { return (*this)(std::to_string(number)); }
};

// Curves
constexpr Kind root{"root"};
constexpr Kind extension{"extension"};
constexpr Kind value{"value"};
constexpr Kind prime{"prime"};
constexpr Kind type{"type"};

// Jacobians and Drinfeld modules
constexpr Kind ring{"ring"};
constexpr Kind order{"order"};

// Drinfeld modules
constexpr Kind family{"family"};
constexpr Kind statement{"statement"};
constexpr Kind stage{"stage"};
constexpr Kind place{"place"};
constexpr Kind classType{"class"};
constexpr Kind tile{"tile"};
constexpr Kind torsionPrime{"l"};
constexpr Kind step{"step"};
constexpr Kind exception{"exception"};
inline const report::Key group("group");
inline const report::Key determinant("determinant");

// Point bounds
constexpr Kind points{"points"};
constexpr Kind candidate{"candidate"};
constexpr Kind cell{"cell"};
constexpr Kind polynomial{"polynomial"};

} // namespace keys

} // namespace frobscope::tasks
