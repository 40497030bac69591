"""Endomorphism rings of Drinfeld modules and of Jacobians."""
import json
import random
import subprocess
from statistics import median

from measure import Row, cases, time_case, time_job, under

SMALL_FIELDS = [(2, 1), (3, 1), (2, 2), (5, 1), (7, 1), (2, 3), (3, 2), (11, 1), (13, 1)]


def memory(work, timings):
    peak = max(timing.megabytes for timing in timings)
    return Row(f"{work}: peak memory of all these", f"{peak:.0f} MB", target="< 1000 MB", met=peak < 1000)


def drinfeld(program):
    timed = [(case, time_case(program, case)) for case in cases("drinfeld_end")]
    quick = [timing.seconds for case, timing in timed if case["tier"] == "quick"]
    yield under(f"drinfeld_end: median of {len(quick)} reference cases", median(quick), 0.005)
    yield under("drinfeld_end: the slowest of them", max(quick), 0.2)
    for case, timing in timed:
        if "goal" in case:
            yield under(f"drinfeld_end: {case['work']}", timing.seconds, case["goal"])
    yield memory("drinfeld_end", [timing for _, timing in timed])


def jacobians(program):
    timed = [(case, time_case(program, case)) for case in cases("jacobian_end")]
    for case, timing in timed:
        yield under(f"jacobian_end: generators for row {case['row']} of the thesis", timing.seconds, 1)
    yield under("jacobian_end: all 16 rows", sum(timing.seconds for _, timing in timed), 20)
    algebra = max(time_job(program, {**case["job"], "detail": "algebra"}).seconds for case, _ in timed)
    yield under("jacobian_end: the slowest algebra, its zeta function included", algebra, 0.05)
    yield memory("jacobian_end", [timing for _, timing in timed])


def answer(program, job):
    """A refusal is an answer too."""
    return json.loads(subprocess.run([program, "batch", "-"], input=json.dumps(job), capture_output=True, text=True).stdout)


def random_polynomial(chance, p, n, degree):
    def element(least):
        code = chance.randrange(least, p ** n)
        return "+".join(f"{code // p ** i % p}*a^{i}" if i else str(code % p) for i in range(n))
    return "+".join(f"({element(int(i == degree))})*x^{i}" for i in range(degree + 1))


def small_curves(program, count):
    """y^2 + hy = f, with h = 0 unless p = 2. The field, the genus (2 or 3), deg f (2g + 1 or 2g + 2), deg h (up to half
    of that) and the coefficients are uniform. An equation of a lower genus is passed over."""
    chance = random.Random(1)
    while count > 0:
        p, n = chance.choice(SMALL_FIELDS)
        genus = chance.choice([2, 3])
        degree = 2 * genus + chance.choice([1, 2])
        left = f"y^2 + ({random_polynomial(chance, p, n, chance.randint(0, degree // 2))})*y" if p == 2 else "y^2"
        job = {"task": "jacobian_end", "q": p ** n, "curve": f"{left} = {random_polynomial(chance, p, n, degree)}"}
        if answer(program, {**job, "detail": "algebra"}).get("genus") == genus:
            count -= 1
            yield job


def share(work, part, whole):
    return Row(f"jacobian_end: {work}, of {whole}", f"{100 * part / whole:.1f} %", target="< 5 %", met=20 * part < whole)


def refusals(program, count=215, timeout=30):
    """A timeout counts as a refusal. Generators are not defined on a curve that has no one-point model."""
    without_basis = without_generators = without_model = 0
    for job in small_curves(program, count):
        result = answer(program, {**job, "detail": "generators", "timeout": timeout})
        if "error" in result:
            without_model += result["error"]["code"] == "unsupported"
            without_generators += result["error"]["code"] != "unsupported"
            without_basis += "error" in answer(program, {**job, "detail": "basis", "timeout": timeout})
    yield share("small curves of genus 2 and 3 with no basis", without_basis, count)
    yield Row("jacobian_end: those that have no one-point model", f"{100 * without_model / count:.1f} %")
    yield share("the others that get no generators", without_generators, count - without_model)


def quaternions(program):
    job = {"task": "jacobian_end", "q": "19991^2", "curve": "y^2 = x^3 + x", "detail": "basis"}
    yield under("jacobian_end: the quaternion order of j = 1728, p = 19991", time_job(program, job).seconds, 5)


def rows(program):
    yield from drinfeld(program)
    yield from jacobians(program)
    yield from quaternions(program)
    yield from refusals(program)
