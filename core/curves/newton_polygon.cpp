#include "core/curves/newton_polygon.h"

#include <numeric>

namespace frobscope::curves {
namespace {

/// Positive if a, b, c turn to the left.
long turn(const Exponent& a, const Exponent& b, const Exponent& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

} // namespace

NewtonPolygon::NewtonPolygon(const BivariatePolynomial& f) : greatest_{f.degreeInX(), f.degreeInY()} {
    std::vector<Exponent> terms;
    for (long j = 0; j <= f.degree(); ++j)
        for (long i = 0; i <= f[j].degree(); ++i)
            if (!f[j][i].isZero())
                terms.push_back({i, j});
    // Andrew's monotone chain: the terms are sorted, and each pass gives one side of the hull.
    vertices_ = {terms.front()};
    for (int side = 0; side < 2; ++side, std::ranges::reverse(terms))
        for (std::size_t i = 1, fixed = vertices_.size(); i < terms.size(); ++i) {
            while (vertices_.size() > fixed && turn(vertices_[vertices_.size() - 2], vertices_.back(), terms[i]) <= 0)
                vertices_.pop_back();
            vertices_.push_back(terms[i]);
        }
}

long NewtonPolygon::doubleArea() const {
    long sum = 0;
    for (std::size_t i = 2; i < vertices_.size(); ++i)
        sum += turn(vertices_[0], vertices_[i - 1], vertices_[i]);
    return sum;
}

// Pick's theorem.
long NewtonPolygon::interiorPoints() const {
    long boundary = 0;
    for (std::size_t i = 1; i < vertices_.size(); ++i)
        boundary += std::gcd(vertices_[i].x - vertices_[i - 1].x, vertices_[i].y - vertices_[i - 1].y);
    return doubleArea() == 0 ? 0 : (doubleArea() - boundary) / 2 + 1;
}

std::vector<Exponent> NewtonPolygon::latticePoints(long s) const {
    std::vector<Exponent> points;
    for (long y = 0; y <= s * greatest_.y; ++y)
        for (long x = 0; x <= s * greatest_.x; ++x) {
            const auto outside = [&](const Exponent& a, const Exponent& b) {
                return turn({s * a.x, s * a.y}, {s * b.x, s * b.y}, {x, y}) < 0;
            };
            if (std::ranges::adjacent_find(vertices_, outside) == vertices_.end())
                points.push_back({x, y});
        }
    return points;
}

} // namespace frobscope::curves
