#include "core/base/unicode.h"
#include "core/drinfeld/drinfeld_module.h"
#include "core/notation/algebraic_functions.h"
#include "core/notation/reading.h"
#include "core/tasks/drinfeld/drinfeld_input.h"
#include "core/tasks/drinfeld/endomorphisms/drinfeld_end_report.h"
#include "core/tasks/drinfeld/endomorphisms/drinfeld_end_result.h"
#include "core/tasks/names.h"
#include "core/tasks/task_table.h"

namespace frobscope::tasks {

using namespace drinfeld;
using namespace jobs;
using namespace notation;

namespace {

void refuseCombinations(const Job& job) {
    const auto refuse = [&](const char* first, const char* second, const char* why) {
        if (job.has(first) && job.has(second))
            blaming(second, [&] {
                throw Unsupported(std::string("\"") + first + "\" and \"" + second +
                                  "\" cannot be given together: " + why + ".");
            });
    };
    const char* const oneBase = "each names another base field";
    refuse("place", "extension", oneBase);
    refuse("place", "variables", oneBase);
    refuse("extension", "variables", oneBase);
    for (const char* base : {"extension", "variables"})
        refuse(base, "psi", "isogenies are decided over F_q(u) and over finite fields only");
    for (const char* field : {"lift", "operators"})
        refuse("place", field, "over a finite field the constant term does not determine an endomorphism");
}

bool readTwoVariables(const Job& job) {
    const std::vector<std::string> names = job.has("variables") ? job.list("variables") : std::vector<std::string>{"u"};
    if (names != std::vector<std::string>{"u"} && names != std::vector<std::string>{"u", "v"})
        blaming("variables", [] { throw Unsupported("The variables can only be u, or u and v."); });
    return names.size() == 2;
}

MultivariateFraction readFunction(const Setting& setting, const Multivariate& ring, const std::string& text,
                                  const std::string& second, const Progress& progress) {
    const SkewFractions f = readSkewFractions(setting, ring, text, second, progress);
    if (f.degree() > 0)
        throw InvalidInput("An element of the base field must stand here, without tau.");
    return f.isZero() ? MultivariateFraction{ring.with({}), ring.monomial(VariableU, 0)} : f[0];
}

Multivariate readExtension(const Setting& setting, const Multivariate& ring, const std::string& text,
                           const Progress& progress) {
    constexpr long largestDegree = 32;
    constexpr long largestDegreeInU = 1000;
    const Multivariate f = readFunction(setting, ring, text, "w", progress).numerator;
    if (f.degree(VariableW) < 1)
        throw InvalidInput("The extension needs a polynomial in w that is not constant.");
    if (f.degree(VariableW) > largestDegree || f.largestDegree() > largestDegreeInU)
        throw LimitExceeded("The extension may have the degree 32 in w and 1000 in u at most.");
    for (const Multivariate::Factor& factor : factorsOf(f))
        if (factor.prime.degree(VariableW) == f.degree(VariableW))
            return factor.prime;
        else if (factor.prime.degree(VariableW) > 0)
            throw InvalidInput("The extension is reducible: it has the factor " +
                               abridged(print(factor.prime, "w").plain()) + ".");
    throw InternalError("The extension has no factor.");
}

SkewFractions readCoefficients(const Setting& setting, const Multivariate& ring, const std::string& text,
                               const std::string& second, const Progress& progress) {
    SkewFractions phi = readSkewFractions(setting, ring, text, second, progress);
    if (phi.degree() < 1)
        throw InvalidInput("A Drinfeld module needs a term in tau whose coefficient is not 0, as in u + tau + tau^2.");
    if (phi.degree() > EndomorphismRequest::largestRank)
        throw LimitExceeded("Endomorphisms are computed up to the rank " +
                            std::to_string(EndomorphismRequest::largestRank) + ".");
    return phi;
}

bool isConstant(const SkewFractions& f) {
    return std::ranges::all_of(f.coefficients(), [](const MultivariateFraction& c) {
        return c.numerator.largestDegree() <= 0 && c.denominator.largestDegree() <= 0;
    });
}

EndomorphismRequest readRequest(const Job& job, const Progress& progress) {
    refuseCombinations(job);
    const Setting setting = settingOfFiniteModule(job, progress);
    const FiniteField& field = setting.field;
    if (!field.hasWordCharacteristic())
        blaming("q", [] { throw LimitExceeded("Endomorphisms are computed in a characteristic below 2^60."); });
    const Multivariate ring(field);
    EndomorphismRequest request{.phi = {}, .twoVariables = readTwoVariables(job)};
    if (job.has("extension"))
        request.extension = job.read(
            "extension", [&](const std::string& text) { return readExtension(setting, ring, text, progress); });
    const std::string second = secondLetter(request);
    const auto module = [&](const std::string& text) {
        return readCoefficients(setting, ring, text, second, progress);
    };
    request.phi = job.read("phi", module);
    if (job.has("psi"))
        request.psi = job.read("psi", module);
    if (setting.base && !second.empty())
        throw InvalidInput(setting.base->generator +
                           " generates a finite field, but the base field is a function field.");
    if (const auto place = readPlace(job, setting, progress))
        request.place = blaming("place", [&] {
            if (place->degree() > EndomorphismRequest::largestPlaceDegree)
                throw LimitExceeded("Here a place may have the degree " +
                                    std::to_string(EndomorphismRequest::largestPlaceDegree) + " at most.");
            return Place::checked(field, *place, progress);
        });
    else if (second.empty() && isConstant(request.phi) && isConstant(request.psi.value_or(SkewFractions())))
        request.place = Place();
    const auto readEach = [&](const char* name, auto& list, const auto& reader) {
        if (!job.has(name))
            return;
        blaming(name, [&] {
            if (request.place)
                throw Unsupported("Without u the module lies over a finite field, where the constant term does not "
                                  "determine an endomorphism.");
            list.emplace();
            for (const std::string& text : job.list(name))
                list->push_back(reader(setting, ring, text, second, progress));
        });
    };
    readEach("lift", request.lift, readFunction);
    readEach("operators", request.operators, readSkewFractions);
    return request;
}

Outcome runEndomorphisms(const Job& job, Progress& progress, const PartialSink& partial) {
    const auto request = std::make_shared<const EndomorphismRequest>(readRequest(job, progress));
    const auto found = std::make_shared<const Endomorphisms>(
        endomorphisms(*request, progress, [&](const std::vector<SearchStep>& steps) {
            if (partial)
                partial(searchReport(*request, steps));
        }));
    return {report::Proof::Proved, toJson(*request, *found),
            [request, found] { return endomorphismReport(*request, *found); }};
}

} // namespace

Task drinfeldEndTask() {
    using Kind = Parameter::Kind;
    using Role = Parameter::Role;
    Task task;
    task.name = "drinfeld_end";
    task.summary = "the endomorphism ring of a Drinfeld module of any rank, and isogenies";
    task.subject = "drinfeld";
    task.parameters = overFiniteField({
        phiParameter(),
        {"psi", Kind::Formula, Role::Optional, report::Text::of("Compare with $psi_T$"),
         "a second module with the same constant term, to decide isogeny"},
        {"place",
         Kind::Formula,
         Role::Optional,
         "Reduce at",
         "a prime of F_q[u]: work over its residue field",
         {},
         "reduce_at"},
        {"extension", Kind::Formula, Role::Optional, "Extension",
         "an irreducible polynomial in w over F_q(u): work over that field"},
        {"variables", Kind::Formula, Role::Optional, "Variables", "'u, v' to work over F_q(u, v)"},
        {"lift", Kind::Formula, Role::Optional, "Lift",
         "a list of constant terms, whose endomorphisms are to be found"},
        {"operators", Kind::Formula, Role::Optional, "Operators",
         "a list of skew polynomials that commute with the module and enlarge A"},
    });
    const QJsonObject alone{{"psi", ""}};
    task.views = {{views::endomorphisms, "Endomorphisms", {}, alone},
                  {views::ringSteps, "Show the steps", {}, alone},
                  {views::isogeny, "Compare with…", {}, {}, "psi"}};
    task.figures = {figures::ringChain, figures::rankBounds};
    task.examples = {"frobscope drinfeld_end --q 2 'u + tau + 1/u^6*tau^2'",
                     "frobscope drinfeld_end --q 3 --psi 'u + u*tau + u^4*tau^2' --json 'u + tau + tau^2'",
                     "frobscope drinfeld_end --q 3 --place 'u^3+2*u+1' 'u + tau^2'"};
    task.echo = [](const Job& job, Progress& progress) { return describe(readRequest(job, progress)); };
    task.run = runEndomorphisms;
    return task;
}

} // namespace frobscope::tasks
