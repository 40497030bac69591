#include "core/correspondences/noncommutative/class_table.h"

#include "core/base/errors.h"
#include "core/correspondences/algebra/frobenius_algebra.h"
#include "core/correspondences/torsion/primary_group.h"

#include <numeric>
#include <set>

namespace frobscope::correspondences {

using namespace curves;

ClassTable::ClassTable(const ClassGroup& classes, long order, const Progress& progress)
    : classes(classes), field(classes.extension.field(), progress) {
    const Jacobian& jacobian = *classes.jacobian;
    std::vector<DivisorClass> basis(orders.size(), jacobian.zero());
    Random random(progress.seed());
    // Sums of the bases of the Sylow subgroups are a basis, of at most 2g = 4 elements.
    for (const ZZ& prime : primesDividing(ZZ(order))) {
        PrimaryGroup group(jacobian, NTL::conv<long>(prime));
        const long size = valuation(ZZ(order), prime);
        while (std::reduce(group.exponents().begin(), group.exponents().end()) < size)
            group.insert(jacobian.multiply(jacobian.random(random), ZZ(order) / NTL::power(prime, size)));
        for (std::size_t i = 0; i < group.basis().size(); ++i) {
            basis.at(i) = jacobian.add(basis.at(i), group.basis()[i]);
            orders.at(i) *= NTL::conv<long>(NTL::power(prime, group.exponents()[i]));
        }
    }
    std::vector<DivisorClass> conjugates = basis;
    std::ranges::transform(basis, conjugates.begin(), [&](const DivisorClass& a) { return classes.frobenius(a); });
    const FiniteField::Scope scope(classes.extension.field());
    const auto element = [&](const NTL::zz_pE& c) { return field.fromCode(NTL::conv<long>(store(c).code)); };
    std::set<ZechField::Element> seen;
    DivisorClass a = jacobian.zero();
    for (long index = 0; index < order; ++index) {
        const Vector coordinates = vectorAt(index);
        const NTL::zz_pEX u = classes.onePoint->idealOf(a)[0][0];
        entries_.push_back(NTL::deg(u) == 2 ? Entry({element(u[0]), element(u[1])}) : std::nullopt);
        if (NTL::deg(u) == 1 && seen.insert(element(-u[0])).second)
            points.push_back({element(-u[0]), coordinates});
        for (std::size_t i = 0; i < basis.size(); ++i)
            if (a == conjugates[i])
                frobenius_.at(i) = coordinates;
        for (std::size_t i = 0; i < basis.size(); ++i)
            if (a = jacobian.add(a, basis[i]); coordinates.at(i) + 1 < orders.at(i))
                break;
    }
}

ClassTable::Vector ClassTable::vectorAt(long index) const {
    Vector v{};
    for (std::size_t i = 0; i < v.size(); index /= orders[i++])
        v[i] = index % orders[i];
    return v;
}

const ClassTable::Entry& ClassTable::operator[](const Vector& v) const {
    long index = 0;
    for (std::size_t i = v.size(); i-- > 0;)
        index = index * orders[i] + (v[i] < 0 ? v[i] + orders[i] : v[i]);
    return entries_[index];
}

ClassTable::Vector ClassTable::frobenius(const Vector& v) const {
    Vector image{};
    for (std::size_t j = 0; j < v.size(); ++j) {
        for (std::size_t i = 0; i < v.size(); ++i)
            image[j] += v[i] * frobenius_[i][j];
        image[j] %= orders[j];
    }
    return image;
}

PartialMap::PartialMap(const Vector& orders) : orders_(orders) {
    for (std::size_t i = 0; i < orders.size(); ++i)
        rows_[i][i] = orders[i];
}

void PartialMap::subtract(Row& row, long multiple, const Row& other, std::size_t pivot) const {
    row[pivot] -= multiple * other[pivot];
    for (std::size_t j = pivot + 1; j < row.size(); ++j)
        row[j] = orders_[j % 4] == 1 ? 0 : (row[j] - multiple * other[j]) % orders_[j % 4];
}

// Euclid's algorithm on the rows of the graph. What is left has the source 0, and must have the image 0.
bool PartialMap::extend(const Vector& source, const Vector& image) {
    Row row{};
    for (std::size_t i = 0; i < source.size(); ++i) {
        row[i] = source[i] % orders_[i];
        row[4 + i] = image[i] % orders_[i];
    }
    for (std::size_t i = 0; i < rows_.size(); ++i)
        while (row[i] != 0)
            if (subtract(row, row[i] / rows_[i][i], rows_[i], i); row[i] != 0)
                std::swap(row, rows_[i]);
    return row == Row{};
}

std::optional<PartialMap::Vector> PartialMap::operator()(const Vector& source) const {
    Row row{-source[0], -source[1], -source[2], -source[3]};
    for (std::size_t i = 0; i < rows_.size(); ++i)
        if (row[i] != 0)
            if (subtract(row, row[i] / rows_[i][i], rows_[i], i); row[i] != 0)
                return std::nullopt;
    return Vector{row[4], row[5], row[6], row[7]};
}

} // namespace frobscope::correspondences
