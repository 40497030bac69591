#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/fields/subfield_coordinates.h"
#include "core/algebra/polynomials/polynomials.h"

namespace frobscope {
inline namespace algebra {

/// A field F_q inside a larger one that is given over F_p, so that NTL can compute in it.
class FieldExtension {
public:
    /// The larger field has the default modulus.
    FieldExtension(const FiniteField& base, long degree, const Progress& progress = Progress());

    [[nodiscard]] const FiniteField& base() const { return base_; }
    [[nodiscard]] const FiniteField& field() const { return field_; }
    [[nodiscard]] FieldElement embed(const FieldElement& element) const;
    [[nodiscard]] FqPolynomial embed(const FqPolynomial& f) const;

private:
    FiniteField base_;
    FiniteField field_;
    FieldElement generator_; ///< The image of that of the base.
};

/// F_q[x]/(modulus) as such a field.
class SimpleExtension : public FieldExtension {
public:
    /// \pre The modulus is monic and irreducible.
    SimpleExtension(const FiniteField& base, const FqPolynomial& modulus, const Progress& progress = Progress());

    /// The class of x.
    [[nodiscard]] const FieldElement& root() const { return root_; }
    [[nodiscard]] FieldElement valueOf(const FqPolynomial& f) const;
    /// The polynomial of degree below that of the modulus that has this value.
    [[nodiscard]] FqPolynomial polynomialOf(const FieldElement& element) const;
    /// For each coefficient of f.
    [[nodiscard]] BivariatePolynomial polynomialsOf(const FqPolynomial& f) const;

private:
    FieldElement root_;
    SubfieldCoordinates<NTL::ZZ_pE> coordinates_; ///< On the powers of the root.
};

} // namespace algebra
} // namespace frobscope
