#include "core/notation/syntax/expansion.h"

#include "core/algebra/power.h"
#include "core/base/limits.h"
#include "core/base/unicode.h"

#include <NTL/ZZX.h>
#include <NTL/ZZ_pEX.h>
#include <cmath>

namespace frobscope::notation {
namespace {

using Node = Expression::Kind;

double words(const ZZ& n) {
    return static_cast<double>(n.size() + 1);
}

double words(const NTL::ZZ_pE& /*element*/) {
    return static_cast<double>(NTL::ZZ_pE::degree() * NTL::ZZ_p::modulus().size());
}

/// The number of monomials up to those degrees.
double boxSize(const Exponents& degrees, double times = 1) {
    double size = 1;
    for (const long degree : degrees)
        size *= static_cast<double>(degree) * times + 1;
    return size;
}

Exponents sumOf(const Exponents& a, const Exponents& b) {
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]};
}

/// Of a sum, or of both sides of an equation; each with whether it is subtracted.
std::vector<std::pair<const Expression*, bool>> termsOf(const Expression& node) {
    std::vector<std::pair<const Expression*, bool>> terms;
    for (const Expression& part : node.parts) {
        const bool right = node.kind == Node::Equation && &part != node.parts.data();
        if (node.kind == Node::Equation && part.kind == Node::Sum)
            for (const Expression& term : part.parts)
                terms.emplace_back(&term, term.inverted != right);
        else
            terms.emplace_back(&part, part.inverted != right);
    }
    return terms;
}

/// Whether it is 0 because the writer put a 0 there, as in 0*x or GAP's 0*Z(9).
bool isWrittenZero(const Expression& node) {
    switch (node.kind) {
    case Node::Number:
        return node.text.find_first_not_of("0x") == std::string::npos;
    case Node::Product:
        return std::ranges::any_of(node.parts, isWrittenZero);
    case Node::Sum:
    case Node::List:
        return std::ranges::all_of(node.parts, isWrittenZero);
    case Node::Power:
    case Node::Residue:
        return isWrittenZero(node.parts[0]);
    default:
        return false;
    }
}

template <class C>
class Expander {
public:
    Expander(const Vocabulary& vocabulary, const PastedText& text, const Progress& progress)
        : vocabulary_(vocabulary), text_(text), progress_(progress) {}

    Quotient<C> value(const Expression& node) {
        progress_.poll();
        switch (node.kind) {
        case Node::Number:
        case Node::ConwayRoot:
            return {constant(number(node)), one()};
        case Node::Name:
            return {named(node), one()};
        case Node::Sum:
        case Node::Equation:
            return sum(node);
        case Node::Product:
            return product(node);
        case Node::Power:
            return power(node);
        case Node::Residue:
            return residue(node);
        case Node::List:
            break;
        }
        if (node.parts.size() != 1)
            throw SyntaxError("A list cannot stand here.", node.span);
        return value(node.parts[0]);
    }

    Quotient<C> termValue(const Expression& term) {
        const long before = vanished_;
        Quotient<C> found = value(term);
        if (found.numerator.empty() && !isWrittenZero(term) && vanished_++ == before)
            text_.warn("The term " + text_.whole.quote(term.span) + (overField ? " is 0 in this field." : " is 0."));
        return found;
    }

private:
    static constexpr bool overField = std::is_same_v<C, NTL::ZZ_pE>;
    using Dense = std::conditional_t<overField, NTL::ZZ_pEX, NTL::ZZX>;

    static Terms<C> constant(const C& c) { return NTL::IsZero(c) ? Terms<C>() : Terms<C>{{Exponents{}, c}}; }
    static Terms<C> one() { return constant(NTL::conv<C>(1)); }

    static void addTerm(Terms<C>& total, const Exponents& exponents, const C& c) {
        const auto place = total.try_emplace(exponents).first;
        if (NTL::IsZero(place->second += c))
            total.erase(place);
    }

