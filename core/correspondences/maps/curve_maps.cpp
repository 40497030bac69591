#include "core/correspondences/maps/curve_maps.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/algebra/polynomials/root_finding.h"
#include "core/correspondences/maps/affine_maps.h"

#include <numeric>
#include <set>
#include <utility>

namespace frobscope::correspondences {

using namespace curves;

namespace {

using NTL::zz_pE;
using NTL::zz_pEX;

zz_pEX polynomial(std::initializer_list<zz_pE> coefficients) {
    zz_pEX f;
    long i = 0;
    for (const zz_pE& c : coefficients)
        NTL::SetCoeff(f, i++, c);
    return f;
}

FqPolynomial constant(const zz_pE& c) {
    return store(zz_pEX(c));
}

/// In odd characteristic z = 2y + h has z^2 = D(x).
struct SquareModel {
    explicit SquareModel(const OnePointModel& model) {
        const zz_pEX h = load<zz_pE>(model.equation[1]);
        d = NTL::sqr(h) - 4 * load<zz_pE>(model.equation[0]);
        into = {.yShift = store(h), .yScale = constant(zz_pE(2))};
        back = {.yShift = store(-h), .yBottom = constant(zz_pE(2))};
    }

    zz_pEX d;
    PlaneMap into;
    PlaneMap back;
};

using Moebius = std::array<FieldElement, 4>;

/// The maps (ax + b)/(cx + d) over F_q that take the p^power-th powers of the roots of D and infinity to those roots,
/// each with the permutation that it makes.
std::map<std::vector<long>, Moebius> branchMaps(const FiniteField& field, const FqPolynomial& d, long power,
                                                const Progress& progress) {
    constexpr long largestDegree = 120;
    std::map<std::vector<long>, Moebius> maps;
    // As D is squarefree, its roots lie in F_(q^degree) exactly if x^(q^degree) = x modulo D.
    const zz_pEX x(NTL::INIT_MONO, 1);
    const NTL::zz_pEXModulus modulus(load<zz_pE>(monic(field, d)));
    long degree = 0;
    for (zz_pEX conjugate = x; degree == 0 || conjugate != x;) {
        if (++degree * field.degree() > largestDegree)
            return maps;
        conjugate = powerPolling(conjugate, field.size(), modulus, progress);
    }
    const FrobeniusExtension extension(field, degree, progress);
    const FiniteField::Scope scope(extension.field());
    using ProjectivePoint = std::array<zz_pE, 2>;
    std::vector<ProjectivePoint> targets{{zz_pE(1), zz_pE(0)}};
    std::vector<ProjectivePoint> sources = targets;
    for (const zz_pE& root : rootsOf(extension.loaded(monic(field, d)), progress)) {
        targets.push_back({root, zz_pE(1)});
        sources.push_back({NTL::power(root, NTL::power(field.characteristic(), power)), zz_pE(1)});
    }
    const auto cross = [](const ProjectivePoint& a, const ProjectivePoint& b) { return a[0] * b[1] - a[1] * b[0]; };
    // The columns are multiples of a and b whose sum is a multiple of c.
    const auto frame = [&](const ProjectivePoint& a, const ProjectivePoint& b, const ProjectivePoint& c) {
        return std::array{a[0] * cross(c, b), b[0] * cross(a, c), a[1] * cross(c, b), b[1] * cross(a, c)};
    };
    const auto s = frame(sources[0], sources[1], sources[2]);
    const SubfieldCoordinates<zz_pE> rational(extension, {zz_pE(1)});
    // A Moebius map is fixed by the images of three points: it is the frame of those times the inverse of `s`.
    const long n = std::ssize(targets);
    for (long code = 0; code < n * n * n; ++code) {
        progress.poll();
        if (code % n == code / n % n || code % n == code / n / n || code / n % n == code / n / n)
            continue;
        const auto t = frame(targets[code % n], targets[code / n % n], targets[code / n / n]);
        const std::array m{t[0] * s[3] - t[1] * s[2], t[1] * s[0] - t[0] * s[1], t[2] * s[3] - t[3] * s[2],
                           t[3] * s[0] - t[2] * s[1]};
        std::vector<long> permutation;
        for (const ProjectivePoint& source : sources) {
            const ProjectivePoint image{m[0] * source[0] + m[1] * source[1], m[2] * source[0] + m[3] * source[1]};
            const auto found =
                std::ranges::find_if(targets, [&](const ProjectivePoint& target) { return cross(target, image) == 0; });
            if (found == targets.end())
                break;
            permutation.push_back(found - targets.begin());
        }
        std::vector<FieldElement> entries;
        for (std::size_t i = 0; i < m.size() && std::ssize(permutation) == n; ++i)
            if (const auto entry = rational.of(m.at(i) / (m[2] != 0 ? m[2] : m[3])))
                entries.push_back(entry->front());
        if (entries.size() == m.size())
            maps[permutation] = {entries[0], entries[1], entries[2], entries[3]};
    }
    return maps;
}

/// The map of the curve above that of the line, if it is defined over F_q.
std::optional<CurveMap> lifted(const OnePointModel& model, const SquareModel& square, const Moebius& m, long power) {
    const zz_pEX top = polynomial({load<zz_pE>(m[1]), load<zz_pE>(m[0])});
    const zz_pEX bottom = polynomial({load<zz_pE>(m[3]), load<zz_pE>(m[2])});
    const long g = model.genus();
    zz_pEX moved;
    for (long i = 0; i <= NTL::deg(square.d); ++i)
        moved += NTL::power(top, i) * NTL::power(bottom, 2 * g + 2 - i) * square.d[i];
    const ZZ degree = NTL::power(model.field.characteristic(), power);
    // The map keeps the branch points, so `moved` is a constant times the conjugate of D. Then z is scaled by a square
    // root of that constant, over the (g + 1)-th power of the denominator.
    const std::vector<zz_pE> scales = rootsOf(
        polynomial({-NTL::LeadCoeff(moved) / NTL::power(NTL::LeadCoeff(square.d), degree), zz_pE(0), zz_pE(1)}));
    if (scales.empty())
        return std::nullopt;
    return CurveMap{{square.into,
                     {store(top), store(bottom), {}, constant(scales[0]), store(NTL::power(bottom, g + 1)), power},
                     square.back},
                    degree};
}

/// Of y^2 + a_3 y = x^3 + a_2 x^2 + a_4 x + a_6 in characteristic 2.
std::vector<CurveMap> binaryAutomorphisms(const OnePointModel& model) {
    std::vector<CurveMap> maps;
    // With x/k and y/k for x and y, the cubic becomes monic.
    const zz_pEX f = load<zz_pE>(model.equation[0]);
    const zz_pE& k = f[3];
    const zz_pE a3 = load<zz_pE>(model.equation[1][0]) * k;
    const zz_pE a4 = f[1] * k;
    const zz_pE one(1);
    // Comparing coefficients after (x, y) -> (u^2 x + r, y + s u^2 x + t) gives u^3 = 1, a quartic for s, then r, and a
    // quadratic for t: up to 24 maps.
    for (const zz_pE& u : rootsOf(polynomial({one, {}, {}, one})))
        for (const zz_pE& s : rootsOf(polynomial({(u + 1) * (a4 + NTL::sqr(f[2])), a3, {}, {}, one}))) {
            const zz_pE r = (u * u + 1) * f[2] + s * s;
            for (const zz_pE& t : rootsOf(polynomial({r * (a4 + r * (f[2] + r)), a3, one})))
                maps.push_back(
                    {{{.xTop = store(polynomial({r / k, u * u})), .yShift = store(polynomial({t / k, s * u * u}))}}});
        }
    return maps;
}

/// y^2 = x^3 + a x + b, with the way to it from the start and back.
struct Vertex {
    zz_pE a;
    zz_pE b;
    std::size_t parent = 0;
    std::vector<PlaneMap> there = {};
    std::vector<PlaneMap> home = {};

