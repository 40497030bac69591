#pragma once

#include "core/report/report.h"

#include <QWidget>

class QScrollArea;
class QVBoxLayout;

namespace frobscope::ui {

class FigureView;

/// The figures of a section: one large, and the others in a column beside it, each of which can take its place.
class FigureBoard : public QWidget {
    Q_OBJECT
public:
    FigureBoard();

    /// A figure whose name is on the board already keeps its place and its view.
    void setSection(const std::shared_ptr<const report::Section>& section);
    void setSelection(const std::vector<report::Key>& keys);
    void showLarge(const report::FigureName& figure);
    /// Hides the small figures, and enlarges the type.
    void setAlone(bool alone);
    /// Null if the section has no figure.
    [[nodiscard]] FigureView* largeFigure() const { return places_.empty() ? nullptr : places_.front().view; }

signals:
    void selected(const report::Key& key);
    void clicked();

private:
    struct Place {
        QWidget* frame = nullptr;
        FigureView* view = nullptr;
        QWidget* button = nullptr; ///< Promotes a small figure; null at the large place.
    };

    void addPlace();
    void promote(std::size_t place);
    void put(std::size_t place, FigureView* view);

    std::vector<Place> places_; ///< The large one first.
    bool alone_ = false;
    QScrollArea* strip_;
    QVBoxLayout* column_;
};

} // namespace frobscope::ui
