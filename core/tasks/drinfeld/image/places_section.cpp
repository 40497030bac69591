#include "core/notation/printing.h"
#include "core/tasks/drinfeld/drinfeld_text.h"
#include "core/tasks/drinfeld/image/galois_report.h"
#include "core/tasks/drinfeld/image/proof_text.h"
#include "core/tasks/drinfeld/image/statistics_keys.h"
#include "core/tasks/names.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace notation;
using namespace report;

namespace {

Row rowOf(const GaloisImage& image, const PlaceClass& frobenius, const Text& excludes, double position) {
    const FiniteField& field = image.model.field();
    const groups::ConjugacyClass& conjugacy = frobenius.conjugacy;
    const ZZ order = conjugacy.projectiveOrder.value_or(image.size.r);
    return {
        {{print(field, frobenius.place, "u"), position},
         {spoken(conjugacy.type)},
         {printOrder(conjugacy), NTL::log(order)},
         {excludes},
         {print(field, frobenius.trace, "T")},
         {print(field, frobenius.determinant, "T")},
         {printCharpoly(field, frobenius.charpoly)}},
        {keyOfPlace(field, frobenius.place), keyOf(conjugacy.type), keyOfOrder(order),
         TileGrid(image.size.r).keyOf(frobenius.trace.index(field.size()), frobenius.determinant.index(field.size()))}};
}

} // namespace

void addPlaces(Report& report, const GaloisImage& image, const FrobeniusStatistics* statistics) {
    // A running count is redrawn several times a second.
    constexpr std::size_t listedWhileRunning = 500;
    const FiniteField& field = image.model.field();
    std::map<FqPolynomial, Text> exclusions;
    std::vector<const PlaceClass*> places;
    for (const ProofStep& step : image.steps) {
        if (!step.frobenius)
            continue;
        Text& names = exclusions[step.frobenius->place];
        for (const groups::Family family : image.excludedBy(step))
            names += (names.empty() ? Text() : ", ") + title(family);
        if (statistics == nullptr)
            places.push_back(&*step.frobenius);
        report.details[keyOfPlace(field, step.frobenius->place)] = {
            Text::of("The place {}", print(field, step.frobenius->place, "u").folded(30)),
            {placeFacts(field, *step.frobenius),
             Paragraph{names.empty() ? "It excludes no further family." : Text::of("It excludes: {}.", names)}}};
    }
    if (statistics != nullptr)
        for (const PlaceClass& frobenius : statistics->listed)
            if (statistics->visited == statistics->asked || places.size() < listedWhileRunning)
                places.push_back(&frobenius);

    Table table{{"Place", "Type", "Order", "Excludes", "Trace", "Det", "Characteristic polynomial"}};
    for (const PlaceClass* frobenius : places) {
        const auto found = exclusions.find(frobenius->place);
        table.rows.push_back(rowOf(image, *frobenius, found == exclusions.end() ? Text() : found->second,
                                   static_cast<double>(table.rows.size())));
    }
    Section section{views::places, "Places"};
    section.blocks = {
        Paragraph{statistics != nullptr ? Text::of("The first {} good places, other than $l(u)$.", places.size())
                                        : Text("The places that were tried as witnesses.")},
        Paragraph{Text::of("The order is that in PGL(2). Trace and determinant are taken modulo $l$."), true}};
    section.table = std::move(table);
    report.sections.push_back(std::move(section));
}

} // namespace frobscope::tasks
