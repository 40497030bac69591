#include "ui/shell/help.h"

#include "core/base/version.h"
#include "ui/views/typesetting.h"

#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QVBoxLayout>

namespace frobscope::ui {
namespace {

/// The name by which Markdown links reach a heading.
QString anchorOf(const QString& heading) {
    static const QRegularExpression punctuation("[^\\w\\- ]", QRegularExpression::UseUnicodePropertiesOption);
    return heading.toLower().remove(punctuation).replace(' ', '-');
}

class PageBrowser : public QTextBrowser {
public:
    PageBrowser() {
        setAccessibleName("Manual");
        setFrameShape(QFrame::NoFrame);
        setFont(mathFont());
        setOpenExternalLinks(true);
        connect(this, &QTextBrowser::sourceChanged, this, [this](const QUrl& page) {
            dress();
            scrollToAnchor(page.fragment());
        });
    }

private:
    /// Qt's Markdown leaves headings without anchors or space, and tables without padding.
    void dress() {
        QTextCursor editor(document());
        editor.beginEditBlock();
        document()->setDocumentMargin(24);
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            QTextBlockFormat format = block.blockFormat();
            if (format.headingLevel() == 0)
                continue;
            QTextCursor heading(block);
            format.setTopMargin(18);
            format.setBottomMargin(6);
            heading.setBlockFormat(format);
            QTextCharFormat anchor;
            anchor.setAnchor(true);
            anchor.setAnchorNames({anchorOf(block.text())});
            heading.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
            heading.mergeCharFormat(anchor);
        }
        for (QTextFrame* frame : document()->rootFrame()->childFrames())
            if (auto* table = qobject_cast<QTextTable*>(frame)) {
                QTextTableFormat format = table->format();
                format.setCellPadding(5);
                format.setCellSpacing(0);
                format.setBorder(1);
                format.setBorderCollapse(true);
                format.setBorderBrush(palette().placeholderText());
                format.setBottomMargin(10);
                table->setFormat(format);
            }
        editor.endEditBlock();
    }
};

} // namespace

Manual::Manual(QWidget* parent) : QDialog(parent) {
    setObjectName("manual");
    setWindowTitle("Frobscope manual");
    resize(860, 640);
    auto* browser = new PageBrowser;
    auto* buttons = new QHBoxLayout;
    const auto addButton = [&](const QString& title, void (QTextBrowser::*step)(), const QKeySequence& keys) {
        auto* button = new QPushButton(title);
        button->setAutoDefault(false);
        button->setShortcut(keys);
        connect(button, &QPushButton::clicked, browser, step);
        buttons->addWidget(button);
        return button;
    };
    connect(browser, &QTextBrowser::backwardAvailable, addButton("Back", &QTextBrowser::backward, QKeySequence::Back),
            &QWidget::setEnabled);
    connect(browser, &QTextBrowser::forwardAvailable,
            addButton("Forward", &QTextBrowser::forward, QKeySequence::Forward), &QWidget::setEnabled);
    addButton("Contents", &QTextBrowser::home, QKeySequence("Alt+Home"));
    buttons->addStretch();
    auto* column = new QVBoxLayout(this);
    column->addLayout(buttons);
    column->addWidget(browser);
    browser->setSource(QUrl("qrc:/docs/index.md"));
    browser->setFocus();
}

void showAbout(QWidget* parent) {
    auto* box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle("About Frobscope");
    box->setIconPixmap(parent->windowIcon().pixmap(64));
    box->setText(
        QString("<h3>Frobscope %1</h3>"
                "<p>An explorer for Frobenius on curves over finite fields and on Drinfeld modules.</p>"
                "<p>It is built with Qt %2, NTL, GMP, FLINT and PARI. Qt Charts is under the GNU General Public "
                "License, version 3, so any distributed build of Frobscope is under the GPL-3.0 too. It comes "
                "with no warranty.</p>")
            .arg(QString::fromStdString(std::string(version())), qVersion()));
    box->open();
}

} // namespace frobscope::ui
