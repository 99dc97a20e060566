"""The 99.5% margin of lognormal lines under a Gaussian copula, by plain Monte Carlo.

Arguments: lines, samples. With 0 samples it only starts up.
"""
import sys

import numpy as np

lines, samples = int(sys.argv[1]), int(sys.argv[2])
generator = np.random.Generator(np.random.SFC64(1))
if samples:
    index = np.arange(lines)
    means = 100.0 + 10 * (index % 20)
    sigmas = np.sqrt(np.log1p((0.2 + 0.02 * (index % 20)) ** 2))
    correlation = np.full((lines, lines), 0.25) + 0.75 * np.eye(lines)
    loadings = np.linalg.cholesky(correlation).T * sigmas
    medians = means * np.exp(-sigmas**2 / 2)

    # Blocks that fit the cache, and no temporary arrays.
    block = 2000
    normals, outcomes, totals = np.empty((block, lines)), np.empty((block, lines)), np.empty(samples)
    for start in range(0, samples, block):
        generator.standard_normal(out=normals)
        np.matmul(normals, loadings, out=outcomes)
        np.exp(outcomes, out=outcomes)
        np.matmul(outcomes, medians, out=totals[start : start + block])
    rank = int(0.995 * samples)
    totals.partition(rank)
    print(totals[rank] - means.sum())
