#include "core/algebra/linear/hermite_form.h"

namespace frobscope {
inline namespace algebra {

template class HermiteForm<NTL::zz_pX>;
template class HermiteForm<NTL::zz_pEX>;
template class HermiteForm<NTL::ZZ_pEX>;

} // namespace algebra
} // namespace frobscope
