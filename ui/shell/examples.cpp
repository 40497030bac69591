#include "ui/shell/examples.h"

#include "ui/export/blocks_html.h"
#include "ui/views/typesetting.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QMenu>
#include <QPainter>
#include <QWidgetAction>

namespace frobscope::ui {
namespace {

constexpr int sideMargin = 14;
constexpr int widestEntry = 960;

/// Only draws: the menu takes the mouse and the keys.
class ExampleEntry : public QWidget {
public:
    ExampleEntry(const Example& example, QMenu* menu, const QAction* action)
        : name_(html(example.name)), why_(html(example.why)), menu_(menu), action_(action) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setAccessibleName(unicodeLine(example.name));
        setAccessibleDescription(unicodeLine(example.why));
    }

    [[nodiscard]] QSize sizeHint() const override {
        const int width = std::max(richLineSize(name_, mathFont()).width(), richLineSize(why_, whyFont()).width());
        return {std::min(width + 2 * sideMargin, widestEntry), fontMetrics().height() * 11 / 4};
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        const bool active = menu_->activeAction() == action_;
        if (active)
            painter.fillRect(rect(), palette().highlight());
        QRect line = rect().adjusted(sideMargin, 3, -sideMargin, -3);
        line.setHeight(line.height() / 2);
        painter.setFont(mathFont());
        painter.setPen(palette().color(active ? QPalette::HighlightedText : QPalette::Text));
        drawRichLine(painter, line, name_);
        painter.setFont(whyFont());
        painter.setPen(palette().color(active ? QPalette::HighlightedText : QPalette::PlaceholderText));
        drawRichLine(painter, line.translated(0, line.height()), why_);
    }

private:
    static QFont whyFont() { return mathFont(0.88); }

    QString name_;
    QString why_;
    QMenu* menu_;
    const QAction* action_;
};

} // namespace

std::vector<Example> examplesOf(const jobs::Subject& subject) {
    QFile file(":/examples/" + QString::fromStdString(subject.name) + ".json");
    std::vector<Example> examples;
    if (!file.open(QIODevice::ReadOnly))
        return examples;
    const QJsonArray entries = QJsonDocument::fromJson(file.readAll()).array();
    for (const QJsonValue entry : entries)
        examples.push_back({report::Text::of(entry["name"].toString().toStdString()),
                            report::Text::of(entry["why"].toString().toStdString()), entry["job"].toObject(),
                            report::ViewName(entry["view"].toString().toStdString()), entry["group"].toString()});
    return examples;
}

QAction* addExample(QMenu& menu, const Example& example) {
    auto* action = new QWidgetAction(&menu);
    action->setText(unicodeLine(example.name));
    action->setDefaultWidget(new ExampleEntry(example, &menu, action));
    menu.addAction(action);
    return action;
}

} // namespace frobscope::ui
