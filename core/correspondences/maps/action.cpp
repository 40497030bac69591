#include "core/correspondences/maps/action.h"

#include "core/base/errors.h"

namespace frobscope::correspondences {

using namespace curves;

using NTL::zz_pE;

Action::Action(const PointRule& rule, const ClassGroup& source, const ClassGroup& target)
    : source_(source), target_(target), infinity_(target.jacobian->zero()) {
    const FrobeniusExtension& field = source.extension;
    const FiniteField::Scope scope(field.field());
    if (const auto* map = std::get_if<CurveMap>(&rule)) {
        for (const PlaneMap& step : map->steps)
            steps_.push_back({{field.loaded(step.xTop), field.loaded(step.xBottom)},
                              field.loaded(step.yShift),
                              field.loaded(step.yScale),
                              field.loaded(step.yBottom),
                              step.frobenius});
    } else {
        for (const auto& row : std::get<CorrespondenceIdeal>(rule).rows) {
            rows_.emplace_back();
            for (const std::vector<CurveFunction>& entry : row) {
                auto& loaded = rows_.back().emplace_back(entry.size());
                for (std::size_t k = 0; k < entry.size(); ++k)
                    for (const RationalFunction& c : entry[k])
                        loaded[k].push_back({field.loaded(c.numerator), field.loaded(c.denominator)});
            }
        }
    }
    // P - infinity goes to at(P) less the image of infinity, and byMoving() finds the same class without it.
    const auto [point, image] = sparePoint(0);
    infinity_ = target.jacobian->add(image, target.jacobian->negate(byMoving(point)));
}

std::optional<DivisorClass> Action::alongSteps(AffinePoint point) const {
    for (const Step& step : steps_) {
        const ZZ power = NTL::power_ZZ(NTL::zz_p::modulus(), step.frobenius);
        const zz_pE x = NTL::power(point.x, power);
        const zz_pE xBottom = NTL::eval(step.x.bottom, x);
        const zz_pE yBottom = NTL::eval(step.yBottom, x);
        if (xBottom == 0 || yBottom == 0)
            return std::nullopt;
        const zz_pE inverse = NTL::inv(xBottom * yBottom);
        point = {NTL::eval(step.x.top, x) * yBottom * inverse,
                 (NTL::eval(step.yShift, x) + NTL::eval(step.yScale, x) * NTL::power(point.y, power)) * xBottom *
                     inverse};
    }
    return target_.onePoint->classOf(point);
}

std::optional<DivisorClass> Action::at(const AffinePoint& point) const {
    if (rows_.empty())
        return alongSteps(point);
    IdealRows ideal(rows_.size(), PolyVector<zz_pE>(rows_.size()));
    for (std::size_t j = 0; j < rows_.size(); ++j)
        for (std::size_t i = 0; i <= j; ++i)
            for (std::size_t k = 0; k < rows_[j][i].size(); ++k) {
                zz_pE value;
                for (auto c = rows_[j][i][k].rbegin(); c != rows_[j][i][k].rend(); ++c) {
                    const zz_pE bottom = NTL::eval(c->bottom, point.x);
                    if (bottom == 0)
                        return std::nullopt;
                    value = value * point.y + NTL::eval(c->top, point.x) / bottom;
                }
                NTL::SetCoeff(ideal[j][i], static_cast<long>(k), value);
            }
    return target_.onePoint->classOf(ideal);
}

const std::pair<DivisorClass, DivisorClass>& Action::sparePoint(std::size_t i) {
    for (long failures = 0; spare_.size() <= i; ++failures) {
        ensure(failures < 10'000, "the field has points to spare");
        const std::vector<AffinePoint> points = source_.onePoint->pointsOver(randomElement<zz_pE>(random_));
        if (points.empty())
            continue;
        const AffinePoint& point = points[random_.below(std::ssize(points))];
        if (std::optional<DivisorClass> image = at(point))
            spare_.emplace_back(source_.onePoint->classOf(point), std::move(*image));
    }
    return spare_[i];
}

std::optional<std::pair<DivisorClass, long>> Action::onPoints(const DivisorClass& a) const {
    const auto points = source_.onePoint->split(a);
    if (!points)
        return std::nullopt;
    DivisorClass sum = target_.jacobian->zero();
    for (const AffinePoint& point : *points) {
        const std::optional<DivisorClass> image = at(point);
        if (!image)
            return std::nullopt;
        sum = target_.jacobian->add(sum, *image);
    }
    return std::pair(sum, std::ssize(*points));
}

DivisorClass Action::byMoving(const DivisorClass& a) {
    const Jacobian& from = *source_.jacobian;
    const Jacobian& to = *target_.jacobian;
    const auto& equation = source_.onePoint->equation();
    // The genus of a one-point model is (n - 1)(m - 1)/2. If a + P_1 + ... + P_g is equivalent to Q_1 + ... + Q_g, then
    // a is the sum of the Q_i - P_i, in which infinity does not occur.
    const long genus = (std::ssize(equation) - 2) * (NTL::deg(equation[0]) - 1) / 2;
    for (long attempt = 0;; ++attempt) {
        DivisorClass moved = a;
        std::vector<DivisorClass> images;
        for (long i = 0; i < genus; ++i) {
            const auto& [point, image] = sparePoint(random_.below(genus + 2 + attempt / 2));
            moved = from.add(moved, point);
            images.push_back(image);
        }
        if (auto found = onPoints(moved); found && found->second == genus) {
            for (const DivisorClass& image : images)
                found->first = to.add(found->first, to.negate(image));
            return found->first;
        }
    }
}

DivisorClass Action::operator()(const DivisorClass& a) {
    const FiniteField::Scope scope(source_.extension.field());
    const auto found = onPoints(a);
    return found ? target_.jacobian->add(found->first, target_.jacobian->multiply(infinity_, ZZ(-found->second)))
                 : byMoving(a);
}

} // namespace frobscope::correspondences