    [[nodiscard]] C number(const Expression& node) const {
        if constexpr (overField)
            if (const FieldLetters* letters = vocabulary_.constants)
                return node.kind == Node::Number ? letters->valueOfNumber(node)
                                                 : letters->conwayRoot(integerValue(node.parts[0]), node.span);
        if (node.kind == Node::ConwayRoot)
            throw InvalidInput("This is GAP's name for an element of a finite field, which cannot stand here.",
                               node.span);
        return NTL::conv<C>(integerValue(node));
    }

    [[nodiscard]] bool isConstant(const std::string& name) const {
        return vocabulary_.constants != nullptr && vocabulary_.constants->has(name);
    }

    [[nodiscard]] Terms<C> named(const Expression& node) const {
        const std::string& name = node.text;
        if (const auto variable = vocabulary_.variables.find(name); variable != vocabulary_.variables.end()) {
            Exponents exponents{};
            exponents.at(variable->second) = 1;
            return {{exponents, NTL::conv<C>(1)}};
        }
        if constexpr (overField)
            if (isConstant(name))
                return constant(vocabulary_.constants->valueOfName(node));
        if (overField && sageDegree(name) > 1 && !vocabulary_.skew && vocabulary_.variables.contains("z"))
            throw SyntaxError(name + " is Sage's generator of another field than this one. For a power of z, write z^" +
                                  name.substr(1) + ".",
                              node.span);
        const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
        const std::string letters = name.substr(0, digits);
        const std::string number = abridged(name.substr(digits), 20);
        if (vocabulary_.variables.contains(letters) || isConstant(letters))
            throw SyntaxError(letters + number + " has two readings: " + letters + "^" + number + " or " + number +
                                  "*" + letters + ". Write the one you mean.",
                              node.span);
        throw SyntaxError(abridged(name) + " has no meaning here. The letters are " + vocabulary_.advice + "." +
                              (vocabulary_.parameters ? " If it is a parameter, give it a value with let; the task "
                                                        "family runs a curve through all values."
                                                      : ""),
                          node.span);
    }

    void requireDegrees(const Exponents& degrees, const ZZ& times, const Expression& node) const {
        for (std::size_t i = 0; i < degrees.size(); ++i)
            if (degrees[i] * times > vocabulary_.degreeLimits[i])
                throw LimitExceeded("This has degree " + abridged(decimal(degrees[i] * times), 30) + "; the limit is " +
                                        std::to_string(vocabulary_.degreeLimits[i]) + ".",
                                    node.span);
    }

    void requireWork(double words, const Expression& node) const {
        if (work_ + words > limits::expansionWords)
            throw LimitExceeded("Multiplied out, the formula would pass the limit of " +
                                    std::to_string(limits::expansionWords) + " machine words.",
                                node.span);
    }

    static double widest(const Terms<C>& f) {
        double most = 0;
        for (const auto& term : f)
            most = std::max(most, words(term.second));
        return most;
    }

    /// By Kronecker's substitution.
    static Terms<C> multiplyDensely(const Terms<C>& f, const Terms<C>& g, const Exponents& degrees) {
        const long across = degrees[0] + 1;
        const long down = degrees[1] + 1;
        const long deep = degrees[2] + 1;
        const auto packed = [&](const Terms<C>& terms) {
            Dense dense;
            for (const auto& [e, c] : terms)
                NTL::SetCoeff(dense, e[0] + across * (e[1] + down * (e[2] + deep * e[3])), c);
            return dense;
        };
        const Dense product = packed(f) * packed(g);
        Terms<C> terms;
        for (long i = 0; i <= NTL::deg(product); ++i)
            addTerm(terms, {i % across, i / across % down, i / across / down % deep, i / across / down / deep},
                    product[i]);
        return terms;
    }

