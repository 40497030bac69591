#pragma once

#include "core/algebra/residues/residue_field.h"
#include "core/drinfeld/drinfeld_module.h"

namespace frobscope::drinfeld {

/// The largest monic factor over F_q of the polynomial whose roots are the ratios of those of g and f. Its roots are
/// the ratios that are roots of unity. \pre Each is monic, and its roots have one size at infinity and are not 0, as
/// for a power of Frobenius.
FqPolynomial constantRatios(const ResidueContext& context, const PolynomialOverA& f, const PolynomialOverA& g);

} // namespace frobscope::drinfeld
