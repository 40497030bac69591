#include "ui/plots/drawing/chart.h"

#include "ui/plots/drawing/series_style.h"

#include <QAreaSeries>
#include <QBarSeries>
#include <QBarSet>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPainter>
#include <QScatterSeries>
#include <QValueAxis>
#include <algorithm>
#include <array>
#include <cmath>

namespace frobscope::ui {

using namespace report;

namespace {

using Kind = Series::Kind;
using Points = QList<QPointF>;

/// The same polyline, with a corner wherever it crosses the line through a side of `box`.
Points cutAtSides(const Points& points, const QRectF& box) {
    Points cut = points.mid(0, 1);
    for (qsizetype i = 1; i < points.size(); ++i) {
        const QPointF from = points[i - 1];
        const QPointF way = points[i] - from;
        std::array shares{(box.left() - from.x()) / way.x(), (box.right() - from.x()) / way.x(),
                          (box.top() - from.y()) / way.y(), (box.bottom() - from.y()) / way.y()};
        auto* const end = std::partition(shares.begin(), shares.end(), [](double t) { return t > 0 && t < 1; });
        std::sort(shares.begin(), end);
        std::for_each(shares.begin(), end, [&](double t) { cut << from + t * way; });
        cut << points[i];
    }
    return cut;
}

/// Fills a QChart. Values are counted in ticks, as Qt Charts takes very small ranges for empty. Everything is cut to
/// the range here, as Qt's SVG writer ignores clipping.
class ChartBuilder {
public:
    ChartBuilder(QChart& chart, const Plot& plot, const Axes& axes, const Sheet& sheet)
        : chart_(chart), plot_(plot), sheet_(sheet), steps_(axes.steps()) {
        if (!plot.x.categories.empty())
            steps_.setWidth(1);
        range_ = {inTicks(axes.scale().range.topLeft()), inTicks(axes.scale().range.bottomRight())};
        addAxis(plot.x, {range_.left(), range_.right()}, Qt::AlignBottom);
        addAxis(plot.y, {range_.top(), range_.bottom()}, Qt::AlignLeft);
    }

    void addSeries() {
        for (const Kind kind : {Kind::Band, Kind::Bars, Kind::DashedLine, Kind::Line, Kind::Points}) {
            for (const Series& series : plot_.series)
                if (series.kind == kind)
                    add(series, SeriesStyle::of(series, plot_, sheet_));
            if (kind == Kind::Bars && bars_ != nullptr)
                attach(bars_);
        }
    }

private:
    [[nodiscard]] QPointF inTicks(QPointF value) const {
        return {value.x() / steps_.width(), value.y() / steps_.height()};
    }

    [[nodiscard]] Points pointsOf(const std::vector<Mark>& marks) const {
        Points points;
        for (const Mark& mark : marks)
            if (const QPointF point = inTicks({mark.x, mark.y}); std::isfinite(point.x() + point.y()))
                points << point;
        return points;
    }

    [[nodiscard]] QPointF clamped(QPointF point) const {
        return {std::clamp(point.x(), range_.left(), range_.right()),
                std::clamp(point.y(), range_.top(), range_.bottom())};
    }

    [[nodiscard]] bool shows(QPointF point) const { return (clamped(point) - point).manhattanLength() < 1e-7; }

    void addAxis(const Axis& axis, Interval shown, Qt::Alignment side) {
        auto* values = new QValueAxis;
        values->setRange(shown.min, shown.max);
        values->setTickType(QValueAxis::TicksDynamic);
        values->setTickInterval(axis.categories.empty() ? 1 : shown.length());
        values->setLabelsVisible(false);
        values->setLineVisible(false);
        values->setGridLinePen(QPen(sheet_.theme.grid, 0.8));
        values->setGridLineVisible(axis.categories.empty());
        chart_.addAxis(values, side);
    }

    void attach(QAbstractSeries* series) {
        chart_.addSeries(series);
        for (QAbstractAxis* axis : chart_.axes())
            series->attachAxis(axis);
    }

    void add(const Series& series, const SeriesStyle& style) {
        const Points points = pointsOf(series.marks);
        if (series.kind == Kind::Points) {
            addPoints(points, style);
        } else if (series.kind == Kind::Band) {
            addArea(points, pointsOf(series.lower), style);
        } else if (series.kind == Kind::Bars && plot_.x.categories.empty()) {
            addHistogram(series, style);
        } else if (series.kind == Kind::Bars) {
            addBars(points, style);
        } else {
            addLine(points, style);
            if (style.markerSize > 0 && !points.empty())
                addPoints({points.back()}, style);
        }
    }

