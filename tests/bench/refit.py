#!/usr/bin/env python3
"""Refits the constants of core/base/costs.h to this machine.

    cmake --build build --target frobscope cost_probe && tests/bench/refit.py [--write]

A fit times work of several sizes whose estimate its constants dominate, and scales them all by the median of measured
over estimated time. A wide spread means that the formula is at fault, not the constants. Use a quiet machine. Some
estimates contain others, so after --write build and run again, until the factors are near 1.
"""
import argparse
import re
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import measure

ROOT = Path(__file__).resolve().parent.parent.parent
HEADER = ROOT / "core/base/costs.h"
CONSTANT = re.compile(r"(?<=constexpr double )(\w+) =\s+([^;]+)")

GENUS_1 = "y^2 = x^3 + 5*x + 7"
GENUS_2 = "y^2 = x^5 + 2*x^2 + x + 1"
GENUS_3 = "y^2 = x^7 + 2*x^2 + x + 1"
QUARTIC = "y^4 + x*y^3 + x^3*y + x^4 + 2*x*y + x + 1"

time_job: Callable[..., measure.Timing] = measure.time_job


@dataclass
class Machine:
    build: Path
    costs: dict[str, float]

    def probe(self, *words: str) -> float:
        """Measured over estimated time."""
        answer = subprocess.check_output([self.build / "tests/cost_probe", *words], text=True)
        estimated, measured = map(float, answer.split())
        return measured / estimated

    def run(self, job: dict[str, object]) -> measure.Timing:
        return time_job(self.build / "frobscope", job, runs=3, budget=1.0)


Sample = Callable[[Machine], float]


def probes(work: str, sizes: str, curve: str = "") -> list[Sample]:
    def at(size: str) -> Sample:
        return lambda machine: machine.probe(work, size, curve)
    return [at(size) for size in sizes.split()]


def census(q: int, degrees: tuple[int, int, int]) -> Sample:
    """The degrees are those of g, delta and l; the sieve must cover the last."""
    def sample(machine: Machine) -> float:
        g, delta, prime = degrees
        timing = machine.run({"task": "census", "q": q, "g": {"max_degree": g}, "delta": {"max_degree": delta},
                              "l": {"min_degree": prime, "max_degree": prime}})
        return timing.seconds / (float((timing.result or {})["pairs"]) * machine.costs["censusSievedPair"])
    return sample


def frobenius(constant: str, q: int, place: str, units: float) -> Sample:
    """The estimate of drinfeld/frobenius.cpp in rank 2, where a product of residues costs `units` of the constant."""
    def sample(machine: Machine) -> float:
        degree = int(re.findall(r"\^(\d+)", place)[0])
        power = min(1.5 * (q.bit_length() - 1), 1 + degree / (15 if constant == "generalResidueProduct" else 100))
        timing = machine.run({"task": "frobenius", "q": q, "phi": "u + (u^2 + 1)*tau + u*tau^2", "place": place})
        return timing.seconds / (machine.costs[constant] * units * (degree * (8 + 5 * power) + 8))
    return sample


def fits() -> Iterator[tuple[str, list[Sample]]]:
    """Each has a pattern for the names of its constants."""
    yield "countingStart|zechEntry|smallZech.*", probes("count", "10007 50021 150001", GENUS_1)
    yield "middleZech.*", probes("count", "500009 2000003", GENUS_1)
    yield "largeZech.*", probes("count", "4000037 10000019", GENUS_1)
    yield "primeOperation", probes("count", "16777259", GENUS_1)
    yield "extensionOperation.*", probes("count", "4099", GENUS_2)
    yield "kedlaya.*", probes("kedlaya", "3^20 5^30 7^10 1009 10007", "y^2 = x^7 + a*x^2 + x + 1")
    yield "binaryKedlaya.*", probes("kedlaya", "2^10 2^30 2^60", "y^2 + (x^2 + x + a)*y = x^5 + a*x^3 + 1")
    yield "interval.*|harvey.*", probes("harvey", "1009 1000003 100000007", GENUS_3)
    yield "cartier(Start|Entry|Kummer.*)", probes("cartier_matrix", "101^2 1009^2 10007^2", "y^2 = x^7 + a*x + 1")
    yield "cartierGeneral.*", probes("cartier_matrix", "101 1009 5003", QUARTIC)
    yield "trace.*", probes("trace", "5 11 23", GENUS_3)
    yield "ellipticWordStep", probes("group", "2^31-1 2^40-87 2^56-5", GENUS_1)
    yield "ellipticStepPerBit|isogeny.*", probes("group", "2^130-5 2^160-47", GENUS_1)
    yield "ellipticPrime", probes("sato_tate", "2^16 2^18 2^20", GENUS_1)
    yield "forestEntry", probes("sato_tate", "2^14 2^16", GENUS_2) + probes("sato_tate", "2^15", GENUS_3)
    yield "primeProduct", probes("product", "1009 2^59-55")
    yield "extensionProduct.*", probes("product", "3^5 101^20 2^100")
    yield "longProductLength", probes("product", "2^127-1 (2^127-1)^2 2^521-1")
    yield "mumfordAddition", probes("addition", "1009 1000003", GENUS_2)
    yield "idealAddition", probes("addition", "1009 1000003", QUARTIC)
    name = "binaryResidueProduct"
    yield name, [frobenius(name, 2, f"u^{d} + u^{k} + 1", (d / 64 + 8) ** 2) for d, k in ((2281, 715), (4423, 271))]
    name = "primeResidueProduct"
    yield name, [frobenius(name, 5, f"(u + 1)^{d} - 2", d) for d in (256, 512)]
    name = "generalResidueProduct"
    yield name, [frobenius(name, 5**7, f"(u + a)^{d} - a", 7 * d) for d in (32, 64)]
    yield "censusSievedPair|censusModule", [census(3, (3, 5, 5)), census(2, (6, 8, 7))]


def literal(value: float) -> str:
    """With two digits, as 2.5e-7."""
    mantissa, exponent = f"{value:.1e}".split("e")
    return f"{mantissa.removesuffix('.0')}e{int(exponent)}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--write", action="store_true", help="put the new values into the header")
    options = parser.parse_args()
    text = HEADER.read_text(encoding="utf-8")
    probe = options.build / "tests/cost_probe"
    if not probe.exists() or probe.stat().st_mtime < HEADER.stat().st_mtime:
        sys.exit("Build the targets frobscope and cost_probe first: they must hold the header's present values.")
    machine = Machine(options.build, {name: float(value) for name, value in CONSTANT.findall(text)})

    new: dict[str, str] = {}
    for pattern, samples in fits():
        ratios = [sample(machine) for sample in samples]
        factor = statistics.median(ratios)
        print(f"times {factor:.2f}, of {', '.join(f'{ratio:.2f}' for ratio in ratios)}")
        for name, cost in machine.costs.items():
            if re.fullmatch(pattern, name):
                new[name] = literal(cost * factor)
                print(f"    {name:<30} {literal(cost):>7} -> {new[name]}", flush=True)
    print("Not measured:", ", ".join(name for name in machine.costs if name not in new))
    if options.write:
        HEADER.write_text(CONSTANT.sub(lambda old: f"{old[1]} = {new.get(old[1], old[2])}", text), encoding="utf-8")
        subprocess.run(["clang-format", "-i", HEADER], check=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
