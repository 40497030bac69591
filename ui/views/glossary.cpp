#include "ui/views/glossary.h"

#include "ui/views/typesetting.h"

#include <QFile>
#include <QKeyEvent>
#include <QRegularExpression>
#include <QScreen>
#include <set>

namespace frobscope::ui {
namespace {

class Explanation : public QLabel {
public:
    using QLabel::QLabel;

protected:
    void keyPressEvent(QKeyEvent*) override { close(); }
    void mousePressEvent(QMouseEvent*) override { close(); }
};

} // namespace

const std::vector<GlossaryEntry>& glossary() {
    static const std::vector<GlossaryEntry> entries = [] {
        QFile page(":/docs/glossary.md");
        page.open(QIODevice::ReadOnly);
        const QRegularExpression paragraph(R"(^\*\*(.+?)\*\*(?: \((.+?)\))?: (.+?)(?:\n\n|\n?\z))",
                                           QRegularExpression::MultilineOption |
                                               QRegularExpression::DotMatchesEverythingOption);
        std::vector<GlossaryEntry> found;
        for (const auto& match : paragraph.globalMatch(QString::fromUtf8(page.readAll())))
            found.push_back({QStringList(match.captured(1)) + match.captured(2).split(", ", Qt::SkipEmptyParts),
                             match.captured(3).simplified()});
        return found;
    }();
    return entries;
}

QString withTermsLinked(const QString& html, const QColor& colour) {
    // Tags match too, so that nothing inside one is taken for a term. The letter of "p-rank" may be a formula.
    static const QRegularExpression terms = [] {
        QStringList spellings;
        for (const GlossaryEntry& entry : glossary())
            spellings += entry.spellings;
        std::ranges::sort(spellings, std::greater(), &QString::size);
        for (QString& spelling : spellings)
            spelling = spelling[1] == '-' ? "<i>" + spelling.left(1) + "</i>" + spelling.mid(1) + "|\\b" + spelling
                                          : "\\b" + QRegularExpression::escape(spelling);
        return QRegularExpression("(" + spellings.join('|') + ")s?\\b|<[^>]*>",
                                  QRegularExpression::CaseInsensitiveOption |
                                      QRegularExpression::UseUnicodePropertiesOption);
    }();
    QString linked;
    qsizetype done = 0;
    std::set<qsizetype> seen;
    for (const auto& match : terms.globalMatch(html)) {
        if (match.capturedLength(1) == 0)
            continue;
        const auto entry = std::ranges::find_if(glossary(), [&](const GlossaryEntry& candidate) {
            return candidate.spellings.contains(match.captured(1).remove("<i>").remove("</i>"), Qt::CaseInsensitive);
        });
        if (entry == glossary().end() || !seen.insert(entry - glossary().begin()).second)
            continue;
        linked += html.mid(done, match.capturedStart() - done) +
                  QString("<a href='term:%1' style='text-decoration:none; color:%2'>%3</a>")
                      .arg(entry - glossary().begin())
                      .arg(colour.name(), match.captured());
        done = match.capturedEnd();
    }
    return linked + html.mid(done);
}

void explainTerm(const QString& link, QWidget* owner, QPoint position) {
    const GlossaryEntry& entry = glossary().at(link.section(':', 1).toULong());
    auto* box = new Explanation(owner, Qt::Popup);
    box->setObjectName("explanation");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setAccessibleName(entry.spellings[0]);
    box->setTextFormat(Qt::MarkdownText);
    box->setText("**" + entry.spellings[0] + ".** " + entry.explanation);
    box->setFont(mathFont());
    box->setWordWrap(true);
    box->setMargin(12);
    box->setFrameShape(QFrame::Box);
    const int width = 56 * box->fontMetrics().averageCharWidth();
    box->resize(width, box->heightForWidth(width));
    const QRect screen = owner->screen()->availableGeometry();
    box->move(std::min(position.x(), screen.right() - width),
              std::min(position.y() + 12, screen.bottom() - box->height()));
    box->show();
}

} // namespace frobscope::ui
