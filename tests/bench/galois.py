"""Proved Galois images, one at a time and as a census."""
from statistics import median

from measure import Row, cases, speedup, time_case, time_job, under

FAMILY = {"task": "census", "q": 3, "g": {"max_degree": 4}, "delta": {"max_degree": 6},
          "l": {"min_degree": 4, "max_degree": 6}}


def rows(program):
    seconds = [time_case(program, case).seconds for case in cases("galois")]
    yield under(f"galois: median of {len(seconds)} reference cases", median(seconds), 0.01)
    yield under("galois: the slowest of them", max(seconds), 1)
    for number, case in enumerate(cases("census"), 3):
        timing = time_case(program, case)
        yield under(f"census: Gebhardt's series 6.1.{number}, {timing.result['pairs']:,} pairs", timing.seconds, 3)
    timing = time_job(program, FAMILY)
    rate = timing.result["pairs"] / timing.seconds / 1e6
    yield Row(f"census: {timing.result['pairs']:,} pairs, millions a second", f"{rate:.1f}", target=">= 3", met=rate >= 3)
    yield Row("census: peak memory", f"{timing.megabytes:.0f} MB", target="< 200 MB", met=timing.megabytes < 200)
    yield speedup("census", program, FAMILY)
