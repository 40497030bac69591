"""What makes the window feel instant: its start, and the jobs behind the Drinfeld workspace."""
import json
import os
import tempfile

from measure import Row, time_job, time_process, under

PHI = "u + (u^2+1)*tau + (u^3+u+1)*tau^2"
SURJECTIVE = [("2", "T^19+T^5+T^2+T+1"), ("3", "T^12+T^2+2"), ("9", "T^6+a*T^2+T+a^2"), ("31", "T^4+T+1"),
              ("997", "T^2+2"), ("2^19", "T+a"), ("999983", "T+5")]
STATISTICS = [("2", "T^3+T+1"), ("3", "T^2+1"), ("9", "T+a"), ("101", "T^2+2"), ("65537", "T+1")]


def long_batch(program, count):
    with tempfile.NamedTemporaryFile("w") as jobs:
        for i in range(count):
            print(json.dumps({"id": i, "task": "zeta", "q": 103, "curve": f"y^2 = x^3 + {1 + i % 102}"}), file=jobs)
        jobs.flush()
        return time_process([program, "batch", jobs.name], {})


def rows(program):
    platform = {} if os.environ.get("DISPLAY") else {"QT_QPA_PLATFORM": "offscreen"}
    starts = [time_process([program], {"FROBSCOPE_QUIT_WHEN_READY": "1", **platform}) for _ in range(3)]
    start = sorted(starts, key=lambda timing: timing.seconds)[1]
    yield under("window: start, compute and paint the first example", start.seconds, 1)
    yield Row("window: peak memory", f"{start.megabytes:.0f} MB", target="< 200 MB", met=start.megabytes < 200)

    short, long = long_batch(program, 10_000), long_batch(program, 100_000)
    rate, growth = 100_000 / long.seconds, long.megabytes - short.megabytes
    yield Row("batch: 100,000 small jobs, a second", f"{rate:.0f}", target=">= 2000", met=rate >= 2000)
    yield Row("batch: memory above that of 10,000 jobs", f"{growth:.1f} MB", target="< 2 MB", met=growth < 2)

    for q, l in SURJECTIVE:
        timing = time_job(program, {"task": "galois", "q": q, "phi": PHI, "l": l})
        if timing.result["verdict"] != "surjective":
            raise RuntimeError(f"the image at {l} over F_{q} should be surjective")
        yield under(f"galois: surjective, q = {q}, r = {timing.result['field_size']}", timing.seconds, 0.01)
    for q, l in STATISTICS:
        timing = time_job(program, {"task": "galois", "q": q, "phi": PHI, "l": l, "statistics": 10000})
        yield under(f"galois: statistics over 10,000 places, q = {q}, l = {l}", timing.seconds, 1)
    timing = time_job(program, {"task": "frobenius", "q": 2, "phi": PHI, "place": "u^2000+u^13+u^10+u^6+1"})
    yield under("frobenius: a place of degree 2000 over F_2", timing.seconds, 0.1)
