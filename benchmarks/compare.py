"""Times Epi.Reference and its peers in one run, checks that their answers agree, and prints the ratios as a Markdown table.

It needs Numba and SciPy for the Python that runs it, R with deSolve, and g++. On Debian: python3-numba, python3-scipy,
r-cran-desolve and r-base-dev. `compare.py solvers` gives only the rows of the solver.
Each time is the best of a few, on both sides.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOOL = HERE.parent / "src/Epi.Reference.Cli"
BENCHMARKS = ["dotnet", HERE / "bin/Release/net10.0/Benchmarks.dll"]

# Fused multiplications and additions are turned off, because they round differently from the single run.
CPP_FLAGS = ["-O3", "-march=native", "-ffp-contract=off", "-fopenmp"]

# The sweeps' programs take turns this often, so that a busy spell of a shared machine does not fall on one side alone.
SWEEP_ROUNDS = 5

# The state after 200 years, at tolerances that leave less error than these digits.
SEASONAL_END = [0.02417089447221, 0.12995774948717, 0.00636026755184, 0.83956852110805]

# The peers' error in that state is at least this. Ours must be no larger, or the times would compare unequal work.
PEER_ERROR = 1.2e-9

# How far two answers may differ. The sweeps differ only by rounding, and the solvers by their errors over 2000 years.
SWEEP_DIFFERENCE = 1e-11
SOLVER_DIFFERENCE = 1e-7

# The hospital model is timed at these errors, each a share of a column's peak. Every solver gets the loosest of the tolerances that
# meets the error. They go from 1e-3 to 1e-13, four to a power of ten.
HOSPITAL_ERRORS = (1e-6, 1e-9)
HOSPITAL_TOLERANCES = [10 ** (-k / 4) for k in range(12, 53)]
HOSPITAL_COLUMNS = 6


def run(*command: object, folder: Path = HERE) -> str:
    words = [str(part) for part in command]
    return subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def numbers(*command: object) -> list[list[float]]:
    return [[float(word) for word in line.split()] for line in run(*command).splitlines()]


def our_answer(name: str, size: int) -> list[float]:
    return numbers(*BENCHMARKS, "answer", name, size)[0]


def whole_sweep(side: int, scratch: Path) -> tuple[float, float]:
    table = scratch / "sweep.csv"
    axes = ["--vary", f"beta=0.1:0.5:{side}", "--vary", f"gain=0:0.02:{side}"]
    start = time.perf_counter()
    run("dotnet", TOOL / "bin/Release/net10.0/epiref.dll", "sweep", "sweep.json", *axes, "--out", table)
    seconds = time.perf_counter() - start
    return seconds, sum(float(line.rsplit(",", 1)[1]) for line in table.read_text().splitlines()[1:])


def distance(ours: list[float], theirs: list[float]) -> float:
    return max(abs(x - y) for x, y in zip(ours, theirs, strict=True))


def show(work: str, peer: str, ours: float, theirs: float, difference: float, allowed: float) -> None:
    if not difference <= allowed:
        sys.exit(f"{work}: the answers differ by {difference:.2g}, so the times cannot be compared.")
    print(f"| {work} | {peer} | {1000 * ours:.4g} ms | {1000 * theirs:.4g} ms | {theirs / ours:.1f}× | {difference:.1e} |", flush=True)


def compare_sweeps(scratch: Path) -> None:
    run("g++", *CPP_FLAGS, "peers/sweep.cpp", "-o", scratch / "sweep")
    kernel_answers = {side: our_answer("Sweep", side)[0] for side in (256, 810)}

    # Each entry lists the seconds and the answer of every round.
    rounds: defaultdict[tuple[str, int], list[Sequence[float]]] = defaultdict(list)
    for _ in range(SWEEP_ROUNDS):
        rounds["C++ with vectors", 256] += numbers(scratch / "sweep")
        for side, answer in kernel_answers.items():
            rounds["sweep kernel", side].append((numbers(*BENCHMARKS, "time", "Sweep", side)[0][0], answer))
        rounds["whole `sweep` command", 512].append(whole_sweep(512, scratch))
        sides = (256, 512, 810)
        for side, result in zip(sides, numbers(sys.executable, "peers/sweep.py", *sides), strict=True):
            rounds["Numba's kernel", side].append(result)

    for work, peer, side in (
        ("sweep kernel", "C++ with vectors", 256),
        ("sweep kernel", "Numba's kernel", 256),
        ("sweep kernel", "Numba's kernel", 810),
        ("whole `sweep` command", "Numba's kernel", 512),
    ):
        seconds, answer = min(rounds[work, side])
        peer_seconds, peer_answer = min(rounds[peer, side])
        show(f"{work}, {side}×{side}", peer, seconds, peer_seconds, abs(answer / peer_answer - 1), SWEEP_DIFFERENCE)


def compare_seasonal(name: str, work: str, language: str, *library: Path) -> None:
    if distance(our_answer(name, 200), SEASONAL_END) > PEER_ERROR:
        sys.exit(f"{work}: our error is above {PEER_ERROR}.")
    for years in (200, 2000):
        ours = numbers(*BENCHMARKS, "time", name, years)[0][0]
        seconds, *theirs = numbers("Rscript", "peers/seasonal.R", years, *library)[0]
        difference = distance(our_answer(name, years), theirs)
        peer = f"deSolve, right-hand side in {language}"
        show(f"{work}, {years} years", peer, ours, seconds, difference, SOLVER_DIFFERENCE)


def hospital_error(values: list[float], reference: list[float]) -> float:
    """The largest error in any row, as a share of its column's peak."""
    columns = [slice(first, None, HOSPITAL_COLUMNS) for first in range(HOSPITAL_COLUMNS)]
    return max(distance(values[column], reference[column]) / max(reference[column]) for column in columns)


