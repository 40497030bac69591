#pragma once

#include "core/algebra/fields/field_extension.h"
#include "core/algebra/fields/zech_field.h"
#include "core/drinfeld/places.h"
#include "core/groups/switching_graph.h"

#include <map>

namespace frobscope::drinfeld {

/// Witnesses for many modules u + g tau + Delta tau^2 and many primes l, all in tables of logarithms. Immutable.
class WitnessSieve {
public:
    static constexpr std::size_t mostPlaces = 64;

    /// The codes of the coefficients, constant term first.
    using Codes = std::vector<std::uint32_t>;

    struct Finding {
        groups::Statements on; ///< What is proved on the image.
        long places = 0;       ///< That were tried.
        bool surjective = false;
    };

    /// Remembers the Frobenius polynomials of one module, as far as they have been needed.
    class Module {
    public:
        Codes g;
        Codes delta;

        /// To be called after g or Delta have changed.
        void forget() { known_ = 0; }

    private:
        friend class WitnessSieve;

        /// X^2 - trace X + epsilon P(T); epsilon is 0 at a place that divides Delta.
        struct Frobenius {
            std::uint32_t epsilon = 0;
            Codes trace;
        };

        std::size_t known_ = 0;
        std::array<Frobenius, mostPlaces> frobenius_;
    };

    WitnessSieve(const FiniteField& field, const std::vector<TorsionPrime>& primes, const Progress& progress);

    /// Whether F_l is small enough for the tables. If not, sift() finds nothing.
    static bool covers(const FiniteField& field, long degree);
    /// Whether j = g^(q+1)/Delta is seen to have a pole, which rules out complex multiplication.
    [[nodiscard]] bool showsPoleOfJ(const Module& module) const;
    /// For primes[prime].
    [[nodiscard]] Finding sift(Module& module, std::size_t prime) const;

private:
    using Element = ZechField::Element;

    /// The extension of one degree, which serves all places and primes of that degree.
    struct Extension {
        Extension(const FiniteField& base, long degree, const Progress& progress);

        [[nodiscard]] Element valueAt(const Codes& f, Element x) const;
        [[nodiscard]] Element derivativeAt(const Codes& f, Element x) const;
        [[nodiscard]] Element rootOf(const FqPolynomial& prime) const;
        void tabulateClasses(const groups::FieldSize& size);

        FieldExtension embedding;
        ZechField field;
        std::vector<Element> constants; ///< By their codes in F_q.
        Element four = 0;
        // The rest is for an extension that serves as F_l, and is filled in by tabulateClasses().
        groups::Statements start;     ///< What holds for every subgroup of GL(2).
        groups::Statements goal;      ///< What proves that it contains SL(2).
        groups::Statements nonsquare; ///< What a determinant that is no square shows.
        groups::Statements unipotent; ///< What an element of order p in PGL(2) shows.
        groups::Statements nonsplitInvolution;
        std::vector<groups::Statements> byRatio; ///< What a class shows, by trace^2/determinant.
        std::vector<std::uint8_t> inSubfields;   ///< A bit for each maximal subfield that holds the element.
    };

    struct TabulatedPlace {
        Codes polynomial;
        const Extension* extension = nullptr;
        Element root = 0;
        /// For the value at the root of each polynomial of at most half the degree, its position in standard order.
        std::vector<std::uint32_t> indices;
    };

    struct TabulatedPrime {
        const Extension* extension = nullptr;
        Element root = 0;
        std::vector<Element> places; ///< Their values at the root.
    };

    Extension& extensionOf(const FiniteField& field, long degree, const Progress& progress);
    void addPlace(const Place& polynomial, const Extension& extension);
    /// At the first place where the module does not know it yet.
    void computeFrobenius(Module& module) const;

    long q_ = 0;
    std::map<long, Extension> extensions_;
    std::vector<TabulatedPlace> places_;
    std::vector<TabulatedPrime> primes_;
};

} // namespace frobscope::drinfeld
