#include "ui/views/section_view.h"

#include "ui/views/blocks_view.h"
#include "ui/views/figure_board.h"
#include "ui/views/table_view.h"
#include "ui/views/typesetting.h"

#include <QGridLayout>
#include <QPushButton>
#include <QSplitter>

namespace frobscope::ui {

using namespace report;

namespace {

constexpr std::size_t panelFoldLength = 120;
constexpr std::size_t pageFoldLength = 400;
constexpr int panelWidth = 300;
constexpr int messageWidth = 560;

} // namespace

SectionView::SectionView(ViewName section)
    : name_(std::move(section)), content_(new QSplitter), pictures_(new QSplitter(Qt::Vertical)),
      figures_(new FigureBoard), table_(new TableView), blocks_(new BlocksView), cover_(new QWidget),
      coverTitle_(new TextLabel(1.25)), coverMessage_(new TextLabel(1.05)) {
    setObjectName(QString::fromStdString(name_.text()));
    pictures_->addWidget(figures_);
    pictures_->addWidget(table_);
    pictures_->setSizes({2000, 1000});
    content_->addWidget(pictures_);
    QWidget* panel = panel_ = new QWidget;
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(blocks_, 1);
    column->addLayout(links_ = new QVBoxLayout);
    links_->setSpacing(4);
    content_->addWidget(panel);
    content_->setStretchFactor(0, 1);
    content_->setSizes({panelWidth, panelWidth});
    for (QSplitter* splitter : {content_, pictures_}) {
        splitter->setChildrenCollapsible(false);
        splitter->setHandleWidth(1);
    }
    content_->hide();
    blocks_->setObjectName("facts");
    blocks_->setAccessibleName("Facts about the result and the selection");

    cover_->setObjectName("cover");
    coverTitle_->setObjectName("coverTitle");
    coverMessage_->setObjectName("coverMessage");
    auto* lines = new QGridLayout(cover_);
    lines->setVerticalSpacing(10);
    lines->setRowStretch(0, 2);
    lines->addWidget(coverTitle_, 1, 1);
    lines->addWidget(coverMessage_, 2, 1);
    lines->setRowStretch(3, 3);
    lines->setColumnStretch(0, 1);
    lines->setColumnMinimumWidth(1, messageWidth);
    lines->setColumnStretch(2, 1);
    coverTitle_->setAlignment(Qt::AlignCenter);
    coverTitle_->setFocusPolicy(Qt::NoFocus);
    coverMessage_->setAlignment(Qt::AlignCenter);

    auto* stack = new QGridLayout(this);
    stack->setContentsMargins(0, 0, 0, 0);
    stack->addWidget(content_, 0, 0);
    stack->addWidget(cover_, 0, 0);

    const auto follow = [this] {
        if (const Link* link = selectedLink())
            emit followed(*link);
    };
    connect(table_, &TableView::clicked, this, follow);
    connect(figures_, &FigureBoard::clicked, this, follow);
    connect(table_, &TableView::selected, this, &SectionView::selected);
    connect(figures_, &FigureBoard::selected, this,
            [this](const Key& key) { emit selected(key.empty() ? std::vector<Key>() : std::vector{key}); });
}

void SectionView::showReport(const std::shared_ptr<const Report>& report) {
    cover_->hide();
    content_->setEnabled(true);
    if (report == report_)
        return;
    const std::shared_ptr<const Section> section(report, report->section(name_));
    const auto layoutOf = [](const Section& part) {
        return part.wideBlocks ? std::min(std::ssize(part.figures), 2L) + 1 : 0;
    };
    if (section->wideBlocks && !(report_ && layoutOf(*report_->section(name_)) == layoutOf(*section))) {
        const int percent = section->figures.size() > 1 ? 55 : 34;
        content_->setStretchFactor(1, 1);
        content_->setSizes({percent * 100, (100 - percent) * 100});
    }
    report_ = report;
    showParts();
    figures_->setSection(section);
    table_->setTable(section->table ? std::shared_ptr<const Table>(section, &*section->table) : nullptr);
    showSelection();
    content_->show();
}

void SectionView::showParts() {
    const Section& section = *report_->section(name_);
    const bool drawn = !section.figures.empty();
    figures_->setVisible(drawn);
    table_->setVisible(section.table && !(presenting_ && drawn));
    pictures_->setVisible(drawn || section.table);
    panel_->setVisible(!(presenting_ && drawn));
}

void SectionView::showLarge(const FigureName& figure) {
    figures_->showLarge(figure);
}

void SectionView::setPresenting(bool presenting) {
    if (std::exchange(presenting_, presenting) == presenting)
        return;
    figures_->setAlone(presenting);
    blocks_->setFont(mathFont(presenting ? 1.5 : 1));
    if (report_)
        showParts();
}

void SectionView::showCover(const Text& title, const Text& message) {
    content_->setEnabled(false);
    coverTitle_->setContent(title);
    coverMessage_->setContent(message);
    coverMessage_->setVisible(!message.empty());
    cover_->show();
}

void SectionView::showPending(const Text& remark) {
    showCover(remark, report_ ? "What is dimmed here is an earlier result." : "");
}

void SectionView::showMessage(const Text& title, const Text& message) {
    content_->hide();
    report_ = nullptr;
    showCover(title, message);
}

void SectionView::setSelection(const std::vector<Key>& keys) {
    if (keys == selection_)
        return;
    selection_ = keys;
    if (report_)
        showSelection();
}

void SectionView::showSelection() {
    figures_->setSelection(selection_);
    table_->setSelectedKey(selection_.empty() ? Key() : selection_.front());
    const std::size_t foldLength =
        pictures_->isHidden() || report_->section(name_)->wideBlocks ? pageFoldLength : panelFoldLength;
    blocks_->setBlocks(detailBlocks(), report_->section(name_)->blocks, foldLength);
    showLinks();
}

const Link* SectionView::selectedLink() const {
    if (!report_ || selection_.empty())
        return nullptr;
    const auto link = report_->links.find(selection_.front());
    return link == report_->links.end() ? nullptr : &link->second;
}

void SectionView::showLinks() {
    while (const std::unique_ptr<QLayoutItem> item{links_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    std::vector<Link> links = report_->section(name_)->links;
    if (const Link* own = selectedLink())
        links.insert(links.begin(), *own);
    for (const Link& link : links) {
        auto* button = new QPushButton(unicodeLine(link.label).replace('&', "&&") + " ▸");
        button->setObjectName("link");
        button->setAutoDefault(true);
        connect(button, &QPushButton::clicked, this, [this, link] { emit followed(link); });
        links_->addWidget(button);
    }
    const int margin = links.empty() ? 0 : 8;
    links_->setContentsMargins(margin, margin, margin, margin);
}

std::vector<Block> SectionView::detailBlocks() const {
    if (selection_.empty() || pictures_->isHidden())
        return {};
    const auto told = [](const Detail& detail) {
        std::vector<Block> blocks{Heading{detail.title}};
        blocks.insert(blocks.end(), detail.blocks.begin(), detail.blocks.end());
        return blocks;
    };
    if (const auto own = report_->details.find(selection_.front()); own != report_->details.end())
        return told(own->second);
    // A row with no Detail of its own tells what it holds, since its cells may be folded or scrolled away.
    if (const QModelIndex current = table_->currentIndex(); current.isValid()) {
        Facts facts;
        for (const Text& column : table_->rows().table()->columns)
            facts.push_back({column, table_->rows().cellAt(current.siblingAtColumn(std::ssize(facts))).text});
        return {facts};
    }
    for (const Key& key : selection_)
        if (const auto other = report_->details.find(key); other != report_->details.end())
            return told(other->second);
    return {};
}

FigureView* SectionView::currentFigure() const {
    return cover_->isHidden() ? figures_->largeFigure() : nullptr;
}

} // namespace frobscope::ui
