#pragma once

#include "ui/plots/figure_view.h"
#include "ui/shell/main_window.h"
#include "ui/views/typesetting.h"
#include "ui/workspaces/formula_edit.h"

#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QTabBar>
#include <QTest>
#include <QTextEdit>
#include <QTimer>

namespace frobscope::test {

constexpr int patience = 120000;

/// The real window, worked as a user works it.
class Driver {
public:
    ui::MainWindow window;

    Driver() {
        window.resize(1280, 720);
        window.show();
        activate();
    }

    bool activate() {
        window.activateWindow();
        return QTest::qWaitForWindowActive(&window);
    }

    /// The visible one of that name, or null.
    template <class Widget = QWidget>
    Widget* find(const QString& name = {}) {
        for (Widget* widget : window.findChildren<Widget*>(name))
            if (widget->isVisible())
                return widget;
        return nullptr;
    }

    void type(const char* input, const char* text) {
        auto* edit = find<ui::FormulaEdit>(input);
        edit->setFocus();
        edit->selectAll();
        if (*text == '\0')
            QTest::keyClick(edit, Qt::Key_Delete);
        QTest::keyClicks(edit, text);
    }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(window.windowHandle(), key, modifiers);
    }
    void click(const char* button) { QTest::mouseClick(find(button), Qt::LeftButton); }

    void openTab(const QString& title) {
        auto* bar = find<QTabBar>("views");
        for (int i = 0; i < bar->count(); ++i)
            if (bar->tabText(i) == title)
                QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(i).center());
    }

    /// The entry that is reached by opening these menus in turn, each named by a part of its title; or null.
    QAction* entry(const QStringList& path) {
        QList<QAction*> actions = window.menuBar()->actions();
        QAction* action = nullptr;
        for (const QString& title : path) {
            if (action != nullptr) {
                emit action->menu()->aboutToShow();
                actions = action->menu()->actions();
            }
            const auto found = std::ranges::find_if(
                actions, [&](const QAction* candidate) { return candidate->text().remove('&').contains(title); });
            if (found == actions.end() || !(*found)->isEnabled())
                return nullptr;
            action = *found;
        }
        return action;
    }

    bool choose(const QStringList& path) {
        QAction* action = entry(path);
        if (action != nullptr)
            action->trigger();
        return action != nullptr;
    }

    /// Chooses a menu entry, and accepts the dialogs that follow, giving `file` to the one that asks for a name.
    bool save(const QStringList& path, const QString& file) {
        bool named = false;
        QTimer user;
        QObject::connect(&user, &QTimer::timeout, [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (dialog == nullptr || named)
                return;
            if (auto* name = dialog->findChild<QLineEdit*>("fileNameEdit")) {
                name->setText(file);
                named = true;
            }
            dialog->accept();
        });
        user.start(0);
        return choose(path) && QTest::qWaitFor([&] { return named; }, patience);
    }

    /// Waits until nothing runs, and says whether the current tab has its result.
    bool finishes() {
        return QTest::qWaitFor([this] { return window.workspace().runningWorker() == nullptr; }, patience) &&
               current() != nullptr && current()->state() == ui::Computation::State::Finished;
    }

    bool computeCurve(const char* q, const char* curve) {
        type("q", q);
        type("curve", curve);
        press(Qt::Key_Return);
        return finishes();
    }

    bool computeModule() {
        choose({"View", "Drinfeld module"});
        type("q", "3");
        type("phi", "u + tau + u*tau^2");
        type("l", "T^2+1");
        click("compute");
        return finishes();
    }

    /// Starts statistics that take far longer than any test, and waits for a partial result.
    bool startLongJob() {
        if (!computeModule())
            return false;
        click("options");
        type("statistics", "1000000");
        openTab("Frobenius statistics");
        return QTest::qWaitFor([this] { return current()->report() != nullptr; }, patience) && current()->running();
    }

    bool clickMark(const char* name) {
        const report::Key key(name);
        ui::FigureView* figure = window.workspace().currentFigure();
        if (figure == nullptr || !QTest::qWaitFor([&] { return figure->positionOf(key).has_value(); }))
            return false;
        QTest::mouseClick(figure->canvas(), Qt::LeftButton, {}, figure->positionOf(key).value_or(QPoint()));
        return true;
    }

    /// Waits for the message of that name, presses one of its buttons, and returns its text; empty if none came.
    QString answer(const char* name, QMessageBox::StandardButton button) {
        if (!QTest::qWaitFor([&] { return find<QMessageBox>(name) != nullptr; }, patience / 10))
            return {};
        QString text = find<QMessageBox>(name)->text();
        find<QMessageBox>(name)->button(button)->click();
        QApplication::processEvents();
        return text;
    }

    const ui::Computation* current() { return window.workspace().current(); }
    QString facts() { return find<QTextEdit>("facts")->toPlainText().simplified(); }
    QString badge() { return find("badge") != nullptr ? find<QLabel>("badge")->text() : QString(); }
    /// What a typeset label says, with formulas in linear notation; empty if it is not shown.
    QString said(const char* name) {
        const auto* label = dynamic_cast<ui::TextLabel*>(find(name));
        return label == nullptr ? QString() : QString::fromStdString(label->content().plain());
    }
};

} // namespace frobscope::test
