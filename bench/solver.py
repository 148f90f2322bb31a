#!/usr/bin/python3
"""Measures `solve` beside SciPy on a million unknowns, each figure as a ratio within this one run.

    bench/solver.py PATH/TO/agdmarket
"""
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io  # type: ignore[import]
import scipy.sparse as sparse  # type: ignore[import]
from scipy.sparse.linalg import cg  # type: ignore[import]

from simulator import spread

SIDE, ROUNDS, TOLERANCE = 1000, 5, 1e-8


def plate() -> Any:
    """The five-point stencil on a square, plus the identity."""
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(SIDE, SIDE))
    return (sparse.kronsum(line, line) + sparse.identity(SIDE * SIDE)).tocsr()


def solve(program: str, matrix: Path, *options: object) -> tuple[float, float]:
    """Returns the seconds and the rounds."""
    command = [program, "solve", str(matrix), "--json", *map(str, options)]
    printed = subprocess.run(command, capture_output=True, check=True, text=True).stdout[:2000]
    seconds, rounds = (float(re.findall(f'"{key}": ([^,]+),', printed)[0]) for key in ("seconds", "rounds"))
    return seconds, rounds


def product_seconds(matrix: Any) -> float:
    vector, started = np.ones(matrix.shape[0]), time.perf_counter()
    for _ in range(200):
        matrix @ vector
    return (time.perf_counter() - started) / 200


def scipy_cg_seconds(matrix: Any) -> float:
    target, started = matrix @ np.ones(matrix.shape[0]), time.perf_counter()
    _, failure = cg(matrix, target, tol=TOLERANCE, atol=0, M=sparse.diags(1 / matrix.diagonal()))
    if failure:
        sys.exit("SciPy's cg did not converge.")
    return time.perf_counter() - started


def with_one_core_shared(program: str, path: Path, *options: object) -> float:
    """A busy process on one core slows whichever worker runs there."""
    with subprocess.Popen([sys.executable, "-c", "import time\nwhile time.process_time() < 60: pass"]) as busy:
        try:
            os.sched_setaffinity(busy.pid, {min(os.sched_getaffinity(0))})
            return solve(program, path, "--workers", 2, *options)[0]
        finally:
            busy.kill()


def measure(program: str, folder: Path) -> None:
    matrix, path, answer = plate(), folder / "plate.mtx", folder / "answer.mtx"
    scipy.io.mmwrite(path, matrix, symmetry="symmetric", precision=3)
    ratios: dict[str, list[float]] = {}
    for _ in range(ROUNDS):
        product, theirs = product_seconds(matrix), scipy_cg_seconds(matrix)
        one, rounds = solve(program, path, "--method", "agd", "--workers", 1)
        two, _ = solve(program, path, "--method", "agd", "--workers", 2)
        ours, _ = solve(program, path, "--method", "cg", "--out", answer)
        if abs(scipy.io.mmread(answer) - 1).max() > 1e-5:
            sys.exit("The solution that SciPy read back is wrong.")
        slowed = with_one_core_shared(program, path, "--method", "sync")
        slowed_agd = with_one_core_shared(program, path, "--method", "agd")
        print(f"product {1000 * product:.1f} ms, SciPy cg {theirs:.2f} s, agd {one:.2f} s for {rounds:.0f} rounds")
        for name, ratio in {
            "A round with one worker, against A @ x": one / rounds / product,
            "Speed of two workers, against one": one / two,
            "Time of agd with two workers, against SciPy's cg": two / theirs,
            "Time of our cg, against SciPy's": ours / theirs,
            "With one worker slow, time of agd against sync": slowed_agd / slowed,
        }.items():
            ratios.setdefault(name, []).append(ratio)
    for name, measured in ratios.items():
        print(f"{name}: {spread(measured)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        measure(sys.argv[1], Path(scratch))