    /// A constant multiple of j.
    [[nodiscard]] FieldElement invariant() const { return store(a * a * a / (4 * a * a * a + 27 * b * b)); }
};

/// By Vélu's formulas. A kernel is given by the x of its points: a root of the cubic, or of the third division
/// polynomial.
std::vector<std::pair<Vertex, PlaneMap>> neighbours(const Vertex& from, long degree) {
    const zz_pE& a = from.a;
    const zz_pE& b = from.b;
    const zz_pE one(1);
    std::vector<std::pair<Vertex, PlaneMap>> found;
    for (const zz_pE& x :
         rootsOf(degree == 2 ? polynomial({b, a, {}, one}) : polynomial({-a * a / 3, 4 * b, 2 * a, {}, one}))) {
        const zz_pE t = (degree - 1) * (3 * x * x + a);
        const zz_pE u = 4 * (x * x * x + a * x + b);
        const zz_pEX z = polynomial({-x, one});
        found.emplace_back(Vertex{a - 5 * t, b - 7 * (u + x * t)}, PlaneMap{store((z + x) * z * z + t * z + u),
                                                                            store(z * z),
                                                                            {},
                                                                            store(z * z * z - t * z - 2 * u),
                                                                            store(z * z * z)});
    }
    return found;
}

/// (x, y) -> (u^2 x, u^3 y), where u^4 and u^6 take a and b to those of `to`. \pre The curves are isomorphic over F_q.
PlaneMap isomorphism(const Vertex& from, const Vertex& to) {
    zz_pEX condition = NTL::GCD(zz_pEX(NTL::INIT_MONO, 4, from.a) - to.a, zz_pEX(NTL::INIT_MONO, 6, from.b) - to.b);
    const zz_pE scale = rootsOf(condition).at(0);
    return {.xTop = store(polynomial({{}, scale * scale})), .yScale = constant(scale * scale * scale)};
}

std::vector<PlaneMap> joined(std::vector<PlaneMap> first, const std::vector<PlaneMap>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

} // namespace

std::vector<CurveMap> automorphisms(const OnePointModel& model, const Progress& progress) {
    std::vector<CurveMap> generators;
    const FiniteField::Scope scope(model.field);
    if (model.n() != 2 || model.field.characteristic() == 2)
        return model.genus() == 1 && model.n() == 2 && model.equation[1].degree() == 0 ? binaryAutomorphisms(model)
                                                                                       : affineMaps(model, 0, progress);
    const SquareModel square(model);
    std::vector<long> identity(model.m() + 1);
    std::iota(identity.begin(), identity.end(), 0);
    std::set<std::vector<long>> group{identity};
    std::vector<std::vector<long>> permutations;
    for (const auto& [permutation, moebius] : branchMaps(model.field, store(square.d), 0, progress)) {
        auto map = group.contains(permutation) ? std::nullopt : lifted(model, square, moebius, 0);
        if (!map)
            continue;
        generators.push_back(std::move(*map));
        permutations.push_back(permutation);
        for (std::vector<std::vector<long>> pending(group.begin(), group.end()); !pending.empty();) {
            const std::vector<long> element = std::move(pending.back());
            pending.pop_back();
            for (std::vector<long> product : permutations) {
                std::ranges::transform(product, product.begin(), [&](long i) { return element[i]; });
                if (group.insert(product).second)
                    pending.push_back(product);
            }
        }
    }
    return generators;
}

std::vector<CurveMap> twistedFrobenius(const OnePointModel& model, const Progress& progress) {
    const FiniteField::Scope scope(model.field);
    for (long power = 1; power < model.field.degree(); ++power) {
        if (model.field.degree() % power != 0)
            continue;
        if (model.n() != 2 || model.field.characteristic() == 2) {
            if (std::vector<CurveMap> maps = affineMaps(model, power, progress); !maps.empty())
                return maps;
            continue;
        }
        const SquareModel square(model);
        for (const auto& [permutation, moebius] : branchMaps(model.field, store(square.d), power, progress))
            if (auto map = lifted(model, square, moebius, power))
                return {std::move(*map)};
    }
    return {};
}

std::vector<CurveMap> isogenyCycles(const OnePointModel& model, long degree, std::size_t count,
                                    const Progress& progress) {
    constexpr std::size_t mostVertices = 20'000;
    const FiniteField::Scope scope(model.field);
    const SquareModel square(model);
    // X = k x + c and Y = k z make the cubic monic, and free of its square term.
    const zz_pE k = square.d[3];
    const zz_pE c = square.d[2] / 3;
    const zz_pE a = k * square.d[1] - 3 * c * c;
    std::vector<Vertex> vertices{
        {a,
         k * k * square.d[0] - c * c * c - a * c,
         0,
         {square.into, {.xTop = store(polynomial({c, k})), .yScale = constant(k)}},
         {{.xTop = store(polynomial({-c, zz_pE(1)})), .xBottom = constant(k), .yBottom = constant(k)}, square.back}}};
    std::map<FieldElement, std::size_t> known{{vertices[0].invariant(), 0}};
    std::vector<CurveMap> cycles;
    for (std::size_t i = 0; i < std::min(vertices.size(), mostVertices) && cycles.size() < count; ++i) {
        progress.poll();
        bool leftBehind = i == 0;
        for (auto& [next, map] : neighbours(vertices[i], degree)) {
            const auto [position, isNew] = known.emplace(next.invariant(), vertices.size());
            if (isNew) {
                next.parent = i;
                next.there = joined(vertices[i].there, {map});
                for (const auto& [previous, back] : neighbours(next, degree))
                    if (previous.invariant() == vertices[i].invariant())
                        next.home = joined({back, isomorphism(previous, vertices[i])}, vertices[i].home);
                vertices.push_back(next);
            } else if (position->second != vertices[i].parent || std::exchange(leftBehind, true)) {
                const Vertex& reached = vertices[position->second];
                // The number of isogenies. Both ways have two changes of model, and the way home an isomorphism for
                // each isogeny.
                const long length = std::ssize(vertices[i].there) - 2 + 1 + (std::ssize(reached.home) - 2) / 2;
                cycles.push_back({joined(joined(vertices[i].there, {map, isomorphism(next, reached)}), reached.home),
                                  NTL::power_ZZ(degree, length)});
            }
        }
    }
    return cycles;
}

} // namespace frobscope::correspondences
