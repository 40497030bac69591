#pragma once

// What the estimates of time are made of. They choose methods and refuse jobs, and never enter an answer. Each is the
// seconds for the unit of work beside it, on one x86-64 core, and is good to a factor of a few. tests/bench/refit.py
// measures them anew and can rewrite the values here. A field has q = p^n elements, and a limb is 64 bits.
namespace frobscope::costs {

// Counting points: zeta/counting/counting.cpp
constexpr double countingStart = 5e-5;               ///< A count.
constexpr double zechEntry = 2e-8;                   ///< An entry of the Zech tables.
constexpr double smallZechOperation = 4e-9;          ///< A sum or product by tables, in a field below 2e5.
constexpr double middleZechOperation = 8e-9;         ///< The same below 3e6.
constexpr double largeZechOperation = 4e-8;          ///< The same in a larger field.
constexpr double primeOperation = 6e-9;              ///< The same without tables, in a prime field.
constexpr double extensionOperation = 2e-7;          ///< The same in an extension.
constexpr double extensionOperationPerDegree = 3e-8; ///< And for each degree of that.

// Kedlaya's algorithm: zeta/padic/kedlaya.cpp. Fitted with p from 2 to 50021, n up to 97 and g up to 40
constexpr double kedlayaStart = 2e-4;       ///< A run.
constexpr double kedlayaSeriesLimb = 1e-6;  ///< A limb of a series, in each long product.
constexpr double kedlayaStep = 2e-6;        ///< A step that lowers a pole.
constexpr double kedlayaWordProduct = 1e-9; ///< A product of one-limb coefficients, of which two entries take n^2.
constexpr double kedlayaLongProduct = 8e-9; ///< A product of longer entries, for each (limbs of an entry)^1.6.

// The same in characteristic 2: zeta/padic/binary_kedlaya.cpp
constexpr double binaryKedlayaStart = 1e-3;         ///< A run.
constexpr double binaryKedlayaCoefficient = 2e-6;   ///< A coefficient of the image of a basis element.
constexpr double binaryKedlayaLimb = 6e-7;          ///< A limb of such a coefficient.
constexpr double binaryKedlayaLimbPerDegree = 2e-8; ///< And for each degree of the curve.

// Long products of matrices: zeta/padic/interval_products.cpp and harvey.cpp
constexpr double intervalStart = 1e-4;        ///< A run.
constexpr double intervalProduct = 1e-7;      ///< A product of two matrices.
constexpr double intervalEntryLimb = 5e-9;    ///< A limb of an entry of that product.
constexpr double intervalLimbProduct = 6e-10; ///< A product of two limbs within it.
constexpr double intervalShiftedValue = 3e-8; ///< An extrapolated value of a coefficient, for each limbs^1.4.
constexpr double harveyStep = 3e-6;           ///< A step that is taken by itself.
constexpr double harveyStepEntry = 2e-8;      ///< An entry in that step, for each limbs^1.4.

// The Cartier matrix from powers of polynomials: zeta/padic/cartier_matrix.cpp
constexpr double cartierStart = 1e-5;              ///< A matrix.
constexpr double cartierEntry = 1e-7;              ///< An entry.
constexpr double cartierKummerCoefficient = 6e-8;  ///< A coefficient over F_p of a power of f, for y^m = f.
constexpr double cartierGeneralCoefficient = 5e-8; ///< The same for any curve, for each (degree in y)^3.

// The trace formula: zeta/padic/trace_formula.cpp
constexpr double traceStart = 1e-3;        ///< A run.
constexpr double tracePowerLimb = 8e-8;    ///< A limb of a power of the equation.
constexpr double traceEntry = 2e-7;        ///< An entry of a matrix.
constexpr double traceLimbProduct = 6e-10; ///< A product of two limbs, within a product of matrices.

// Elliptic curves: zeta/search/elliptic_search.cpp and trace_clues.cpp
constexpr double ellipticWordStep = 1e-7;   ///< A baby or giant step, for a prime of one or two words.
constexpr double ellipticStepPerBit = 1e-8; ///< The same for a larger prime, for each of its bits.
constexpr double isogenyPowerWord = 2e-6;   ///< A word of a residue modulo the modular equation, for each bit of q.
constexpr double isogenySeriesWord = 1e-10; ///< A word of p, for each l^3 (l + 200) in the series for that equation.

// All primes up to a bound: zeta/statistics/sato_tate.cpp
constexpr double ellipticPrime = 2e-7; ///< A prime in genus 1, for each bound^(1/4).
constexpr double forestEntry = 2e-9;   ///< An entry of a step in the remainder forest, for each log2(bound)^2.

// Fields and Jacobians: curves/curve_model.cpp and curves/jacobians/jacobian.cpp
constexpr double primeProduct = 4e-9;             ///< A product in a prime field below 2^60.
constexpr double extensionProduct = 1e-7;         ///< A product in an extension of one.
constexpr double extensionProductLength = 1.5e-8; ///< And for each n^1.5.
constexpr double longProductLength = 1.5e-7;      ///< The same for a larger p, for each n^1.5 (2 + bits of p / 128).
constexpr double mumfordAddition = 2e-6;          ///< A sum of hyperelliptic classes, beside its products.
constexpr double idealAddition = 3e-6;            ///< The same on any other curve, for each (degree in y)^3.

// Torsion of Jacobians: correspondences/torsion/class_groups.cpp
constexpr double torsionProduct = 3e-7;       ///< A product in the field of the torsion.
constexpr double torsionProductLength = 2e-8; ///< And for each n^1.3.

// Drinfeld modules: drinfeld/frobenius.cpp and drinfeld/census/census.cpp
constexpr double binaryResidueProduct = 1e-9; ///< A product of residues over F_2, for each (words + 8)^2.
constexpr double primeResidueProduct = 2e-7;  ///< The same over a prime field below 2^60, for each degree of the place.
constexpr double generalResidueProduct = 1.5e-6; ///< The same over any field, for each word of a residue.
constexpr double censusModule = 1e-6;            ///< A module of a census.
constexpr double censusSievedPair = 1.5e-7;      ///< A module and a prime that the sieve covers.
constexpr double censusProvedPair = 1e-3;        ///< A module and any other prime.

} // namespace frobscope::costs
