"""Unwraps phases by spurt's EMCF, with its default costs and its usual network of pairs, on every core.

usage: emcf.py PLACES PHASES OUT. The files hold float64: east and north of each point, and then a row for each date.
"""
import os
import sys
import time

import numpy as np
import spurt
from spurt.workflows.emcf import Solver, SolverSettings

if __name__ == "__main__":
    places = np.fromfile(sys.argv[1]).reshape(-1, 2)
    # A triangulation drops points that coincide.
    places += np.random.default_rng(1).uniform(-0.01, 0.01, places.shape)
    phases = np.fromfile(sys.argv[2]).reshape(-1, len(places))
    for date in range(len(phases)):
        gaps = np.isnan(phases[date])
        phases[date, gaps] = phases[date - 1, gaps] if date else 0

    start = time.perf_counter()
    pairs = spurt.graph.Hop3Graph(len(phases))
    solver = Solver(
        spurt.mcf.ORMCFSolver(spurt.graph.DelaunayGraph(places)),
        spurt.mcf.ORMCFSolver(pairs),
        SolverSettings(t_worker_count=os.cpu_count(), s_worker_count=os.cpu_count()),
    )
    unwrapped = solver.unwrap_cube(spurt.io.Irreg3DInput(np.exp(1j * phases).astype(np.complex64), places))
    seconds = time.perf_counter() - start

    design = np.zeros((len(pairs.links), len(phases)))
    for row, (first, second) in enumerate(pairs.links):
        design[row, [first, second]] = -1, 1
    series = np.vstack([np.zeros(len(places)), np.linalg.lstsq(design[:, 1:], unwrapped, rcond=None)[0]])
    # The pairs need not close, so each phase takes the cycle that is nearest to their fit.
    wrapped = phases - phases[:, :1]
    cycles = np.round((series + wrapped[0] - wrapped) / (2 * np.pi))
    (wrapped + 2 * np.pi * cycles).tofile(sys.argv[3])
    print(seconds, flush=True)
