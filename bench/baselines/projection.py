"""The model of bench/rows/projections.ts, vectorised over the scenarios and written in place."""

import numpy as np

COUNT, YEARS = 50_000, 50

index = np.random.default_rng(1).standard_normal((YEARS, COUNT))
index *= 0.15
index += 0.03 - 0.15**2 / 2
np.exp(index, out=index)
np.cumprod(index, axis=0, out=index)

fund, lapse, in_force, claims, net = (np.empty((YEARS, COUNT)) for _ in range(5))
before = 1.0
for row in range(YEARS):
    year = row + 1
    np.multiply(index[row], 100 * 0.98**year, out=fund[row])
    lapse[row] = np.where(fund[row] < 100, 0.02, 0.06)
    np.multiply(before, 1 - lapse[row], out=in_force[row])
    np.multiply(in_force[row] * 0.01, np.maximum(100 - fund[row], 0), out=claims[row])
    np.subtract(claims[row], in_force[row] * 0.005 * fund[row], out=net[row])
    before = in_force[row]

print((1.03 ** -np.arange(1, YEARS + 1) @ net).mean())
