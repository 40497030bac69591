#pragma once

#include "core/algebra/integers/integers.h"
#include "core/base/progress.h"

namespace frobscope::curves {

/// The points of y^2 + a_1 xy + a_3 y = x^3 + a_2 x^2 + a_4 x + a_6, over a field with the interface of WordField.
/// In odd characteristic a_1 and a_3 must be 0. The group law does not need a_6.
template <class Field>
class WeierstrassGroup {
public:
    using Element = typename Field::Element;

    struct Point {
        Element x = {};
        Element y = {};
        bool infinite = true;
    };

    WeierstrassGroup(const Field& field, Element a1, Element a2, Element a3, Element a4)
        : k_(field), a1_(std::move(a1)), a2_(std::move(a2)), a3_(std::move(a3)), a4_(std::move(a4)) {}

    [[nodiscard]] Point negate(const Point& a) const {
        return {a.x, k_.subtract(k_.isBinary() ? k_.add(k_.multiply(a1_, a.x), a3_) : Element(), a.y), a.infinite};
    }

    [[nodiscard]] Point add(const Point& a, const Point& b) const {
        if (a.infinite || b.infinite)
            return a.infinite ? b : a;
        if (a.x != b.x)
            return along(k_.multiply(k_.subtract(b.y, a.y), k_.inverse(k_.subtract(b.x, a.x))), a, b);
        const Element run = k_.subtract(a.y, negate(b).y);
        if (k_.isZero(run))
            return {};
        const Element half = k_.add(a.x, a2_);
        Element rise = k_.add(k_.multiply(k_.add(k_.add(half, half), a.x), a.x), a4_);
        if (k_.isBinary())
            rise = k_.subtract(rise, k_.multiply(a1_, a.y));
        return along(k_.multiply(rise, k_.inverse(run)), a, b);
    }

    [[nodiscard]] Point multiply(const Point& a, const ZZ& n) const {
        Point product;
        for (long bit = NTL::NumBits(n) - 1; bit >= 0; --bit) {
            product = add(product, product);
            if (NTL::bit(n, bit) != 0)
                product = add(product, a);
        }
        return n < 0 ? negate(product) : product;
    }

    /// Visits start, start + step, ... until `count` are done or `visit` returns false. A batch shares one inversion.
    template <class Visit>
    void walk(const Point& start, Point step, long count, const Progress& progress, const Visit& visit) const {
        constexpr long longest = 256;
        std::vector<Point> points(std::min(longest, 2 * count) + 1);
        std::vector<Element> products(points.size());
        // The batches double in length until they are full.
        points[0] = start;
        long first = 0;
        for (long size = 1, length = 1;;) {
            for (long i = first; i < first + length; ++i)
                if (!visit(points[i]) || --count <= 0)
                    return;
            progress.poll();
            first = size < longest ? size : 0;
            length = std::min(size, count);
            addToAll(&points[first], points.data(), length, step, products);
            if (size < longest && length < count) {
                step = add(step, step);
                size *= 2;
            }
        }
    }

private:
    /// The sum of two points on a line of that slope.
    [[nodiscard]] Point along(const Element& slope, const Point& a, const Point& b) const {
        const Element square = k_.multiply(slope, k_.isBinary() ? k_.add(slope, a1_) : slope);
        const Element x = k_.subtract(square, k_.add(k_.add(a.x, b.x), a2_));
        return negate({x, k_.add(k_.multiply(slope, k_.subtract(x, a.x)), a.y), false});
    }

    /// Montgomery's trick. `sums` may be `points`.
    void addToAll(Point* sums, const Point* points, long count, const Point& b, std::vector<Element>& products) const {
        const auto special = [&](const Point& a) { return a.infinite || b.infinite || a.x == b.x; };
        Element product = k_.one();
        for (long i = 0; i < count; ++i)
            if (!special(points[i]))
                product = k_.multiply(products[i] = product, k_.subtract(b.x, points[i].x));
        product = k_.inverse(product);
        for (long i = count - 1; i >= 0; --i) {
            const Point& a = points[i];
            if (special(a)) {
                sums[i] = add(a, b);
                continue;
            }
            const Element slope = k_.multiply(k_.multiply(product, products[i]), k_.subtract(b.y, a.y));
            product = k_.multiply(product, k_.subtract(b.x, a.x));
            sums[i] = along(slope, a, b);
        }
    }

    Field k_;
    Element a1_;
    Element a2_;
    Element a3_;
    Element a4_;
};

} // namespace frobscope::curves
