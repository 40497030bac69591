#include "core/correspondences/noncommutative/matrix_search.h"

#include "core/algebra/polynomials/reconstruction.h"
#include "core/correspondences/noncommutative/class_table.h"

#include <array>
#include <optional>
#include <set>
#include <utility>

namespace frobscope::correspondences {

using namespace curves;

namespace {

using NTL::zz_pE;
using NTL::zz_pEX;
using Vector = ClassTable::Vector;

struct Sample {
    ZechField::Element x = 0;
    std::array<ZechField::Element, 2> u{};
};

/// Whether that coefficient of u is a rational function of at most this degree, by Thiele's continued fraction: each
/// step replaces f by (x - x_0)/(f - f(x_0)), and 2 degree + 1 steps turn such a function into the constant infinity.
bool isRational(const ZechField& k, std::vector<Sample> samples, std::size_t coefficient, long degree) {
    const auto infinity = static_cast<ZechField::Element>(k.size());
    for (long step = 0;; ++step) {
        const auto finite =
            std::ranges::find_if(samples, [&](const Sample& s) { return s.u[coefficient] != infinity; });
        if (finite == samples.end() || step > 2 * degree)
            return finite == samples.end();
        const Sample pivot = std::exchange(*finite, samples.back());
        samples.pop_back();
        for (Sample& sample : samples) {
            ZechField::Element& value = sample.u[coefficient];
            value = value == infinity ? 0
                    : value == pivot.u[coefficient]
                        ? infinity
                        : k.multiply(k.subtract(sample.x, pivot.x), k.inverse(k.subtract(value, pivot.u[coefficient])));
        }
    }
}

/// Empty if its coefficients are not in F_q.
std::optional<RationalFunction> functionThrough(const ClassTable& table, const std::vector<Sample>& samples,
                                                std::size_t coefficient) {
    const FiniteField::Scope scope(table.classes.extension.field());
    NTL::vec_zz_pE xs;
    NTL::vec_zz_pE values;
    for (const Sample& sample : samples) {
        xs.append(load<zz_pE>(FieldElement{ZZ(table.field.code(sample.x))}));
        values.append(load<zz_pE>(FieldElement{ZZ(table.field.code(sample.u.at(coefficient)))}));
    }
    RationalFunction f = rationalReconstruction<zz_pE>(NTL::interpolate(xs, values), NTL::BuildFromRoots(xs));
    const SubfieldCoordinates<zz_pE> rational(table.classes.extension, {zz_pE(1)});
    for (FqPolynomial* part : {&f.numerator, &f.denominator}) {
        std::vector<FieldElement> coefficients;
        for (const FieldElement& c : part->coefficients()) {
            const auto below = rational.of(load<zz_pE>(c));
            if (!below)
                return std::nullopt;
            coefficients.push_back(below->front());
        }
        *part = FqPolynomial(std::move(coefficients));
    }
    return f;
}

/// Empty for 0 too.
std::optional<zz_pEX> squareRoot(const zz_pEX& f) {
    const long half = NTL::deg(f) / 2;
    const std::vector<zz_pE> leading = rootsOf(zz_pEX(NTL::INIT_MONO, 2) - NTL::LeadCoeff(f));
    if (leading.size() < 2)
        return std::nullopt;
    zz_pEX root(NTL::INIT_MONO, half, leading[0]);
    for (long i = half - 1; i >= 0; --i)
        root[i] = NTL::coeff(f - NTL::sqr(root), half + i) / (2 * leading[0]);
    return NTL::sqr(root) == f ? std::optional(root) : std::nullopt;
}

RationalFunction fraction(const zz_pEX& top, const zz_pEX& bottom) {
    const zz_pEX common = NTL::GCD(top, bottom) * NTL::LeadCoeff(bottom);
    return {store(top / common), store(bottom / common)};
}

/// The correspondence with u = X^2 + u_1 X + u_0, if f has a square root v modulo u. With Y and Y' at the roots of u,
/// v = (f + YY') / (Y + Y'). The height is the degree of the map from the line to the Kummer surface.
std::optional<FoundCorrespondence> completed(const OnePointModel& model, const RationalFunction& u0,
                                             const RationalFunction& u1) {
    const FiniteField::Scope scope(model.field);
    const zz_pEX f = -load<zz_pE>(model.equation[0]);
    const zz_pEX first = load<zz_pE>(u1.denominator);
    const zz_pEX second = load<zz_pE>(u0.denominator);
    const zz_pEX c = first * second / NTL::GCD(first, second); // u = X^2 + (a X + b) / c
    const zz_pEX a = load<zz_pE>(u1.numerator) * c / first;
    const zz_pEX b = load<zz_pE>(u0.numerator) * c / second;
    const zz_pEX cube = NTL::power(c, 3);
    const zz_pEX gap = a * a - 4 * b * c;
    zz_pEX r1; // f = (r1 X + r0) / c^5 modulo u
    zz_pEX r0(f[5]);
    for (long i = 4; i >= 0; --i)
        r1 = std::exchange(r0, f[i] * NTL::power(c, 5 - i) - r1 * b) * c - r1 * a;
    // (YY')^2 is the norm of f modulo u, and (Y + Y')^2 is its trace plus 2YY'. The involution y -> -y negates Y and
    // Y', so YY' is a function of x, and Y + Y' is y times one.
    const auto norm = squareRoot((r0 * r0 * c - a * r0 * r1 + b * r1 * r1) * c);
    for (long sign = -1; sign <= 1 && norm && gap != 0; sign += 2) {
        const zz_pEX product = *norm * sign; // c^6 YY'
        const auto sum = squareRoot((2 * r0 * c - a * r1 + 2 * product) * f);
        if (!sum)
            continue;
        // The Kummer coordinates are 1, X + X', XX' and (F(X, X') - 2YY')/(X - X')^2, with F the polar form of f.
        const zz_pEX polar =
            ((2 * f[0] * c - f[1] * a + 2 * f[2] * b) * c - f[3] * a * b + 2 * f[4] * b * b) * c - f[5] * a * b * b;
        const zz_pEX last = polar * cube - 2 * product;
        const long degree =
            std::max(NTL::deg(cube * gap) + std::max({NTL::deg(a), NTL::deg(b), NTL::deg(c)}), NTL::deg(last));
        const CurveFunction one{{FqPolynomial::fromCodes({1})}};
        const std::vector<CurveFunction> v{{{}, fraction(r0 * c + product, cube * *sum)},
                                           {{}, fraction(r1 * c, cube * *sum)}};
        return FoundCorrespondence{{{{{{u0}, {u1}, one}}, {v, {one}}}}, degree - NTL::deg(NTL::GCD(cube * gap, last))};
    }
    return std::nullopt;
}

/// A root of t^2 - trace t + norm that is its own adjoint, or has the other root for it.
struct Quadratic {
    long trace = 0; ///< 0 or 1, which adding an integer to the root achieves.
    long norm = 0;