    Terms<C> multiply(Terms<C> f, const Terms<C>& g, const Expression& node) {
        if (g == one())
            return f;
        const Exponents total = sumOf(degrees(f), degrees(g));
        requireDegrees(total, ZZ(1), node);
        const double pairs = static_cast<double>(f.size()) * static_cast<double>(g.size());
        const double width = overField ? widest(f) : widest(f) + widest(g);
        if (!overField && width * 64 > limits::integerBits)
            requireWork(INFINITY, node);
        if (pairs > 1) {
            const double cost = std::min(pairs, boxSize(total)) * width;
            requireWork(cost, node);
            work_ += cost;
        }
        if (pairs > 4 * boxSize(total))
            return multiplyDensely(f, g, total);
        Terms<C> product;
        for (const auto& [e, c] : f) {
            progress_.poll();
            for (const auto& [k, d] : g)
                addTerm(product, sumOf(e, k), c * d);
        }
        return product;
    }

    Quotient<C> sum(const Expression& node) {
        Quotient<C> total{{}, one()};
        std::vector<std::pair<const Expression*, std::vector<Exponents>>> written;
        for (const auto& [pointer, subtract] : termsOf(node)) {
            const Expression& part = *pointer;
            Quotient<C> term = termValue(part);
            if (!term.numerator.empty()) {
                std::vector<Exponents>& monomials = written.emplace_back(&part, std::vector<Exponents>()).second;
                for (const auto& monomial : term.numerator)
                    monomials.push_back(monomial.first);
            }
            if (term.denominator != total.denominator) {
                term.numerator = multiply(std::move(term.numerator), total.denominator, node);
                total.numerator = multiply(std::move(total.numerator), term.denominator, node);
                total.denominator = multiply(std::move(total.denominator), term.denominator, node);
            }
            for (const auto& [exponents, c] : term.numerator)
                addTerm(total.numerator, exponents, subtract ? -c : c);
        }
        if (total.denominator == one())
            for (const auto& [part, monomials] : written)
                if (std::ranges::none_of(monomials, [&](const Exponents& e) { return total.numerator.contains(e); }))
                    text_.warn("The term " + text_.whole.quote(part->span) + " cancels against others.");
        return total;
    }

    Quotient<C> reciprocal(Quotient<C> f, const Expression& node) {
        if (f.numerator.empty()) {
            std::string where;
            if constexpr (overField)
                where = " in characteristic " + abridged(decimal(NTL::ZZ_p::modulus()));
            throw InvalidInput("This divisor is 0" + where + ".", node.span);
        }
        if (vocabulary_.skew && degrees(f.numerator)[1] > 0)
            throw InvalidInput("There is no division by tau.", node.span);
        if constexpr (overField)
            if (degrees(f.numerator) == Exponents{})
                return {multiply(f.denominator, constant(NTL::inv(f.numerator.begin()->second)), node), one()};
        return {std::move(f.denominator), std::move(f.numerator)};
    }

    void requireCommuting(const Quotient<C>& left, const Quotient<C>& right, const Expression& node) const {
        if (!vocabulary_.skew || degrees(left.numerator)[1] == 0)
            return;
        if (const Exponents moving = sumOf(degrees(right.numerator), degrees(right.denominator));
            moving[0] + moving[2] > 0)
            throw SyntaxError("tau stands to the left of u, which has two readings: tau*u is u^q*tau in the skew ring, "
                              "or u*tau if the order means nothing. Write each coefficient to the left of tau.",
                              node.span);
    }

    Quotient<C> product(const Expression& node) {
        Quotient<C> total{one(), one()};
        for (const Expression& part : node.parts) {
            const Quotient<C> factor = part.inverted ? reciprocal(value(part), part) : value(part);
            if (!part.inverted)
                requireCommuting(total, factor, node);
            else if (const Exponents below = degrees(factor.denominator);
                     vocabulary_.skew && degrees(total.numerator)[1] > 0 && below[0] + below[2] > 0)
                text_.warn("In " + text_.whole.quote(node.span) +
                           " the divisor is read as part of the coefficient, to the left of tau.");
            total = {multiply(factor.numerator, total.numerator, node),
                     multiply(factor.denominator, total.denominator, node)};
        }
        return total;
    }

