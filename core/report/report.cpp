#include "core/report/report.h"

namespace frobscope {

std::string_view name(Proof proof) {
    switch (proof) {
    case Proof::Proved:
        return "proved";
    case Proof::Probable:
        return "probable";
    case Proof::Undecided:
        return "undecided";
    case Proof::Unfinished:
        break;
    }
    return "unfinished";
}

const Section* Report::section(std::string_view name) const {
    for (const Section& section : sections)
        if (section.name == name)
            return &section;
    return nullptr;
}

const Figure* Report::figure(std::string_view name) const {
    for (const Section& section : sections)
        for (const Figure& figure : section.figures)
            if (figure.name == name)
                return &figure;
    return nullptr;
}

} // namespace frobscope
