#include "core/tasks/drinfeld/drinfeld_input.h"

#include "core/base/unicode.h"
#include "core/drinfeld/frobenius.h"
#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/notation/syntax/skew_terms.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;

Parameter phiParameter() {
    return {"phi", Parameter::Kind::Formula, Parameter::Role::Object, Formula("phi_T"),
            "the Drinfeld module, a polynomial in tau over F_q(u)"};
}

DrinfeldModule readAnyModule(const Job& job, const Setting& setting, const Progress& progress) {
    return job.read("phi", [&](const std::string& text) {
        try {
            return DrinfeldModule(setting.field, readSkewPolynomial(setting, text, progress));
        } catch (const SyntaxError& error) {
            const std::string message = error.what();
            if (!message.starts_with("v has") && !message.starts_with("w has"))
                throw;
            throw SyntaxError(message + " Only endomorphisms are computed over base fields with a second letter.",
                              error.span());
        }
    });
}

DrinfeldModule readModule(const Job& job, const Progress& progress) {
    const Setting setting = settingOfFiniteModule(job, progress);
    DrinfeldModule module = readAnyModule(job, setting, progress);
    if (setting.base || !module.hasConstantTermU())
        blaming("phi", [&] {
            const std::string cause =
                setting.base ? "lies over the finite field that " + setting.base->generator + " generates"
                             : "has the constant term " + abridged(print(setting.field, module.phi()[0], "u").plain());
            throw Unsupported("A Galois image needs a module over F_q(u) with the constant term u, and this one " +
                              cause + ". The tasks frobenius and drinfeld_end take it.");
        });
    return module;
}

TorsionPrime readTorsionPrime(const Job& job, const FiniteField& field, const Progress& progress) {
    return job.read("l", [&](const std::string& text) {
        return checkedTorsionPrime(field, readPolynomial(job.setting(progress), text, progress), progress);
    });
}

Setting settingOfFiniteModule(const Job& job, const Progress& progress) {
    Setting setting = job.setting(progress);
    for (const char* name : {"phi", "psi"})
        if (!setting.base && job.has(name))
            setting.base = job.read(name, [&](const std::string& text) { return finiteBaseIn(setting, text); });
    return setting;
}

std::optional<FqPolynomial> readPlace(const Job& job, const Setting& setting, const Progress& progress) {
    const bool given = job.has("place");
    return blaming(given ? "place" : "phi",
                   [&] { return namedPlace(setting, given ? job.formula("place") : "", progress); });
}

bool mayImplyPlace(const QJsonObject& job) {
    try {
        PastedText pasted(Job(job).formula("phi"));
        pasted.dropName({U"phi", U"φ", U"psi", U"ψ", U"rho", U"ρ"});
        std::set<std::string> names = namesIn(parsePolynomial(pasted));
        if (!names.contains("tau"))
            names.erase("t");
        return pasted.field || std::ranges::none_of(std::array{"u", "T", "theta", "t", "X", "x"},
                                                    [&](const char* letter) { return names.contains(letter); });
    } catch (const Error&) {
        return false;
    }
}

QJsonObject resultOn(const DrinfeldModule& module) {
    QJsonObject result = resultOver(module.field());
    result["phi"] = toJson(print(module.field(), module.phi()));
    return result;
}

QJsonArray toJson(const FiniteField& field, const CharacteristicPolynomial& c) {
    QJsonArray coefficients;
    for (const FqPolynomial& coefficient : c)
        coefficients.append(toJson(print(field, coefficient, "T")));
    return coefficients;
}

} // namespace frobscope::tasks
