#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/algebra/polynomials/polynomials.h"

#include <NTL/ZZ_pEX.h>
#include <NTL/lzz_pEX.h>
#include <cstdint>
#include <memory>
#include <variant>

// The fields F_q[x]/(P), with one interface for every q and degree. Each picks the arithmetic that suits its size, so
// an algorithm is written and compiled once. No FiniteField::Scope is needed, and threads may share const objects.
namespace frobscope {
inline namespace algebra {

class ResidueArithmetic;
class ResidueField;
class ZechField;

/// What all residue fields over one F_q share. It must outlive them, and `progress` must outlive it.
class ResidueContext {
public:
    /// Heavy work, such as thousands of fields, repays larger tables.
    enum class Workload { Light, Heavy };

    ResidueContext(FiniteField field, const Progress& progress, Workload workload = Workload::Light);
    ~ResidueContext();

    [[nodiscard]] const FiniteField& field() const { return field_; }
    [[nodiscard]] const Progress& progress() const { return progress_; }
    /// Null unless q is small and not prime.
    [[nodiscard]] const ZechField* tables() const { return tables_.get(); }
    /// F_q itself as a residue field over F_p. Null if q is prime.
    [[nodiscard]] const ResidueField* overPrimeField() const { return overPrimeField_.get(); }

private:
    FiniteField field_;
    const Progress& progress_;
    std::unique_ptr<const ZechField> tables_;
    std::unique_ptr<const ResidueContext> primeContext_;
    std::unique_ptr<const ResidueField> overPrimeField_;
};

/// The polynomial of degree below deg P that represents a residue, in the form that the arithmetic of its field uses.
struct ResidueValue {
    // Defined in the source file, so that not every user compiles ten cases of each.
    ResidueValue();
    ResidueValue(const ResidueValue& other);
    ResidueValue(ResidueValue&& other) noexcept;
    ResidueValue& operator=(const ResidueValue& other);
    ResidueValue& operator=(ResidueValue&& other) noexcept;
    ~ResidueValue();

    template <class Form>
    ResidueValue(std::in_place_t, Form value) : form(std::in_place_type<Form>, std::move(value)) {}

    std::variant<std::uint64_t, std::uint32_t, ZZ, // deg P = 1: a word modulo p, a Zech code, a long integer modulo p
                 std::vector<std::uint64_t>, std::vector<std::uint32_t>, std::vector<ZZ>, // deg P of those, or bits
                 std::vector<ResidueValue>,            // deg P elements of F_q, each a residue over F_p
                 NTL::zz_pX, NTL::zz_pEX, NTL::ZZ_pEX> // large degrees
        form;
};

/// An element of a ResidueField, which must outlive it. Operands must be of one field.
class Residue {
public:
    /// Of no field: it can only be assigned to.
    Residue() = default;

    [[nodiscard]] const ResidueField& field() const { return *field_; }
    /// The representative of degree below that of P.
    [[nodiscard]] FqPolynomial lift() const;
    [[nodiscard]] bool isZero() const;
    [[nodiscard]] bool isSquare() const;
    /// \throws InternalError for zero.
    [[nodiscard]] Residue inverse() const;
    /// The q-th power.
    [[nodiscard]] Residue frobenius() const;
    /// \pre exponent >= 0
    [[nodiscard]] Residue power(const ZZ& exponent) const;
    /// Down to F_q.
    [[nodiscard]] FieldElement norm() const;

    friend Residue operator+(const Residue& x, const Residue& y);
    friend Residue operator-(const Residue& x, const Residue& y);
    friend Residue operator*(const Residue& x, const Residue& y);
    friend Residue operator-(const Residue& x);
    friend bool operator==(const Residue& x, const Residue& y) { return (x - y).isZero(); }

private:
    friend class ResidueField;
    friend class TowerScalars;
    Residue(const ResidueField* field, ResidueValue&& value) : field_(field), value_(std::move(value)) {}
    [[nodiscard]] const ResidueArithmetic& arithmetic() const;

    const ResidueField* field_ = nullptr;
    ResidueValue value_;
};

class ResidueField {
public:
    /// \pre `modulus` is monic and irreducible.
    ResidueField(const ResidueContext& context, FqPolynomial modulus);
    ~ResidueField();

    [[nodiscard]] const ResidueContext& context() const { return context_; }
    [[nodiscard]] const FqPolynomial& modulus() const { return modulus_; }
    /// Over F_q.
    [[nodiscard]] long degree() const { return modulus_.degree(); }
    [[nodiscard]] const ZZ& characteristic() const { return context_.field().characteristic(); }
    [[nodiscard]] ZZ size() const;
    /// \throws Cancelled, Timeout
    void poll() const { context_.progress().poll(); }

    [[nodiscard]] Residue reduce(const FqPolynomial& f) const;
    [[nodiscard]] Residue constant(const FieldElement& c) const;
    [[nodiscard]] Residue integer(long n) const;
    [[nodiscard]] const Residue& zero() const { return zero_; }
    [[nodiscard]] const Residue& one() const { return one_; }
    /// The class of x, a root of the modulus.
    [[nodiscard]] Residue root() const;

private:
    friend class Residue;
    friend class TowerScalars;
    const ResidueContext& context_;
    FqPolynomial modulus_;
    std::unique_ptr<const ResidueArithmetic> arithmetic_;
    Residue zero_;
    Residue one_;
};

} // namespace algebra
} // namespace frobscope
