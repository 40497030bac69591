#include "core/algebra/fields/subfield_coordinates.h"

#include "core/algebra/arithmetic.h"
#include "core/algebra/fields/field_extension.h"

namespace frobscope {
inline namespace algebra {

template <class F>
SubfieldCoordinates<F>::SubfieldCoordinates(const F& generator, long degree, const std::vector<F>& elements,
                                            const Progress& progress)
    : degree_(degree), count_(std::ssize(elements)), pivots_(F::degree()) {
    F product;
    for (long k = 0; k < count_ * degree && independent_; ++k) {
        progress.poll();
        product = k % degree == 0 ? elements[k / degree] : product * generator;
        Row row{NTL::rep(product), {NTL::INIT_MONO, k}};
        reduce(row);
        independent_ = NTL::IsZero(row.value) == 0;
        if (independent_) {
            const auto scale = NTL::inv(NTL::LeadCoeff(row.value));
            pivots_[NTL::deg(row.value)] = {row.value * scale, row.combination * scale};
        }
    }
}

// The generator of the base has the code p. A prime field has none, and needs none.
template <class F>
SubfieldCoordinates<F>::SubfieldCoordinates(const FieldExtension& extension, const std::vector<F>& elements,
                                            const Progress& progress)
    : SubfieldCoordinates(extension.base().degree() == 1
                              ? F()
                              : load<F>(extension.embed(FieldElement{extension.base().characteristic()})),
                          extension.base().degree(), elements, progress) {}

template <class F>
void SubfieldCoordinates<F>::reduce(Row& row) const {
    typename F::rep_type multiple;
    while (NTL::IsZero(row.value) == 0 && NTL::IsZero(pivots_[NTL::deg(row.value)].value) == 0) {
        const Row& pivot = pivots_[NTL::deg(row.value)];
        NTL::mul(multiple, pivot.combination, NTL::LeadCoeff(row.value));
        row.combination -= multiple;
        NTL::mul(multiple, pivot.value, NTL::LeadCoeff(row.value));
        row.value -= multiple;
    }
}

template <class F>
std::optional<std::vector<FieldElement>> SubfieldCoordinates<F>::of(const F& c) const {
    Row row{-NTL::rep(c), {}}; // the value stays the combination less c
    reduce(row);
    if (NTL::IsZero(row.value) == 0)
        return std::nullopt;
    std::vector<FieldElement> coordinates(count_);
    for (long k = NTL::deg(row.combination); k >= 0; --k)
        (coordinates[k / degree_].code *= F::rep_type::coeff_type::modulus()) += NTL::rep(row.combination[k]);
    return coordinates;
}

template class SubfieldCoordinates<NTL::zz_pE>;
template class SubfieldCoordinates<NTL::ZZ_pE>;

} // namespace algebra
} // namespace frobscope
