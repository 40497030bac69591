#pragma once

#include "core/algebra/fields/zech_field.h"
#include "core/correspondences/torsion/class_groups.h"

#include <array>
#include <optional>

namespace frobscope::correspondences {

/// All divisor classes of a curve of genus 2 over a small field, by their coordinates on four cyclic groups.
class ClassTable {
public:
    using Vector = std::array<long, 4>;
    /// u_0 and u_1 of the Mumford pair; empty if u has a lower degree than 2.
    using Entry = std::optional<std::array<ZechField::Element, 2>>;
    struct Point {
        ZechField::Element x = 0;
        Vector coordinates{};
    };

    /// \pre The group is that of a one-point model, and has this order.
    ClassTable(const ClassGroup& classes, long order, const Progress& progress);

    [[nodiscard]] long size() const { return std::ssize(entries_); }
    [[nodiscard]] Vector vectorAt(long index) const;
    [[nodiscard]] const Entry& operator[](const Vector& v) const;
    [[nodiscard]] Vector frobenius(const Vector& v) const;

    const ClassGroup& classes;
    ZechField field;
    Vector orders{1, 1, 1, 1};
    std::vector<Point> points; ///< The classes P - infinity, one for each x.

private:
    std::array<Vector, 4> frobenius_{};
    std::vector<Entry> entries_;
};

/// A homomorphism from a subgroup of such a table, given on generators.
class PartialMap {
public:
    using Vector = ClassTable::Vector;

    explicit PartialMap(const Vector& orders);

    /// False if that contradicts the images so far.
    bool extend(const Vector& source, const Vector& image);
    /// Empty outside the subgroup.
    [[nodiscard]] std::optional<Vector> operator()(const Vector& source) const;
    /// Of the subgroup.
    [[nodiscard]] long index() const { return rows_[0][0] * rows_[1][1] * rows_[2][2] * rows_[3][3]; }

private:
    using Row = std::array<long, 8>; ///< A class, then its image.
    /// Columns past the pivot are kept small; those before it are 0 in both rows.
    void subtract(Row& row, long multiple, const Row& other, std::size_t pivot) const;

    Vector orders_;
    std::array<Row, 4> rows_{}; ///< Triangular.
};

} // namespace frobscope::correspondences
