"""What an astronomer would run instead of Galdist. Prints the seconds of computing and the peak memory in MB.

    peers.py bootstrap CATALOG.csv    NumPy: D, Dmin, Dmax and H from 10,000 replicates; reading is not timed
    peers.py pooled CATALOG.csv       the same, and M from the pooled draws, as the paper takes it
    peers.py read NED-D.csv           pandas: read_csv
    peers.py sampler                  emcee: 32 walkers, 2,000 steps on a 5-D normal, vectorized
    peers.py fit ERRORS.csv           emcee: the linear H model for N > 15, 100 walkers, 10,000 steps, vectorized
"""
import resource
import sys
import time

import emcee
import numpy as np
import pandas as pd

REPLICATES = 10_000
LN_PER_MAG = np.log(10) / 5


def bootstrap(path, with_m=False):
    rows = pd.read_csv(path).query("error > 0")
    rows = rows[rows.duplicated("name", keep=False)]
    galaxies = [((g.modulus.to_numpy() - 25) * LN_PER_MAG, g.error.to_numpy() * LN_PER_MAG) for _, g in rows.groupby("name")]
    rng = np.random.default_rng(0)

    def estimate(location, scale):
        # In place, and with one sort for all three percentiles: both are faster than np.percentile.
        draws = rng.standard_normal((REPLICATES, location.size))
        draws *= scale
        draws += location
        np.exp(draws, out=draws)
        draws.sort(axis=1)

        def percentile(share):
            below, weight = divmod(share * (location.size - 1), 1)
            return (1 - weight) * draws[:, int(below)] + weight * draws[:, int(below) + 1]

        low, middle, high = map(percentile, (0.16, 0.5, 0.84))
        summary = [np.median(series, overwrite_input=True) for series in ((high - low) / 2, low, middle, high)]
        if with_m:
            draws -= np.median(draws, overwrite_input=True)
            summary.append(np.median(np.abs(draws, out=draws), overwrite_input=True))
        return summary

    return lambda: [estimate(*galaxy) for galaxy in galaxies]


def pooled(path):
    return bootstrap(path, with_m=True)


def read(path):
    pd.read_csv(path, skiprows=2)  # A warm-up, as BenchmarkDotNet gives Galdist.
    return lambda: pd.read_csv(path, skiprows=2)


def sample(log_density, start, steps):
    sampler = emcee.EnsembleSampler(*start.shape, log_density, vectorize=True)
    return lambda: sampler.run_mcmc(start, steps)


def sampler():
    return sample(lambda x: -0.5 * np.einsum("ij,ij->i", x, x), np.random.default_rng(0).standard_normal((32, 5)), 2_000)


def fit(path):
    rows = pd.read_csv(path).query("meas > 15")
    errors = rows["H (Mpc)"].to_numpy()
    design = np.stack([rows["D (Mpc)"].to_numpy(), np.ones(errors.size)])

    def log_posterior(walkers):
        inside = ((walkers > 0) & (walkers < [1, 2, 1])).all(axis=1)
        expected, f = np.abs(walkers[:, :2]) @ design, np.abs(walkers[:, 2])
        residuals = errors / expected - 1
        squares = np.einsum("ij,ij->i", residuals, residuals)
        return np.where(inside, -0.5 * squares / f**2 - np.log(expected).sum(axis=1) - errors.size * np.log(f), -np.inf)

    return sample(log_posterior, np.random.default_rng(0).normal([0.2, 0.8, 0.26], 1e-4, (100, 3)), 10_000)


if __name__ == "__main__":
    work = {job.__name__: job for job in (bootstrap, pooled, read, sampler, fit)}[sys.argv[1]](*sys.argv[2:])
    began = time.perf_counter()
    work()
    print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
