"""The 99.5% TVaR of Poisson(n) x lognormal(mean 50, cv 200%), for n from 50 to 250, by FFT on 65,536 points.

With the argument "idle" it only starts up.
"""
import json
import math
import sys

import numpy as np

POINTS = 65_536
LEVEL = 0.995
MEAN, CV = 50.0, 2.0
SIGMA = math.sqrt(math.log1p(CV * CV))
MU = math.log(MEAN) - SIGMA * SIGMA / 2


def tvar(count):
    step = (count * MEAN + 40 * MEAN * math.sqrt(count * (1 + CV * CV))) / POINTS
    x = step * np.arange(POINTS)
    # NumPy has no error function, so the claim's probabilities come from its density, which is smooth at this step.
    claim = np.zeros(POINTS)
    claim[1:] = np.exp(-0.5 * ((np.log(x[1:]) - MU) / SIGMA) ** 2) * step / (x[1:] * SIGMA * math.sqrt(2 * math.pi))
    beyond = 0.5 * math.erfc((math.log(x[-1]) - MU) / (SIGMA * math.sqrt(2)))
    beyond_mean = MEAN * 0.5 * math.erfc((math.log(x[-1]) - MU - SIGMA * SIGMA) / (SIGMA * math.sqrt(2)))
    claim[1] += (MEAN - beyond_mean - (claim * x).sum()) / step  # Keeps the mean.
    claim[0] = 1 - beyond - claim.sum()
    total = np.fft.irfft(np.exp(count * (np.fft.rfft(claim) - 1)))
    below = np.cumsum(total)
    at = np.searchsorted(below, LEVEL)
    # From the exact mean and the body, so that the tail beyond the grid is not lost.
    return x[at] + (count * MEAN - x[at] + step * below[:at].sum()) / (1 - LEVEL)


if sys.argv[1:] != ["idle"]:
    print(json.dumps([tvar(count) for count in range(50, 251)]))
