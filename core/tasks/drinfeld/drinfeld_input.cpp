#include "core/tasks/drinfeld/drinfeld_input.h"

#include "core/drinfeld/frobenius.h"
#include "core/jobs/json.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;

Parameter phiParameter() {
    return {"phi", Parameter::Kind::Formula, Parameter::Role::Object, Formula("phi_T"),
            "the Drinfeld module, a polynomial in tau over F_q(u)"};
}

DrinfeldModule readModule(const Job& job, const Progress& progress) {
    const FiniteField field = job.setting(progress).field;
    return job.read("phi", [&](const std::string& text) {
        try {
            return DrinfeldModule(field, readSkewPolynomial(job.setting(progress), text, progress));
        } catch (const SyntaxError& error) {
            const std::string message = error.what();
            if (!message.starts_with("v has") && !message.starts_with("w has"))
                throw;
            throw SyntaxError(message + " Only endomorphisms are computed over base fields with a second letter.",
                              error.span());
        }
    });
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
    if (!job.has("place"))
        return setting.base ? std::optional(blaming("phi", [&] { return conwayPlace(setting); })) : std::nullopt;
    return job.read("place", [&](const std::string& text) {
        FqPolynomial place = readPolynomial(setting, text, progress);
        if (setting.base && place.degree() != setting.base->degree)
            throw InvalidInput(setting.base->generator + " generates a field of degree " +
                               std::to_string(setting.base->degree) + " over F_q, so the place must have that degree.");
        return place;
    });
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
