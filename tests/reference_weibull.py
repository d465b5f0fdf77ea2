"""The Weibull statistics written the slow, literal way with scipy, sharing no code with the product."""

import numpy as np
from scipy import integrate, optimize, special, stats


def log_likelihood(rows, shape, scale):
    law = stats.weibull_min(shape, scale=scale)
    time, status, count, entry, lower, upper = (
        np.array([row.get(name, default) for row in rows], float)
        for name, default in [
            ("time", 1),
            ("status", 1),
            ("count", 1),
            ("entry", 0),
            ("lower", 0),
            ("upper", np.nan),
        ]
    )
    with np.errstate(all="ignore"):
        between = np.log(law.sf(lower) - law.sf(upper))
        terms = np.where(np.isnan(upper), np.where(status == 1, law.logpdf(time), law.logsf(time)), between)
        return float(np.nan_to_num(count @ (terms - law.logsf(entry)), nan=-1e300, neginf=-1e300))


def fit(rows):
    start = [0.5, np.log(np.mean([row.get("time") or row["upper"] for row in rows]))]
    options = {"xatol": 1e-9, "fatol": 1e-12}
    best = optimize.minimize(
        lambda p: -log_likelihood(rows, *np.exp(p)), start, method="Nelder-Mead", options=options
    )
    return *np.exp(best.x), -best.fun


def residual_life(shape, scale, age, survival):
    return scale * ((age / scale) ** shape - np.log(survival)) ** (1 / shape) - age


def ratio_bound(rows, age, survival, confidence):
    shape, scale, best = fit(rows)

    def excess_drop(life):
        def negative(log_shape):
            trial = np.exp(log_shape)
            return -log_likelihood(
                rows, trial, (((age + life) ** trial - age**trial) / -np.log(survival)) ** (1 / trial)
            )

        profile = -optimize.minimize_scalar(
            negative, bounds=np.log([shape / 30, shape * 5]), options={"xatol": 1e-7}
        ).fun
        return 2 * (best - profile) - stats.norm.ppf(confidence) ** 2

    estimate = residual_life(shape, scale, age, survival)
    return optimize.brentq(excess_drop, estimate / 200, estimate, rtol=1e-8)


def conditional_bound(times, failed, age, survival, confidence):
    unit = max(times)
    times, age, failures = np.array(times) / unit, age / unit, sum(failed)

    def weight(shape):
        return (
            shape ** (failures - 2)
            * np.prod(times[np.array(failed, bool)]) ** shape
            / np.sum(times**shape) ** failures
        )

    def level(life):
        def weighted(shape):
            hazard = (
                -np.log(survival) * np.sum(times**shape) / max((age + life) ** shape - age**shape, 1e-300)
            )
            return weight(shape) * special.gammainc(failures, hazard)

        parts = [
            integrate.quad(f, 0, 150, points=[0.1, 1, 3, 10], limit=400, epsabs=0)[0]
            for f in (weighted, weight)
        ]
        return parts[0] / parts[1] - confidence

    return unit * np.exp(optimize.brentq(lambda log_life: level(np.exp(log_life)), -20, 1, xtol=1e-9))
