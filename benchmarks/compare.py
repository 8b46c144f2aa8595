"""Times Epi.Reference and its peers in one run, checks that their answers agree, and prints the ratios as a Markdown table.

It needs Numba for the Python that runs it, R with deSolve, and a C compiler. On Debian: python3-numba, r-cran-desolve and r-base-dev.
Each time is the best of a few, on both sides, but for the peer's two large sweeps, which run once.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOOL = HERE.parent / "src/Epi.Reference.Cli"
BENCHMARKS = ["dotnet", HERE / "bin/Release/net10.0/Benchmarks.dll"]

# The state after 200 years, at tolerances that leave less error than these digits.
SEASONAL_END = [0.02417089447221, 0.12995774948717, 0.00636026755184, 0.83956852110805]


def run(*command: object, folder: Path = HERE) -> str:
    return subprocess.run([str(part) for part in command], cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def numbers(*command: object) -> list[list[float]]:
    return [[float(word) for word in line.split()] for line in run(*command).splitlines()]


def our_seconds(scratch: Path) -> dict[tuple[str, int], float]:
    run(*BENCHMARKS, "--filter", "*PeerBenchmarks*", "--exporters", "json", "--artifacts", scratch)
    results = json.loads(next(scratch.glob("results/*.json")).read_text())["Benchmarks"]
    return {(result["Method"], int(result["Parameters"].split("=")[1])): result["Statistics"]["Min"] / 1e9 for result in results}


def whole_sweep(side: int, scratch: Path) -> tuple[float, float]:
    table, seconds = scratch / "sweep.csv", []
    for _ in range(3):
        start = time.perf_counter()
        run("dotnet", TOOL / "bin/Release/net10.0/epiref.dll", "sweep", "sweep.json", "--vary", f"beta=0.1:0.5:{side}", "--vary", f"gain=0:0.02:{side}", "--out", table)
        seconds.append(time.perf_counter() - start)
    return min(seconds), sum(float(line.rsplit(",", 1)[1]) for line in table.read_text().splitlines()[1:])


def show(work: str, peer: str, ours: float, theirs: float, difference: float, allowed: float) -> None:
    if not difference <= allowed:
        sys.exit(f"{work}: the answers differ by {difference:.2g}, so the times cannot be compared.")
    print(f"| {work} | {peer} | {1000 * ours:.3g} ms | {1000 * theirs:.4g} ms | {theirs / ours:.1f}× | {difference:.1e} |", flush=True)


def main(scratch: Path) -> None:
    run("dotnet", "build", TOOL, "-c", "Release")
    run("dotnet", "build", HERE, "-c", "Release")
    shutil.copy(HERE / "peers/seasonal.c", scratch)
    run("R", "CMD", "SHLIB", "seasonal.c", folder=scratch)
    ours = our_seconds(scratch)
    *small, middle, large = numbers(sys.executable, "peers/sweep.py", 256, 256, 256, 512, 810)

    print("| Work | Peer | Ours | Peer's | Ratio | Answers differ by |\n|---|---|---|---|---|---|")
    for side, (seconds, answer) in ((256, min(small)), (810, large)):
        show(f"sweep kernel, {side}×{side}", "Numba", ours["Sweep", side], seconds, abs(numbers(*BENCHMARKS, "answer", "Sweep", side)[0][0] / answer - 1), 1e-11)
    seconds, answer = whole_sweep(512, scratch)
    show("whole `sweep` command, 512×512", "Numba's kernel", seconds, middle[0], abs(answer / middle[1] - 1), 1e-11)

    for name, work, peer, library in (("Seasonal", "`seasonal`", "C", [scratch / "seasonal.so"]), ("Flows", "`seasonal` as flows", "R", [])):
        for years in (200, 2000):
            (seconds, *theirs), answer = numbers("Rscript", "peers/seasonal.R", years, *library)[0], numbers(*BENCHMARKS, "answer", name, years)[0]
            if years == 200 and max(abs(x - y) for x, y in zip(answer, SEASONAL_END)) > 1.2e-9:
                sys.exit(f"{work}: our error is above 1.2e-9.")
            show(f"{work}, {years} years", f"deSolve, right-hand side in {peer}", ours[name, years], seconds, max(abs(x - y) for x, y in zip(answer, theirs)), 1e-7)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
