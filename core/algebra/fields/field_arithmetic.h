#pragma once

#include "core/algebra/polynomials/polynomials.h"

#include <concepts>

namespace frobscope {
inline namespace algebra {

/// A finite field as an object that computes on bare elements, for loops where a call or a modulus look-up for each
/// operation would cost more than the operation. load() reads a plain value, and inverse() needs x != 0.
///
/// The models are WordField, ZechField, NtlField and the coefficients of residues/residue_scalars.h. An algorithm that
/// asks more of its field refines this concept beside its own code.
template <class K>
concept FieldArithmetic = requires(const K& k, const typename K::Element& x, const FieldElement& plain) {
    { k.load(plain) } -> std::same_as<typename K::Element>;
    { k.zero() } -> std::convertible_to<typename K::Element>;
    { k.one() } -> std::convertible_to<typename K::Element>;
    { k.isZero(x) } -> std::same_as<bool>;
    { k.add(x, x) } -> std::same_as<typename K::Element>;
    { k.subtract(x, x) } -> std::same_as<typename K::Element>;
    { k.multiply(x, x) } -> std::same_as<typename K::Element>;
    { k.inverse(x) } -> std::same_as<typename K::Element>;
};

} // namespace algebra
} // namespace frobscope