    void addPoints(const Points& points, const SeriesStyle& style) {
        constexpr std::array shapes{QScatterSeries::MarkerShapeCircle,           QScatterSeries::MarkerShapeRectangle,
                                    QScatterSeries::MarkerShapeRotatedRectangle, QScatterSeries::MarkerShapeTriangle,
                                    QScatterSeries::MarkerShapePentagon,         QScatterSeries::MarkerShapeStar};
        Points shown;
        for (const QPointF point : points)
            if (shows(point))
                shown << clamped(point);
        auto* scatter = new QScatterSeries;
        scatter->setMarkerShape(shapes[static_cast<std::size_t>(style.marker)]);
        scatter->setMarkerSize(style.markerSize);
        scatter->setPen(QPen(style.pen.color(), 0.6));
        scatter->setBrush(style.brush);
        scatter->replace(shown);
        attach(scatter);
    }

    void addLine(const Points& points, const SeriesStyle& style) {
        const Points cut = cutAtSides(points, range_);
        Points stretch;
        for (qsizetype i = 0; i < cut.size(); ++i) {
            stretch << clamped(cut[i]);
            if (i + 1 < cut.size() && shows((cut[i] + cut[i + 1]) / 2))
                continue;
            if (stretch.size() > 1) {
                auto* line = new QLineSeries;
                line->setPen(style.pen);
                line->replace(stretch);
                attach(line);
            }
            stretch.clear();
        }
    }

    void addArea(const Points& upper, const Points& lower, const SeriesStyle& style) {
        if (upper.empty())
            return;
        auto* area = new QAreaSeries;
        const auto boundary = [&](const Points& points) {
            Points cut = cutAtSides(points, range_);
            std::ranges::transform(cut, cut.begin(), [this](QPointF point) { return clamped(point); });
            auto* line = new QLineSeries(area);
            line->replace(cut);
            return line;
        };
        area->setUpperSeries(boundary(upper));
        area->setLowerSeries(boundary(lower.empty() ? Points{{upper.front().x(), 0}, {upper.back().x(), 0}} : lower));
        area->setPen(style.pen);
        area->setBrush(style.brush);
        attach(area);
    }

    void addHistogram(const Series& series, SeriesStyle style) {
        Points outline;
        for (const QRectF& bar : barsOf(series, plot_))
            if (std::isfinite(bar.right() + bar.bottom()))
                outline << inTicks(bar.topLeft()) << inTicks(bar.bottomLeft()) << inTicks(bar.bottomRight())
                        << inTicks(bar.topRight());
        // Histograms may cover one another, and a curve is usually drawn over them.
        QColor fill = style.pen.color();
        fill.setAlphaF(series.ink.index % 2 == 0 ? 0.6F : 0.3F);
        style.brush = fill;
        style.pen.setWidthF(0.7);
        addArea(outline, {}, style);
    }

    void addBars(const Points& points, const SeriesStyle& style) {
        QList<qreal> heights(static_cast<qsizetype>(plot_.x.categories.size()));
        for (const QPointF point : points)
            if (point.x() > -0.5 && point.x() < static_cast<double>(heights.size()) - 0.5)
                heights[qRound(point.x())] = clamped(point).y();
        auto* set = new QBarSet({});
        set->append(heights);
        set->setPen(style.pen);
        set->setBrush(style.brush);
        if (bars_ == nullptr) {
            bars_ = new QBarSeries;
            bars_->setBarWidth(barGroupWidth);
        }
        bars_->append(set);
    }

    QChart& chart_;
    const Plot& plot_;
    const Sheet& sheet_;
    QSizeF steps_;
    QRectF range_;
    QBarSeries* bars_ = nullptr;
};

} // namespace

std::function<void(QPainter&)> chartLayer(const Plot& plot, const Axes& axes, const Sheet& sheet) {
    const QRectF page({}, sheet.size);
    auto scene = std::make_shared<QGraphicsScene>(page);
    scene->setItemIndexMethod(QGraphicsScene::NoIndex);
    auto* chart = new QChart;
    scene->addItem(chart);
    chart->setBackgroundVisible(false);
    chart->legend()->hide();
    chart->setMargins({});
    chart->layout()->setContentsMargins(0, 0, 0, 0);
    ChartBuilder(*chart, plot, axes, sheet).addSeries();
    chart->setPlotArea(axes.scale().area);
    chart->resize(sheet.size);
    chart->layout()->invalidate();
    chart->layout()->activate();
    return [scene, page](QPainter& painter) { scene->render(&painter, page, page); };
}

} // namespace frobscope::ui
