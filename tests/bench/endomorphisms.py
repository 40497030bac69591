"""Endomorphism rings of Drinfeld modules and of Jacobians."""
from statistics import median

from measure import Row, cases, time_case, time_job, under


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


def rows(program):
    yield from drinfeld(program)
    yield from jacobians(program)
