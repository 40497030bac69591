#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/certificates.h"
#include "core/tasks/drinfeld/image/galois_report.h"
#include "core/tasks/drinfeld/image/proof_text.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace groups;
using namespace report;

namespace {

using Tone = Diagram::Tone;

Key keyOf(Family family) {
    return keys::family(name(family));
}

Tone toneOf(FamilyStatus status) {
    return std::array{Tone::Absent, Tone::Settled, Tone::Found, Tone::Open}.at(static_cast<std::size_t>(status));
}

FamilyStatus determinantStatus(const GaloisImage& image) {
    return image.determinantIndex.arithmetic == 1 ? FamilyStatus::Excluded : FamilyStatus::Contains;
}

Text determinantReason(const GaloisImage& image) {
    const ZZ& index = image.determinantIndex.arithmetic;
    return Text::of("The determinant of the image is the image for the module $u - Delta*tau$ of rank 1. The "
                    "valuations and the leading coefficient of $Delta$ show that it {}. This needs no place.",
                    index == 1 ? Text::of("is all of $FF_l^×$") : Text::of("has index {} in $FF_l^×$", index));
}

Text orderLine(const ZZ& order) {
    return Text::of("order {}", notation::Formula(decimal(order)).folded(12));
}

Diagram subgroupsAfter(const GaloisImage& image, std::size_t step) {
    // The lower row stands in the gaps of the upper one.
    constexpr std::array<std::pair<double, double>, families.size()> positions{
        {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {0.5, 2}, {1.5, 2}, {2.5, 2}, {3.5, 2}}};
    Diagram diagram{
        {{keys::group, 2, 0, matrixGroup("PGL", image.size), {orderLine(image.size.projectiveGroupOrder())}}}};
    for (const Family family : families) {
        const FamilyStatus status = image.statusAfter(family, step);
        const auto [x, y] = positions.at(static_cast<std::size_t>(family));
        Diagram::Node node{keyOf(family), x, y, title(family), {}, toneOf(status), image.settledAt(family) == step};
        if (status != FamilyStatus::Absent)
            node.lines.push_back(orderLine(order(family, image.size)));
        node.lines.emplace_back(spoken(status));
        node.tip = definition(family, image.size);
        std::size_t above = 0;
        if (y == 2) {
            above = diagram.nodes.size();
            diagram.edges.push_back({0, above, false, status != FamilyStatus::Absent});
            diagram.nodes.push_back({.key = {}, .x = x, .y = 0.6, .title = {}, .junction = true});
        }
        diagram.edges.push_back({above, diagram.nodes.size(), false, status != FamilyStatus::Absent});
        diagram.nodes.push_back(std::move(node));
    }
    const FamilyStatus status = determinantStatus(image);
    diagram.edges.push_back({0, diagram.nodes.size()});
    diagram.nodes.push_back({keys::determinant,
                             4,
                             1,
                             "Determinant",
                             {Text::of("index {}", image.determinantIndex.arithmetic), spoken(status)},
                             toneOf(status),
                             step == 0,
                             "The subgroups of GL(2) on which the determinant is not onto."});
    for (const FamilyStatus shown :
         {FamilyStatus::Excluded, FamilyStatus::Open, FamilyStatus::Contains, FamilyStatus::Absent})
        diagram.legend.push_back({toneOf(shown), spoken(shown)});
    return diagram;
}

Detail detailOf(const GaloisImage& image, Family family) {
    Detail detail{Text::of("{}: {}", title(family), spoken(image.status(family))),
                  {Paragraph{definition(family, image.size), true}, Paragraph{reason(image, family)}}};
    if (const auto settled = image.settledAt(family)) {
        const ProofStep& step = image.steps[*settled];
        if (step.frobenius)
            detail.blocks.emplace_back(placeFacts(image.model.field(), *step.frobenius));
        if (image.status(family) == FamilyStatus::Contains)
            std::ranges::copy(certificateOf(image, step.argument), std::back_inserter(detail.blocks));
    }
    return detail;
}

Figure orbitsFigure(const GaloisImage& image, const ProjectiveGroup& group) {
    Plot plot{{"orbits, by their lengths"}, {"points", 0, 2, true}};
    Table data{{"Orbit", "Length"}};
    for (const auto& [length, count] : group.orbits)
        for (long k = 0; k < count; ++k) {
            Series orbit{Series::Kind::Points, {}, {static_cast<int>(data.rows.size())}};
            for (long point = 1; point <= length; ++point)
                orbit.marks.push_back(
                    {static_cast<double>(data.rows.size()),
                     static_cast<double>(point),
                     {},
                     length == 1 ? Text("A stable line") : Text::of("One of {} points in its orbit", length)});
            plot.series.push_back(std::move(orbit));
            plot.x.categories.emplace_back(length);
            plot.y.max = std::max(plot.y.max, NTL::conv<double>(length) + 1);
            data.rows.push_back({{{data.rows.size() + 1}, {length}}});
        }
    return {figures::orbits, Text::of("Orbits on $PP^1(FF_l)$"),
            Text::of("The {} lines of the torsion; each column is one orbit of the image.", image.size.r + 1),
            still(std::move(plot)), std::move(data)};
}

void addCertificates(std::vector<Block>& blocks, const GaloisImage& image) {
    for (const ProofStep& step : image.steps)
        if (const std::vector<Block> certificate = certificateOf(image, step.argument);
            !certificate.empty() && step.argument != ProofStep::Argument::Characters) {
            blocks.emplace_back(Heading{"Certificate"});
            blocks.insert(blocks.end(), certificate.begin(), certificate.end());
        }
    if (!image.generators.empty())
        blocks.emplace_back(Heading{"Generators of the image"});
    for (std::size_t i = 0; i < image.generators.size(); ++i)
        blocks.emplace_back(Matrix{Text::of("$h_{}$", i + 1), printMatrix(image, image.generators[i])});
}

Table statusTable(const GaloisImage& image) {
    Table table{{"Family", "Order", "Status", "Why"}};
    for (const Family family : families) {
        const Text size = isAbsent(family, image.size) ? Text() : Text(order(family, image.size));
        table.rows.push_back(
            {{{title(family)}, {size}, {spoken(image.status(family))}, {reason(image, family)}}, {keyOf(family)}});
    }
    table.rows.push_back(
        {{{"Determinant"}, {}, {spoken(determinantStatus(image))}, {determinantReason(image)}}, {keys::determinant}});
    return table;
}

} // namespace

