#include "core/correspondences/maps/affine_maps.h"

#include <set>

namespace frobscope::correspondences {

using namespace curves;

namespace {

using NTL::zz_pE;
using NTL::zz_pEX;
using Equation = std::vector<zz_pEX>;                  ///< The coefficients of 1, y, y^2, ...
using LineMap = std::pair<FieldElement, FieldElement>; ///< x -> ax + b.

/// F(x, scale y + shift).
Equation substituted(Equation f, const zz_pEX& scale, const zz_pEX& shift) {
    for (std::size_t low = 0; low + 1 < f.size(); ++low)
        for (std::size_t j = f.size() - 1; j > low; --j)
            f[j - 1] += f[j] * shift;
    for (std::size_t j = 1; j < f.size(); ++j)
        f[j] *= NTL::power(scale, static_cast<long>(j));
    return f;
}

/// All s of at most that degree with F(x, s) = 0 are among these, which are found digit by digit (Roth and
/// Ruckenstein).
std::vector<zz_pEX> possibleRoots(Equation f, long degree) {
    if (degree < 0)
        return {zz_pEX()};
    while (std::ranges::all_of(f, [](const zz_pEX& c) { return NTL::ConstTerm(c) == 0; }))
        for (zz_pEX& c : f)
            c >>= 1;
    zz_pEX lowest;
    for (long j = 0; j < std::ssize(f); ++j)
        NTL::SetCoeff(lowest, j, NTL::ConstTerm(f[j]));
    std::vector<zz_pEX> roots;
    if (NTL::deg(lowest) > 0)
        for (const zz_pE& digit : rootsOf(lowest / NTL::LeadCoeff(lowest)))
            for (const zz_pEX& rest :
                 possibleRoots(substituted(f, zz_pEX(NTL::INIT_MONO, 1), zz_pEX(digit)), degree - 1))
                roots.push_back((rest << 1) + digit);
    return roots;
}

/// The identity comes first.
std::vector<LineMap> lineMapsToTry(const OnePointModel& model) {
    std::vector<LineMap> lines;
    const ZZ& q = model.field.size();
    if (q <= 64) {
        for (long a = 1; a < q; ++a)
            for (long b = 0; b < q; ++b)
                lines.emplace_back(FieldElement{ZZ(a)}, FieldElement{ZZ(b)});
        return lines;
    }
    for (long order = 1; order <= model.m() * model.n(); ++order)
        if ((q - 1) % order == 0)
            for (const zz_pE& a : rootsOf(zz_pEX(NTL::INIT_MONO, order) - 1))
                lines.emplace_back(store(a), FieldElement());
    return lines;
}

/// Those from the curve `source` to the model.
std::vector<PlaneMap> mapsAbove(const LineMap& line, const Equation& source, const OnePointModel& model, long power) {
    const zz_pEX x = load<zz_pE>(FqPolynomial({line.second, line.first}));
    Equation moved;
    for (const zz_pEX& row : load<zz_pE>(model.equation)) {
        moved.emplace_back();
        for (long i = NTL::deg(row); i >= 0; --i)
            moved.back() = moved.back() * x + row[i];
    }
    // (x, y) -> (ax + b, cy + s(x)) must turn the one equation into a multiple of the other. The term x^m gives that
    // factor, the term y^n makes it c^n, and at y = 0 an equation for s is left, of degree at most m/n.
    const zz_pE factor = NTL::LeadCoeff(moved[0]) / NTL::LeadCoeff(source[0]);
    Equation expected = source;
    for (zz_pEX& row : expected)
        row *= factor;
    Equation onAxis = moved;
    onAxis[0] -= expected[0];
    std::vector<PlaneMap> maps;
    for (const zz_pEX& shift : possibleRoots(onAxis, model.m() / model.n()))
        for (const zz_pE& c : rootsOf(zz_pEX(NTL::INIT_MONO, model.n()) - factor))
            if (substituted(moved, zz_pEX(c), shift) == expected)
                maps.push_back(
                    {.xTop = store(x), .yShift = store(shift), .yScale = store(zz_pEX(c)), .frobenius = power});
    return maps;
}

/// Under composition with the generators.
void close(std::set<LineMap>& group, const std::vector<LineMap>& generators) {
    for (std::vector<LineMap> pending(group.begin(), group.end()); !pending.empty();) {
        const auto a = load<zz_pE>(pending.back().first);
        const auto b = load<zz_pE>(pending.back().second);
        pending.pop_back();
        for (const LineMap& other : generators)
            if (LineMap product{store(a * load<zz_pE>(other.first)), store(a * load<zz_pE>(other.second) + b)};
                group.insert(product).second)
                pending.push_back(std::move(product));
    }
}

} // namespace

std::vector<CurveMap> affineMaps(const OnePointModel& model, long power, const Progress& progress) {
    const FiniteField::Scope scope(model.field);
    const ZZ degree = NTL::power(model.field.characteristic(), power);
    Equation source = load<zz_pE>(model.equation);
    for (zz_pEX& row : source)
        for (zz_pE& c : row.rep)
            c = NTL::power(c, degree);
    const std::vector<LineMap> lines = lineMapsToTry(model);
    std::vector<CurveMap> maps;
    std::set<LineMap> reached;
    std::vector<LineMap> generators;
    for (const LineMap& line : lines) {
        progress.poll();
        const std::vector<PlaneMap> above =
            reached.contains(line) ? std::vector<PlaneMap>() : mapsAbove(line, source, model, power);
        if (above.empty())
            continue;
        if (power > 0)
            return {{{above[0]}, degree}};
        // Above the identity, a double cover has only 1 and -1.
        for (std::size_t i = 0; i < (line != lines[0] ? 1 : model.n() > 2 && above.size() > 1 ? above.size() : 0); ++i)
            maps.push_back({{above[i]}});
        reached.insert(generators.emplace_back(line));
        close(reached, generators);
    }
    return maps;
}

} // namespace frobscope::correspondences
