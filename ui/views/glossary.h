#pragma once

#include <QColor>
#include <QPoint>
#include <QStringList>
#include <vector>

class QWidget;

namespace frobscope::ui {

struct GlossaryEntry {
    QStringList spellings; ///< The first is the heading.
    QString explanation;   ///< In Markdown.
};

/// From the manual's page of that name.
const std::vector<GlossaryEntry>& glossary();
/// Rich text in which the first mention of each term is a link to its entry.
QString withTermsLinked(const QString& html, const QColor& colour);
/// Opens the entry that such a link names, at that point of the screen, until the next click or key.
void explainTerm(const QString& link, QWidget* owner, QPoint position);

} // namespace frobscope::ui
