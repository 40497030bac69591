"""Timing jobs and whole runs of the program."""
import json
import os
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

DATA = Path(__file__).resolve().parent.parent / "data"


@dataclass
class Row:
    work: str
    ours: str = ""
    peer: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None


@dataclass
class Timing:
    seconds: float
    megabytes: float
    result: dict | None = None


def duration(seconds):
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def under(work, seconds, limit):
    return Row(work, duration(seconds), target=f"< {duration(limit)}", met=seconds < limit)


def peak_megabytes(process):
    """Waits for the process."""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise RuntimeError(f"{process.args} ended with status {process.returncode}")
    return usage.ru_maxrss / 1024


class Batch:
    """A running `frobscope batch`. Its start is left out of all times, as a peer's is."""

    def __init__(self, program):
        self.process = subprocess.Popen([program, "batch", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.ask({"task": "zeta", "q": 2, "curve": "y = x"})

    def ask(self, job):
        """The wall time from sending the job until its answer is back, and the answer."""
        start = time.perf_counter()
        print(json.dumps(job), file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        took = time.perf_counter() - start
        result = json.loads(answer)
        if "error" in result:
            raise RuntimeError(f"{job} was refused: {result['error']['message']}")
        return took, result

    def close(self):
        """The peak memory in megabytes."""
        self.process.stdin.close()
        return peak_megabytes(self.process)


def time_job(program, job, threads=1, runs=5, budget=2.0):
    """The median time. Stops repeating once `budget` seconds are spent."""
    batch = Batch(program)
    answers = []
    while len(answers) < runs and sum(took for took, _ in answers) < budget:
        answers.append(batch.ask({**job, "threads": threads}))
    return Timing(statistics.median(took for took, _ in answers), batch.close(), answers[0][1])


def cases(name):
    return [json.loads(line) for line in (DATA / "bench" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()]


def time_case(program, case):
    timing = time_job(program, case["job"])
    for field, value in case["expect"].items():
        if timing.result[field] not in (value["one_of"] if isinstance(value, dict) else [value]):
            raise RuntimeError(f"{case['id']} has the wrong {field}")
    return timing


def beside(work, ours, peer, least):
    return Row(work, duration(ours), duration(peer), f"{peer / ours:.2f}", f">= {least}", peer / ours >= least)


def speedup(work, program, job):
    """Two threads, with one thread as the peer: of five pairs of runs, the one with the median ratio."""
    pairs = [[time_job(program, job, threads, runs=1).seconds for threads in (1, 2)] for _ in range(5)]
    one, two = sorted(pairs, key=lambda pair: pair[0] / pair[1])[2]
    return beside(f"two threads / one: {work}", two, one, 1.7)


def time_process(command, environment):
    start = time.perf_counter()
    megabytes = peak_megabytes(subprocess.Popen(command, env={**os.environ, **environment}, stdout=subprocess.DEVNULL,
                                                stderr=subprocess.DEVNULL))
    return Timing(time.perf_counter() - start, megabytes)
