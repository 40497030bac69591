// cost_probe WORK SIZE [CURVE] prints the estimated and the measured seconds of one piece of work, for refit.py. A
// whole job would not do, since its checks can take longer than its method. WORK is a method of the task zeta,
// "cartier_matrix", "addition" (of classes) or "product" (in the field), and SIZE is q; or it is "sato_tate", and SIZE
// is the bound.
#include "core/algebra/arithmetic.h"
#include "core/base/errors.h"
#include "core/curves/jacobians/jacobian.h"
#include "core/notation/reading.h"
#include "core/zeta/statistics/sato_tate.h"
#include "core/zeta/zeta_function.h"

#include <ctime>
#include <iostream>

using namespace frobscope;
using namespace frobscope::zeta;

namespace {

/// The time is the processor's, and the mean of as many runs as fill a fifth of a second.
void measure(double estimate, const std::function<void()>& work) {
    const std::clock_t start = std::clock();
    double seconds = 0;
    long runs = 0;
    for (long batch = 1; seconds < 0.2; runs += batch, batch = runs) {
        for (long i = 0; i < batch; ++i)
            work();
        seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }
    std::cout << estimate << ' ' << seconds / static_cast<double>(runs) << '\n';
}

void probe(std::string_view work, std::string_view size, std::string_view equation) {
    Progress progress;
    Random random(1);
    if (work == "sato_tate") {
        const RationalCurve curve(notation::readRationalCurve(equation), progress);
        const SatoTateRequest request{NTL::conv<long>(notation::readInteger(size))};
        return measure(satoTateSeconds(curve, request, progress), [&] { satoTate(curve, request, progress); });
    }
    const FiniteField field = notation::readField(size);
    if (work == "product")
        return withArithmetic(field, [&]<class F>(std::type_identity<F>) {
            const F factor = randomElement<F>(random);
            F power = factor;
            measure(curves::productSeconds(field), [&] { power *= factor; });
        });
    const curves::CurveModel model = curves::simplify(field, notation::readCurve(field, equation), progress).model;
    if (work == "cartier_matrix")
        return measure(cartierSeconds(model), [&] { cartierMatrix(model, progress); });
    if (work == "addition") {
        const auto jacobian = curves::Jacobian::of(model, progress);
        ensure(jacobian != nullptr, "the curve has a Jacobian");
        const curves::DivisorClass step = jacobian->random(random);
        curves::DivisorClass sum = jacobian->random(random);
        return measure(curves::Jacobian::additionSeconds(model), [&] { sum = jacobian->add(sum, step); });
    }
    for (const MethodEstimate& estimate : estimateMethods(model))
        if (name(estimate.method) == work)
            return measure(estimate.seconds, [&, method = chooseMethod(model, field, estimate.method)] {
                ZetaSteps steps;
                runMethod(model, method, steps, progress);
            });
    throw InvalidInput("There is no such work.");
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc < 3)
            throw InvalidInput("Usage: cost_probe WORK SIZE [CURVE]");
        probe(argv[1], argv[2], argc > 3 ? argv[3] : "");
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
