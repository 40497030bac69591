#include "core/report/csv.h"

namespace frobscope::report {
namespace {

std::string csvCell(std::string text) {
    const bool negativeNumber = text.starts_with('-') && text.find_first_not_of("0123456789.", 1) == std::string::npos;
    if (text.find_first_of("=+-@\t\r") == 0 && !negativeNumber)
        text.insert(text.begin(), '\'');
    if (text.find_first_of(",\"\r\n") == std::string::npos)
        return text;
    std::string quoted = "\"";
    for (const char c : text)
        quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

} // namespace

std::string toCsv(const Table& table) {
    std::string csv;
    for (std::size_t i = 0; i < table.columns.size(); ++i)
        csv.append(i > 0 ? "," : "").append(csvCell(table.columns[i].plain()));
    csv += "\r\n";
    for (const Row& row : table.rows) {
        for (std::size_t i = 0; i < row.cells.size(); ++i)
            csv.append(i > 0 ? "," : "").append(csvCell(row.cells[i].text.plain()));
        csv += "\r\n";
    }
    return csv;
}

} // namespace frobscope::report
