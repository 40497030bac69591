#include "core/public/frobscope/frobscope.h"

#include "core/base/errors.h"
#include "core/base/version.h"
#include "core/bounds/point_bound.h"
#include "core/drinfeld/frobenius.h"
#include "core/notation/printing.h"
#include "core/notation/reading.h"
#include "core/weil/weil_count.h"
#include "core/zeta/zeta_function.h"

namespace frobscope::api {

using namespace drinfeld;
using namespace notation;

namespace {

template <class Body>
auto guarded(const Body& body) {
    catchNtlErrors();
    try {
        Progress progress;
        return body(progress);
    } catch (const std::exception& exception) {
        const Error error = asError(exception);
        throw Failure(name(error.code()).data(), error.what());
    }
}

} // namespace

std::string version() {
    return std::string(frobscope::version());
}

std::vector<std::string> lPolynomial(const std::string& field, const std::string& curve, const std::string& modulus) {
    return guarded([&](Progress& progress) {
        const Setting setting = readSetting(field, modulus);
        const FiniteField& constants = setting.field;
        const zeta::ZetaFunction zeta =
            zeta::zetaFunction(constants, readCurve(setting, curve), std::nullopt, progress);
        std::vector<std::string> coefficients;
        std::ranges::transform(zeta.l.coefficients(), std::back_inserter(coefficients), decimal);
        return coefficients;
    });
}

std::vector<std::string> frobeniusPolynomial(const std::string& field, const std::string& phi, const std::string& place,
                                             const std::string& modulus) {
    return guarded([&](Progress& progress) {
        Setting setting = readSetting(field, modulus);
        setting.base = finiteBaseIn(setting, phi);
        const FiniteField& constants = setting.field;
        const DrinfeldModule module(constants, readSkewPolynomial(setting, phi));
        const Place prime = checkedPlace(setting, module, namedPlace(setting, place, progress), progress);
        const FrobeniusResult found = frobeniusAt(module, prime, std::nullopt, progress);
        std::vector<std::string> coefficients;
        std::ranges::transform(found.charpoly, std::back_inserter(coefficients),
                               [&](const FqPolynomial& c) { return print(constants, c, "T").plain(); });
        return coefficients;
    });
}

long pointBound(long q, long genus, double seconds) {
    return guarded([&](Progress& progress) {
        if (genus < 0)
            throw InvalidInput("The genus cannot be negative.");
        if (genus > weil::WeilRequest::largestGenus || q > 1L << weil::WeilRequest::mostFieldBits)
            throw LimitExceeded("Bounds are computed up to genus 60 and q = 2^40.");
        return bounds::pointBound({FiniteField::factorSize(ZZ(q)), genus, bounds::Criteria::All, seconds, 0}, progress)
            .upper;
    });
}

} // namespace frobscope::api
