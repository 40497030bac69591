#include "core/jobs/files/report_json.h"

#include "core/base/errors.h"

#include <QJsonArray>
#include <cmath>

namespace frobscope::jobs {

using namespace notation;
using namespace report;

namespace {

// The stored name of each member. These names, the order of the alternatives of Block and Picture, and the numbers of
// the enumerators are part of the format of documents.
// clang-format off
void members(Heading& x, auto& f) { f("text", x.text); }
void members(Paragraph& x, auto& f) { f("text", x.text); f("aside", x.aside); }
void members(Fact& x, auto& f) { f("label", x.label); f("value", x.value); }
void members(Matrix& x, auto& f) { f("name", x.name); f("rows", x.rows); }
void members(Cell& x, auto& f) { f("text", x.text); f("order", x.order); }
void members(Row& x, auto& f) { f("cells", x.cells); f("keys", x.keys); }
void members(Table& x, auto& f) { f("columns", x.columns); f("rows", x.rows); }
void members(Ink& x, auto& f) { f("index", x.index); }
void members(Axis& x, auto& f) {
    f("title", x.title); f("min", x.min); f("max", x.max); f("integers", x.integers); f("categories", x.categories);
}
void members(Mark& x, auto& f) { f("x", x.x); f("y", x.y); f("key", x.key); f("tip", x.tip); f("label", x.label); }
void members(Series& x, auto& f) {
    f("kind", x.kind); f("name", x.name); f("ink", x.ink); f("marks", x.marks); f("lower", x.lower);
}
void members(Plot& x, auto& f) { f("x", x.x); f("y", x.y); f("series", x.series); f("equal_scales", x.equalScales); }
void members(HeatMap::Tile& x, auto& f) {
    f("column", x.column); f("row", x.row); f("value", x.value); f("key", x.key); f("tip", x.tip); f("label", x.label);
}
void members(HeatMap& x, auto& f) { f("x", x.x); f("y", x.y); f("value_title", x.valueTitle); f("tiles", x.tiles); }
void members(Diagram::Node& x, auto& f) {
    f("key", x.key); f("x", x.x); f("y", x.y); f("title", x.title); f("lines", x.lines); f("tone", x.tone);
    f("fresh", x.fresh); f("tip", x.tip); f("junction", x.junction);
}
void members(Diagram::Edge& x, auto& f) { f("from", x.from); f("to", x.to); f("arrow", x.arrow); f("active", x.active); }
void members(Diagram::LegendEntry& x, auto& f) { f("tone", x.tone); f("meaning", x.meaning); }
void members(Diagram& x, auto& f) { f("nodes", x.nodes); f("edges", x.edges); f("legend", x.legend); }
void members(Frame& x, auto& f) { f("picture", x.picture); f("label", x.label); f("key", x.key); }
void members(Aspect& x, auto& f) { f("name", x.name); f("frames", x.frames); }
void members(Figure& x, auto& f) {
    f("name", x.name); f("title", x.title); f("caption", x.caption); f("aspects", x.aspects); f("data", x.data);
    f("control", x.control);
}
void members(Detail& x, auto& f) { f("title", x.title); f("blocks", x.blocks); }
void members(Link& x, auto& f) { f("label", x.label); f("section", x.view); f("fields", x.fields); }
void members(Section& x, auto& f) {
    f("name", x.name); f("title", x.title); f("figures", x.figures); f("blocks", x.blocks); f("table", x.table);
    f("links", x.links); f("wide_blocks", x.wideBlocks);
}
void members(Constants& x, auto& f) { f("size", x.size); f("modulus", x.modulus); }
void members(Report& x, auto& f) {
    f("title", x.title); f("input", x.input); f("answer", x.answer); f("proof", x.proof); f("summary", x.summary);
    f("sections", x.sections); f("details", x.details); f("links", x.links); f("references", x.references);
    f("command", x.command); f("constants", x.constants); f("version", x.version); f("warnings", x.warnings);
}
// clang-format on

template <class T, template <class...> class Template>
constexpr bool isA = false;
template <template <class...> class Template, class... Arguments>
constexpr bool isA<Template<Arguments...>, Template> = true;

void require(bool sound) {
    if (!sound)
        throw InvalidInput("A stored report is damaged.");
}

/// Empty values give null, and are left out. A Text is a list of strings that are in turn prose and formulas.
template <class T>
QJsonValue written(T& x) {
    if constexpr (std::same_as<T, bool> || std::same_as<T, double>) {
        return x;
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
        return static_cast<int>(x);
    } else if constexpr (std::convertible_to<T, std::string>) {
        return QString::fromStdString(x);
    } else if constexpr (std::same_as<T, Formula>) {
        return QString::fromStdString(x.plain());
    } else if constexpr (isA<std::remove_const_t<T>, Name>) {
        return QString::fromStdString(x.text());
    } else if constexpr (isA<T, std::optional>) {
        return x ? written(*x) : QJsonValue();
    } else if constexpr (isA<T, std::variant>) {
        return QJsonArray{static_cast<int>(x.index()), std::visit([](auto& content) { return written(content); }, x)};
    } else if constexpr (std::same_as<T, Text>) {
        QJsonArray list;
        for (const Text::Span& span : x.spans()) {
            if ((list.size() % 2 == 1) != (span.kind == Text::Span::Kind::Math))
                list.append("");
            list.append(QString::fromStdString(span.source));
        }
        return list;
    } else if constexpr (isA<T, std::vector>) {
        QJsonArray list;
        for (auto& item : x)
            list.append(written(item));
        return list;
    } else if constexpr (isA<T, std::map>) {
        QJsonArray pairs; // not an object, which Qt builds in quadratic time
        for (auto& entry : x)
            pairs.append(QJsonArray{written(entry.first), written(entry.second)});
        return pairs;
    } else {
        QJsonObject object;
        auto add = [&](const char* name, auto& member) {
            if (const QJsonValue value = written(member);
                !value.isNull() && value != QJsonValue("") && !(value.isArray() && value.toArray().isEmpty()))
                object.insert(QLatin1String(name), value);
        };
        members(x, add);
        return object;
    }
}

template <class T>
void read(T& x, const QJsonValue& value);

template <std::size_t Index = 0, class Variant>
void readAlternative(Variant& x, int index, const QJsonValue& value) {
    if constexpr (Index == std::variant_size_v<Variant>)
        require(false);
    else if (index == Index)
        read(x.template emplace<Index>(), value);
    else
        readAlternative<Index + 1>(x, index, value);
}

/// What those who draw a report take for granted.
template <class T>
void check(const T& x) {
    constexpr double farthestNode = 1000;
    if constexpr (std::same_as<T, Table>)
        require(std::ranges::all_of(x.rows, [&](const Row& row) { return row.cells.size() == x.columns.size(); }));
    else if constexpr (std::same_as<T, Matrix>)
        require(std::ranges::all_of(x.rows, [&](const auto& row) { return row.size() == x.rows[0].size(); }));
    else if constexpr (std::same_as<T, Figure>)
        require(!x.aspects.empty() && x.control <= Figure::Control::Timeline &&
                std::ranges::all_of(x.aspects, [&](const Aspect& aspect) {
                    return !aspect.frames.empty() && aspect.frames.size() == x.aspects[0].frames.size();
                }));
    else if constexpr (std::same_as<T, Diagram>)
        require(std::ranges::all_of(
            x.edges, [&](const Diagram::Edge& edge) { return std::max(edge.from, edge.to) < x.nodes.size(); }));
    else if constexpr (std::same_as<T, Diagram::Node>)
        require(x.tone <= Diagram::Tone::Absent && std::abs(x.x) + std::abs(x.y) < farthestNode);
    else if constexpr (std::same_as<T, Diagram::LegendEntry>)
        require(x.tone <= Diagram::Tone::Absent);
    else if constexpr (std::same_as<T, Series>)
        require(x.kind <= Series::Kind::Band && x.ink.index >= Ink::guide);
    else if constexpr (std::same_as<T, Report>)
        require(x.proof <= Proof::Unfinished && !x.title.empty());
}

template <class T>
void read(T& x, const QJsonValue& value) {
    if constexpr (std::same_as<T, bool>) {
        require(value.isBool());
        x = value.toBool();
    } else if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
        require(value.isDouble() && (std::is_signed_v<T> || value.toDouble() >= 0));
        if constexpr (std::same_as<T, double>)
            x = value.toDouble();
        else
            x = static_cast<T>(value.toInt());
    } else if constexpr (std::same_as<T, std::string> || std::same_as<T, Formula> || isA<T, Name>) {
        require(value.isString());
        x = T(value.toString().toStdString());
    } else if constexpr (isA<T, std::optional>) {
        read(x.emplace(), value);
    } else if constexpr (isA<T, std::variant>) {
        readAlternative(x, value[0].toInt(-1), value[1]);
    } else if constexpr (std::same_as<T, Text>) {
        std::vector<std::string> parts;
        read(parts, value);
        for (std::size_t i = 0; i < parts.size(); ++i)
            x += i % 2 == 0 ? Text(parts[i]) : Text(Formula(parts[i]));
    } else if constexpr (isA<T, std::vector> || isA<T, std::map>) {
        require(value.isArray());
        for (const QJsonArray items = value.toArray(); const QJsonValue item : items)
            if constexpr (isA<T, std::map>)
                read(x[typename T::key_type(item[0].toString().toStdString())], item[1]);
            else
                read(x.emplace_back(), item);
    } else {
        require(value.isObject());
        const QJsonObject object = value.toObject();
        auto take = [&](const char* name, auto& member) {
            if (const QJsonValue found = object.value(QLatin1String(name)); !found.isUndefined() && !found.isNull())
                read(member, found);
        };
        members(x, take);
        check(x);
    }
}

} // namespace

QJsonObject toJson(const Report& report) {
    Report copy = report; // members() serves reading too, and so takes no constant
    return written(copy).toObject();
}

Report storedReport(const QJsonObject& stored) {
    Report report;
    read(report, stored);
    return report;
}

} // namespace frobscope::jobs
