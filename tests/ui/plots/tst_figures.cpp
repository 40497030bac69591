#include "core/tasks/names.h"
#include "tests/support/support.h"
#include "ui/model/form.h"
#include "ui/plots/drawing/drawing.h"
#include "ui/shell/examples.h"

using namespace frobscope;
using namespace frobscope::jobs;
using namespace frobscope::report;
using namespace frobscope::ui;

namespace {

Report genusThree() {
    return test::reportOf({{"task", "zeta"}, {"q", 13}, {"curve", "y^2 = x^7 + 3*x + 1"}});
}

/// The first label that is cut off or lies on another; empty if there is none.
QString clash(const Picture& picture, QSizeF size) {
    const Drawing drawing = layOut(picture, {size, Theme::of(QPalette())});
    for (std::size_t i = 0; i < drawing.labels.size(); ++i) {
        const QRectF box = drawing.labels[i].box.adjusted(1, 1, -1, -1);
        const auto meets = [&](const PlacedLabel& other) { return other.box.adjusted(1, 1, -1, -1).intersects(box); };
        if (!QRectF({}, size).contains(box) || std::any_of(drawing.labels.begin(), drawing.labels.begin() + i, meets))
            return QString("label %1 at (%2, %3)").arg(i).arg(box.x()).arg(box.y());
    }
    return {};
}

} // namespace

class TestFigures : public QObject {
    Q_OBJECT
private slots:
    void theCircleIsRoundWithTheRootsOnIt() {
        const Report report = genusThree();
        for (const Aspect& aspect : report.figure(tasks::figures::weilCircle)->aspects)
            for (const Frame& frame : aspect.frames)
                for (const QSizeF size : {QSizeF(900, 300), QSizeF(300, 700)}) {
                    const Drawing drawing = layOut(frame.picture, {size, Theme::of(QPalette())});
                    const Scale scale = drawing.scale.value_or(Scale());
                    const auto distance = [&](QPointF point) { return QLineF(scale.toPage({0, 0}), point).length(); };
                    const std::vector<Mark>& circle = std::get<Plot>(frame.picture).series[0].marks;
                    const double radius = distance(scale.toPage({circle[0].x, circle[0].y}));
                    QVERIFY(radius > 50);
                    for (const Mark& mark : circle)
                        QVERIFY(std::abs(distance(scale.toPage({mark.x, mark.y})) - radius) < 0.5);
                    QCOMPARE(drawing.targets.size(), 6);
                    for (const Target& root : drawing.targets)
                        QVERIFY(std::abs(distance(root.box.center()) - radius) < 0.5);
                }
    }

    void theRadiusIsTheRootOfQ() {
        const Report report = genusThree();
        for (const Mark& root :
             std::get<Plot>(report.figure(tasks::figures::weilCircle)->aspects[0].frames[0].picture).series[1].marks)
            QVERIFY(std::abs(root.x * root.x + root.y * root.y - 13) < 1e-9);
    }

    void noLabelOverlapsOrIsCutOff() {
        for (const Subject& subject : subjects())
            for (const Tab& tab : tabsOf(subject)) {
                const std::vector<Example> examples = examplesOf(subject);
                const auto own = std::ranges::find_if(
                    examples, [&](const Example& example) { return findView(example.view).first == tab.task; });
                const QJsonObject fields = (own != examples.end() ? *own : examples.front()).fields;
                if (tab.missing(fields) != nullptr)
                    continue;
                const Report report = test::reportOf(tab.job(fields));
                const Section* section = report.section(tab.view->name);
                QVERIFY2(section != nullptr, tab.view->name.text().c_str());
                for (const Figure& figure : section->figures)
                    for (const QSizeF size : {QSizeF(780, 400), QSizeF(280, 190)}) {
                        const QString found = clash(figure.aspects[0].frames[figure.restingFrame()].picture, size);
                        QVERIFY2(found.isEmpty(),
                                 qPrintable(QString::fromStdString(figure.name.text()) + ": " + found));
                    }
            }
    }
};

FROBSCOPE_TEST(TestFigures)
#include "tst_figures.moc"
