#pragma once

#include "core/algebra/fields/finite_field.h"
#include "core/groups/conjugacy.h"
#include "core/groups/families.h"

#include <span>

namespace frobscope::groups {

/// GL(2) and PGL(2) over a field of at most 16 elements, which are numbered by their codes.
class SmallGroups {
public:
    static constexpr long largestField = 16;

    /// Four bits for each of a, b, c, d in (a b; c d), from the lowest. In PGL(2) the first of a, b that is not 0 is 1.
    using Matrix = std::uint16_t;
    using Group = std::vector<Matrix>; ///< All elements, sorted.

    /// Made once for each field. \pre The field has at most largestField elements.
    static const SmallGroups& over(const FiniteField& field, const Progress& progress = Progress());

    static Matrix matrix(int a, int b, int c, int d) { return static_cast<Matrix>(a | b << 4 | c << 8 | d << 12); }
    static int entry(Matrix m, int row, int column) { return m >> (8 * row + 4 * column) & 15; }
    static bool contains(const Group& group, Matrix m) { return std::ranges::binary_search(group, m); }
    static bool isScalar(Matrix m) { return m == matrix(m & 15, 0, 0, m & 15); }

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] int add(int x, int y) const { return sums_[x][y]; }
    [[nodiscard]] int times(int x, int y) const { return products_[x][y]; }
    [[nodiscard]] int negative(int x) const { return negatives_[x]; }

    [[nodiscard]] Matrix multiply(Matrix m, Matrix n) const;
    [[nodiscard]] Matrix projective(Matrix m) const {
        return scaled(m, inverses_[(m & 15) != 0 ? m & 15 : entry(m, 0, 1)]);
    }
    [[nodiscard]] int trace(Matrix m) const { return add(entry(m, 0, 0), entry(m, 1, 1)); }
    [[nodiscard]] int determinant(Matrix m) const;
    [[nodiscard]] long order(Matrix m, bool projectively) const;
    [[nodiscard]] ClassType type(Matrix m) const;

    [[nodiscard]] Group generated(std::span<const Matrix> generators, bool projectively) const;
    /// A few elements that generate a subgroup of GL(2).
    [[nodiscard]] std::vector<Matrix> generators(const Group& group) const;
    /// In GL(2), of a subgroup of PGL(2).
    [[nodiscard]] Group preimage(const Group& group) const;
    /// The orbit lengths on the projective line, ascending.
    [[nodiscard]] std::vector<long> orbits(const Group& group) const;

    /// Every subgroup of PGL(2), the largest first.
    [[nodiscard]] const std::vector<Group>& subgroups() const { return subgroups_; }
    [[nodiscard]] std::vector<const Group*> maximalSubgroups(const Group& projectiveGroup) const;
    /// The maximal subgroups of a subgroup of GL(2) that have the same image in PGL(2).
    [[nodiscard]] std::vector<Group> maximalSupplements(const Group& group) const;
    /// Whether a subgroup of PGL(2) lies in a member of the family. \pre That is not absent.
    [[nodiscard]] bool liesIn(const Group& projectiveGroup, Family family) const;

private:
    SmallGroups(const FiniteField& field, const Progress& progress);

    [[nodiscard]] Matrix scaled(Matrix m, int factor) const;
    /// The point at infinity has the number size().
    [[nodiscard]] int imageOf(Matrix m, int point) const;
    [[nodiscard]] bool isMember(const Group& projectiveGroup, Family family) const;
    void findSubgroups(const Progress& progress);

    FieldSize fieldSize_;
    int size_;
    std::array<std::array<std::uint8_t, largestField>, largestField> sums_ = {};
    std::array<std::array<std::uint8_t, largestField>, largestField> products_ = {};
    std::array<std::uint8_t, largestField> negatives_ = {};
    std::array<std::uint8_t, largestField> inverses_ = {};
    std::vector<Group> subgroups_;
};

} // namespace frobscope::groups
