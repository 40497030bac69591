#include "core/drinfeld/places.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/base/unicode.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"

namespace frobscope::drinfeld {

using namespace notation;

template <char Letter>
Prime<Letter> Prime<Letter>::checked(const FiniteField& field, const FqPolynomial& f, const Progress& progress) {
    const std::string variable(1, Letter);
    const auto shown = [&] { return abridged(print(field, f, variable).plain()); };
    if (f.degree() < 1)
        throw InvalidInput("The constant " + shown() + " is not a prime: give an irreducible polynomial in " +
                           variable + ".");
    if (isIrreducible(field, f, progress))
        return Prime(monic(field, f));
    // A factor helps the reader, where it costs next to nothing.
    constexpr long quickBits = 200;
    std::string message = shown() + " is not irreducible over " + print(field).unicode();
    if (f.degree() * NTL::NumBits(field.size()) <= quickBits)
        message += ": it has the factor " + abridged(print(field, factorise(field, f).front().prime, variable).plain());
    throw InvalidInput(message + ".");
}

template <char Letter>
Prime<Letter> Prime<Letter>::ofKnownPrime(FqPolynomial f) {
    ensure(f.degree() > 0 && f.leading().isOne(), "a prime is monic and not constant");
    return Prime(std::move(f));
}

template class Prime<'u'>;
template class Prime<'T'>;

std::optional<FqPolynomial> namedPlace(const Setting& setting, std::string_view text, const Progress& progress) {
    if (text.empty())
        return setting.base ? std::optional(conwayPlace(setting)) : std::nullopt;
    FqPolynomial place = readPolynomial(setting, text, progress);
    if (setting.base && place.degree() != setting.base->degree)
        throw InvalidInput(setting.base->generator + " generates a field of degree " +
                           std::to_string(setting.base->degree) + " over F_q, so the place must have that degree.");
    return place;
}

} // namespace frobscope::drinfeld