    Terms<C> raised(const Terms<C>& base, ZZ exponent, const Expression& node) {
        requireDegrees(degrees(base), exponent, node);
        if (base.size() > 1) { // refuse at once what the last product would
            const auto times = NTL::conv<double>(exponent);
            const double mostTerms = std::pow(static_cast<double>(base.size()), times);
            requireWork(std::min(mostTerms, boxSize(degrees(base), times)) * widest(base), node);
        } else if constexpr (overField) {
            if (exponent > NTL::ZZ_pE::cardinality() && degrees(base) == Exponents{})
                exponent = (exponent - 1) % (NTL::ZZ_pE::cardinality() - 1) + 1;
        }
        if (NTL::IsZero(exponent) != 0)
            return one();
        return binaryPower(base, exponent, [&](const Terms<C>& f, const Terms<C>& g) { return multiply(f, g, node); });
    }

    Quotient<C> power(const Expression& node) {
        const ZZ exponent = integerValue(node.parts[1]);
        Quotient<C> base = value(node.parts[0]);
        if (exponent < 0)
            base = reciprocal(std::move(base), node.parts[0]);
        if (exponent > 1)
            requireCommuting(base, base, node);
        return {raised(base.numerator, NTL::abs(exponent), node), raised(base.denominator, NTL::abs(exponent), node)};
    }

    /// Whether `modulus` is p, or the field's modulus as a polynomial in a name of the generator.
    bool definesField(const Expression& modulus) {
        if (namesIn(modulus).empty())
            return integerValue(modulus) == NTL::ZZ_p::modulus();
        Vocabulary asVariable{{}, nullptr, {limits::fieldDegree}, vocabulary_.advice};
        if (vocabulary_.constants != nullptr)
            for (const std::string& name : vocabulary_.constants->generatorNames())
                asVariable.variables[name] = 0;
        NTL::ZZ_pEX written = expandPolynomial(modulus, asVariable, text_, progress_);
        NTL::MakeMonic(written);
        return (written == NTL::conv<NTL::ZZ_pEX>(NTL::ZZ_pE::modulus().val())) != 0;
    }

    Quotient<C> residue(const Expression& node) {
        if (!overField)
            throw InvalidInput("A residue class has no meaning over the rational numbers.", node.span);
        if (!definesField(node.parts[1]))
            throw InvalidInput("This modulus is neither the characteristic of the field nor the field's own modulus.",
                               node.parts[1].span);
        return value(node.parts[0]);
    }

    const Vocabulary& vocabulary_;
    const PastedText& text_;
    const Progress& progress_;
    double work_ = 0;
    long vanished_ = 0; ///< Only the innermost of terms that vanish together is remarked on.
};

} // namespace

template <class Coefficient>
Quotient<Coefficient> expand(const Expression& expression, const Vocabulary& vocabulary, const PastedText& text,
                             const Progress& progress) {
    Expander<Coefficient> expander(vocabulary, text, progress);
    return expression.kind == Node::Equation ? expander.value(expression) : expander.termValue(expression);
}

template Quotient<ZZ> expand(const Expression&, const Vocabulary&, const PastedText&, const Progress&);
template Quotient<NTL::ZZ_pE> expand(const Expression&, const Vocabulary&, const PastedText&, const Progress&);

NTL::ZZ_pEX expandPolynomial(const Expression& expression, const Vocabulary& vocabulary, const PastedText& text,
                             const Progress& progress) {
    const auto [numerator, denominator] = expand<NTL::ZZ_pE>(expression, vocabulary, text, progress);
    NTL::ZZ_pEX quotient;
    if (NTL::divide(quotient, asRows<NTL::ZZ_pEX>(numerator)[0], asRows<NTL::ZZ_pEX>(denominator)[0]) == 0)
        throw InvalidInput("This must be a polynomial, but it has a denominator.", expression.span);
    return quotient;
}

} // namespace frobscope::notation
