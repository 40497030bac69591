#pragma once

#include "core/algebra/residues/residue_field.h"

#include <array>
#include <optional>
#include <string_view>

// Conjugacy classes of GL(2, F_r), known by their trace and determinant.
namespace frobscope::groups {

/// By the eigenvalues: a double one, with or without a second eigenline; two in F_r; or two conjugate ones outside it.
enum class ClassType { Scalar, Nonsemisimple, Split, Nonsplit };
inline constexpr std::array classTypes{ClassType::Scalar, ClassType::Nonsemisimple, ClassType::Split,
                                       ClassType::Nonsplit};
/// As results spell it.
std::string_view name(ClassType type);

struct ConjugacyClass {
    static constexpr int aboveFive = 6;

    ClassType type = ClassType::Scalar;
    int smallOrder = 1; ///< The order in PGL(2), or `aboveFive`. Always known, unlike:
    std::optional<ZZ> projectiveOrder = {};
    bool squareDeterminant = true;
};

/// Whether the characteristic polynomial is a square, so that it leaves open whether the matrix is scalar.
bool hasDoubleRoot(const Residue& trace, const Residue& determinant);

/// The degree over F_p of the field that x generates.
long degreeOverPrimeField(const Residue& x);

class Classifier {
public:
    /// Orders need the factors of r - 1 and r + 1, which are quick to find up to r = 2^64.
    static constexpr long orderBits = 64;

    /// `field` must outlive the classifier.
    explicit Classifier(const ResidueField& field);

    /// Whether r <= 2^orderBits. If not, only the projective orders 1 ... 5 and p are given.
    [[nodiscard]] bool knowsOrders() const { return knowsOrders_; }
    /// \pre determinant != 0, and `scalar` only at a double root.
    [[nodiscard]] ConjugacyClass classify(const Residue& trace, const Residue& determinant, bool scalar) const;
    /// The order in GL(2) of the class that classify() gave. \pre knowsOrders()
    [[nodiscard]] ZZ order(const Residue& trace, const Residue& determinant, const ConjugacyClass& found) const;

private:
    const ResidueField& field_;
    bool knowsOrders_;
    std::vector<PrimePower> splitTorus_;    ///< The factors of r - 1.
    std::vector<PrimePower> nonsplitTorus_; ///< Those of r + 1.
};

} // namespace frobscope::groups
