"""The sweep of sweep.json with Numba, on all cores.

For each grid side given, prints the seconds (without compiling) and the sum of the peaks.
"""

import sys
import time

import numba
import numpy as np

STEPS, D1, D2 = 3650, 180, 10
A, BETA_E, MU, GAMMA = 0.0007, 0.15, 1 / 6, 0.04


@numba.njit
def peak(beta: float, gain: float) -> float:
    recovered = np.zeros(D1 + D2 + STEPS)
    s, e, i, r = 0.999, 0.0, 0.001, 0.0
    highest = i
    for step in range(STEPS):
        recovered[D1 + D2 + step] = r
        total = 0.0
        for offset in range(D2 + 1):
            total += recovered[step + offset]
        moved = gain * s - A * total
        infected = (beta * i + BETA_E * e) * s
        s, e, i, r = s - infected - moved, (1 - MU) * e + infected, (1 - GAMMA) * i + MU * e, r + GAMMA * i + moved
        highest = max(highest, i)
    return highest


@numba.njit(parallel=True)
def sum_of_peaks(side: int) -> float:
    peaks = np.empty(side * side)
    for point in numba.prange(side * side):
        peaks[point] = peak(0.1 + 0.4 * (point // side) / (side - 1), 0.02 * (point % side) / (side - 1))
    return peaks.sum()


sum_of_peaks(2)
for argument in sys.argv[1:]:
    start = time.perf_counter()
    answer = sum_of_peaks(int(argument))
    print(time.perf_counter() - start, answer)
