"""Mack's reserve and standard error for each company and line in a file shaped like the CAS loss reserve database."""

import csv
import json
import sys

import numpy as np


def read_triangles(path):
    triangles = {}
    with open(path, newline="") as file:
        rows = csv.reader(file)
        header = next(rows)
        names = "GRCODE", "LOB", "AccidentYear", "DevelopmentLag", "CumPaidLoss"
        company, line, origin, lag, paid = map(header.index, names)
        for row in rows:
            key = row[company], row[line]
            if key not in triangles:
                triangles[key] = np.full((10, 10), np.nan)
            triangles[key][int(row[origin]) - 1988, int(row[lag]) - 1] = float(row[paid])
    return triangles.values()


def mack(paid):
    size = len(paid)
    used = (paid[:, :-1] > 0) & ~np.isnan(paid[:, 1:])
    opening, closing = np.where(used, paid[:, :-1], 0), np.where(used, paid[:, 1:], 0)
    counts, volumes = used.sum(0), opening.sum(0)
    factors = np.where(counts > 0, closing.sum(0) / volumes, 1)
    squares = np.where(used, (closing - factors * opening) ** 2 / opening, 0).sum(0)
    variances = np.where(counts > 1, squares / (counts - 1), 0)
    for age in np.flatnonzero(counts == 1):
        if age > 1 and variances[age - 2] > 0:
            earlier, previous = variances[age - 2 : age]
            variances[age] = min(previous**2 / earlier, earlier, previous)

    full = paid.copy()
    for age in range(size - 1):
        full[size - 1 - age :, age + 1] = full[size - 1 - age :, age] * factors[age]
    ultimate, latest = full[:, -1], paid[::-1].diagonal()[::-1]
    ahead = np.isnan(paid[:, 1:])
    ahead &= ~(ahead & ((full[:, :-1] <= 0) | (full[:, 1:] <= 0))).any(1, keepdims=True)
    relative = np.where(factors > 0, variances / factors**2, 0)
    process = np.where(ahead, ultimate[:, None] ** 2 * relative / full[:, :-1], 0).sum()
    estimation = np.where(volumes > 0, (ultimate @ ahead) ** 2 * relative / volumes, 0).sum()
    return float((ultimate - latest).sum()), float(np.sqrt(process + estimation))


with np.errstate(divide="ignore", invalid="ignore"):
    figures = [mack(paid) for paid in read_triangles(sys.argv[1])]
print(json.dumps(figures))