void addSubgroups(Report& report, const GaloisImage& image) {
    Section section{views::subgroups, "Subgroups"};
    section.figures.push_back({figures::subgroups, Text::of("Subgroups of {}", matrixGroup("PGL", image.size)),
                               "Every proper subgroup lies in a member of one of these families.",
                               timeline(image, [&](std::size_t step) { return subgroupsAfter(image, step); }),
                               statusTable(image), Figure::Control::Timeline});
    constexpr long largestDrawnLine = 32;
    if (image.exact && image.exact->type > ImageType::ContainsSl2 && image.size.r <= largestDrawnLine)
        section.figures.push_back(orbitsFigure(image, image.exact->projective));
    section.blocks = {report.summary, Heading{"Why"}};
    for (const Family family : families) {
        report.details[keyOf(family)] = detailOf(image, family);
        if (!isAbsent(family, image.size))
            section.blocks.emplace_back(
                Paragraph{Text::of("{}, {}. {}", title(family), spoken(image.status(family)), reason(image, family))});
    }
    addCertificates(section.blocks, image);
    report.details[keys::determinant] = {Text::of("Determinant: {}", spoken(determinantStatus(image))),
                                         {Paragraph{determinantReason(image)}}};
    report.details[keys::group] = {matrixGroup("PGL", image.size),
                                   {Paragraph{"The image is all of GL(2) exactly if every family below is excluded or "
                                              "does not occur, and the determinant is onto."}}};
    report.sections.push_back(std::move(section));
}

} // namespace frobscope::tasks