    /// Half of Tr(a a') in genus 2. With a positive norm, a a' is the norm. Else it is a^2, and trace^2 = trace.
    [[nodiscard]] long height() const { return norm > 0 ? 2 * norm : trace - 2 * norm; }
};

class Search {
public:
    Search(ClassGroups& groups, const std::function<bool(const FoundCorrespondence&)>& take)
        : model_(groups.onePoint().value()), progress_(groups.progress()), take_(take), random_(progress_.seed()) {}

    /// A map is fixed on the span of a class e and its image, and the image is what runs through the group.
    bool tryAll(const ClassTable& table, const Quadratic& quadratic) {
        const long height = quadratic.height();
        // The coefficients of u have at most the height for their degree in x. Any 2 height + 1 values fit such a
        // function, and two more reject nearly all wrong maps.
        const long needed = 2 * height + 3;
        const Vector e = largeClass(table);
        std::vector<Sample> samples;
        for (long index = 0; index < table.size() && needed <= std::ssize(table.points); ++index, ++work) {
            progress_.poll();
            const Vector image = table.vectorAt(index);
            // The image of the image, by the quadratic equation.
            Vector next{};
            for (std::size_t i = 0; i < next.size(); ++i)
                next[i] = quadratic.trace * image[i] - quadratic.norm * e[i];
            PartialMap map(table.orders);
            if (!extend(table, map, e, image) || !extend(table, map, image, next))
                continue;
            samples.clear();
            for (auto point = table.points.begin(); point != table.points.end() && std::ssize(samples) < needed;
                 ++point)
                if (const auto value = map(point->coordinates))
                    if (const ClassTable::Entry& u = table[*value])
                        samples.push_back({point->x, *u});
            if (std::ssize(samples) == needed && isRational(table.field, samples, 0, height) &&
                isRational(table.field, samples, 1, height) && offer(table, samples))
                return true;
        }
        return false;
    }

    long work = 0;

private:
    /// Frobenius has a quadratic minimal polynomial.
    static bool extend(const ClassTable& table, PartialMap& map, const Vector& source, const Vector& image) {
        return map.extend(source, image) && map.extend(table.frobenius(source), table.frobenius(image));
    }

    /// One that spans much with its conjugate.
    Vector largeClass(const ClassTable& table) {
        std::pair<long, Vector> best{table.size() + 1, {}};
        for (int draws = 0; draws < 16; ++draws) {
            const Vector e = table.vectorAt(random_.below(table.size()));
            PartialMap span(table.orders);
            extend(table, span, e, e);
            if (std::abs(span.index()) < best.first)
                best = {std::abs(span.index()), e};
        }
        return best.second;
    }

    bool offer(const ClassTable& table, const std::vector<Sample>& samples) {
        const auto u0 = functionThrough(table, samples, 0);
        const auto u1 = functionThrough(table, samples, 1);
        if (!u0 || !u1 || !seen_.insert({u0->numerator, u0->denominator, u1->numerator, u1->denominator}).second)
            return false;
        const auto found = completed(model_, *u0, *u1);
        return found && found->height > 0 && take_(*found);
    }

    const OnePointModel& model_;
    const Progress& progress_;
    const std::function<bool(const FoundCorrespondence&)>& take_;
    Random random_;
    std::set<std::array<FqPolynomial, 4>> seen_;
};

} // namespace

bool canSearchMatrices(const OnePointModel& model) {
    return model.n() == 2 && model.genus() == 2 && model.equation[1].degree() < 0;
}

void searchMatrices(ClassGroups& groups, const std::function<bool(const FoundCorrespondence&)>& take) {
    constexpr long largestGroup = 1'200'000;
    constexpr long mostMatrices = 15'000'000;
    constexpr long largestNorm = 20;
    Search search(groups, take);
    for (long degree = 1; groups.order(degree) <= largestGroup; ++degree) {
        const ClassTable table(groups.over(degree), NTL::conv<long>(groups.order(degree)), groups.progress());
        // Small groups are tried again, with other classes e.
        for (long round = 0; round < std::clamp(50'000 / table.size(), 1L, 8L); ++round)
            for (long norm = 1; norm <= largestNorm; ++norm)
                for (const Quadratic& quadratic : {Quadratic{1, -norm}, {0, -norm}, {1, norm}, {0, norm}})
                    if (search.work > mostMatrices || search.tryAll(table, quadratic))
                        return;
    }
}

} // namespace frobscope::correspondences