def hospital_results(runs: list[object], timer: list[object], reference: list[float]) -> dict[float, tuple[float, list[float]]]:
    """For each error that a solver can meet, its seconds and its values at the loosest tolerance that does."""
    answers = numbers(*runs, *HOSPITAL_TOLERANCES)
    errors = [hospital_error(values, reference) for values in answers]
    results = {}
    for allowed in HOSPITAL_ERRORS:
        loosest = next((k for k, error in enumerate(errors) if error <= allowed), None)
        if loosest is not None:
            seconds = numbers(*timer, HOSPITAL_TOLERANCES[loosest])[0][0]
            results[allowed] = seconds, answers[loosest]
    return results


def compare_hospital(library: Path) -> None:
    """Each peer is tried with and without restarts at the lockdown's dates, and the quicker counts."""
    reference = numbers(sys.executable, "peers/hospital.py", "reference")[0]
    ours = hospital_results([*BENCHMARKS, "hospital-runs"], [*BENCHMARKS, "time", "Hospital"], reference)
    for peer, command in (
        ("deSolve, right-hand side in C", ["Rscript", "peers/hospital.R", library]),
        ("SciPy's `odeint`", [sys.executable, "peers/hospital.py"]),
    ):
        setups = [hospital_results([*command, "runs", name], [*command, "time", name], reference) for name in ("restarts", "plain")]
        for allowed in HOSPITAL_ERRORS:
            our_time, our_values = ours[allowed]
            peer_time, peer_values = min(results[allowed] for results in setups if allowed in results)
            difference = hospital_error(our_values, peer_values)
            show(f"flows with switches, error ≤ {allowed:.0e}", peer, our_time, peer_time, difference, 2 * allowed)


def compare_solvers(scratch: Path) -> None:
    for source in ("seasonal.c", "hospital.c"):
        shutil.copy(HERE / "peers" / source, scratch)
        run("R", "CMD", "SHLIB", source, folder=scratch)
    compare_seasonal("Seasonal", "`seasonal`", "C", scratch / "seasonal.so")
    compare_seasonal("Flows", "`seasonal` as flows", "R")
    compare_hospital(scratch / "hospital.so")


def main(scratch: Path) -> None:
    run("dotnet", "build", HERE, "-c", "Release")
    print("| Work | Peer | Ours | Peer's | Ratio | Answers differ by |\n|---|---|---|---|---|---|")
    if sys.argv[1:] != ["solvers"]:
        run("dotnet", "build", TOOL, "-c", "Release")
        compare_sweeps(scratch)
    compare_solvers(scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
