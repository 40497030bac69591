#include "ui/plots/drawing/ticks.h"

#include <algorithm>
#include <cmath>

namespace frobscope::ui {

using namespace report;

namespace {

double widest(const Ticks& ticks, double (Label::*measure)() const) {
    double most = 0;
    for (const Ticks::Tick& tick : ticks.ticks)
        most = std::max(most, (tick.label.*measure)());
    return most;
}

int exponentOf(double value) {
    return static_cast<int>(std::floor(std::log10(value) + 1e-9));
}

/// All ticks of an axis get the same digits, and the same power of ten if they need one.
Text numeral(double value, double step, double largest) {
    const int exponent = exponentOf(largest);
    if (value == 0)
        return 0;
    if (exponent >= -3 && exponent < 6)
        return rounded(value, std::max(0, -exponentOf(step)));
    const notation::Formula mantissa =
        rounded(value / std::pow(10.0, exponent), std::max(0, exponent - exponentOf(step)));
    return Text::of("${}*10^({})$", mantissa, exponent);
}

/// The least of 1, 2, 5, 10, 20, ... and their tenths that is at least `least`.
double roundStep(double least) {
    const double power = std::pow(10.0, exponentOf(least));
    for (const double factor : {1, 2, 5})
        if (factor * power >= least * (1 - 1e-9))
            return factor * power;
    return 10 * power;
}

Ticks multiplesOf(double step, Interval shown, const Face& face) {
    Ticks ticks{{}, step};
    const double largest = std::max({std::abs(shown.min), std::abs(shown.max), step});
    const auto last = std::llround(std::floor(shown.max / step + 1e-9));
    for (auto i = std::llround(std::ceil(shown.min / step - 1e-9)); i <= last; ++i) {
        const double value = static_cast<double>(i) * step;
        ticks.ticks.push_back({value, Label(numeral(value, step, largest), face)});
    }
    return ticks;
}

Ticks numberTicks(bool integers, Interval shown, const TickRoom& room) {
    const double count = std::clamp(room.length / (2.6 * room.face.size), 2.5, 12.0);
    double step = roundStep(std::max(shown.length() / count, integers ? 1.0 : 0.0));
    while (true) {
        Ticks ticks = multiplesOf(step, shown, room.face);
        const double needed = room.orientation == Qt::Horizontal ? widest(ticks, &Label::width) + room.face.size
                                                                 : widest(ticks, &Label::height);
        if (ticks.ticks.size() < 2 || needed <= step / shown.length() * room.length)
            return ticks;
        step = roundStep(step * 1.5);
    }
}

Ticks everyCategory(const Axis& axis, Interval shown, const Face& face, double width) {
    Ticks ticks;
    for (std::size_t i = 0; i < axis.categories.size(); ++i)
        if (const auto value = static_cast<double>(i); value >= shown.min && value <= shown.max)
            ticks.ticks.push_back({value, Label(axis.categories[i].folded(40), face, width)});
    return ticks;
}

/// Keeps as many ticks as leave each label `needed` units along the axis.
void thin(Ticks& ticks, double needed, double slot) {
    ticks.step = std::max(1.0, std::ceil(needed / slot - 1e-9));
    std::erase_if(ticks.ticks, [&](const Ticks::Tick& tick) { return std::fmod(tick.value, ticks.step) != 0; });
}

Ticks categoryTicks(const Axis& axis, Interval shown, const TickRoom& room) {
    const double slot = room.length / shown.length();
    const bool horizontal = room.orientation == Qt::Horizontal;
    Face face = room.face;
    face.leading = 1.15;
    for (; horizontal && face.size >= std::max(9, room.face.size - 2); --face.size) {
        const double width = slot - 0.4 * face.size;
        if (widest(everyCategory(axis, shown, face, Label::unlimited), &Label::widestWord) > width)
            continue;
        Ticks wrapped = everyCategory(axis, shown, face, width);
        const double height = widest(wrapped, &Label::height);
        // A formula of a few terms is easier to read turned than with one term on each line.
        if (height <= room.depth && height < (slot < 4 * face.size ? 2 : 4) * face.size)
            return wrapped;
    }
    face.size = std::clamp(static_cast<int>(slot / face.leading), std::min(room.face.size, 10), room.face.size);
    Ticks ticks = everyCategory(axis, shown, face, std::max(room.depth, 3.0 * face.size));
    const double width = widest(ticks, &Label::width);
    const double height = widest(ticks, &Label::height);
    ticks.turned = horizontal && (height <= slot || width > 2.2 * face.size);
    thin(ticks, horizontal && !ticks.turned ? width + 0.6 * face.size : height, slot);
    return ticks;
}

} // namespace

Interval intervalOf(const Axis& axis) {
    if (!axis.categories.empty())
        return {-0.5, static_cast<double>(axis.categories.size()) - 0.5};
    constexpr double largest = 1e300;
    if (!(std::abs(axis.min) < largest && std::abs(axis.max) < largest))
        return {};
    const Interval interval{std::min(axis.min, axis.max), std::max(axis.min, axis.max)};
    const double size = std::max(std::abs(interval.min), std::abs(interval.max));
    if (size < 1 / largest)
        return {};
    const double margin = interval.length() == 0 ? size / 2 : interval.length() < size * 1e-9 ? size * 1e-9 : 0;
    return {interval.min - margin, interval.max + margin};
}

Ticks chooseTicks(const Axis& axis, Interval shown, const TickRoom& room) {
    Ticks ticks = axis.categories.empty() ? numberTicks(axis.integers, shown, room) : categoryTicks(axis, shown, room);
    ticks.depth = widest(ticks, room.orientation == Qt::Vertical || ticks.turned ? &Label::width : &Label::height);
    return ticks;
}

} // namespace frobscope::ui
