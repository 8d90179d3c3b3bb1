"""Prints the expected values of the devicefit tests, by NumPy and SciPy. Run it by hand."""

import numpy as np
from scipy import optimize, signal, stats


def scores(count, seed):
    """Normal scores that Java repeats exactly: see Fixed.scores."""
    uniform = []
    for _ in range(count):
        seed = seed * 48271 % 2147483647
        uniform.append(seed / 2147483647)
    return stats.norm.ppf(uniform)


def bg(minute):
    return 180 + 90 * np.sin(minute / 60) + 20 * np.sin(minute / 23)


def smooth(minutes, values):
    """With dense matrices, and the weight from the stationary point that De Nicolao et al. give."""
    size = minutes[-1] - minutes[0] + 1
    pick = np.eye(size)[minutes - minutes[0]] / (0.02 * values[:, None])
    bend = np.diff(np.eye(size), 2, axis=0)

    def solve(weight):
        gain = np.linalg.solve(pick.T @ pick + weight * bend.T @ bend, pick.T)
        return gain @ np.full(len(values), 50), np.trace(pick @ gain)

    def imbalance(log_weight):
        profile, freedom = solve(np.exp(log_weight))
        return np.exp(log_weight) * np.sum((bend @ profile) ** 2) - (freedom - 2)

    return solve(np.exp(optimize.brentq(imbalance, 0, 8)))[0]


STARTS = (600, 4800, 13500)
visits = []
for start in STARTS:
    at = start + np.arange(0, 721, 15)
    visits.append(smooth(at, bg(at) * (1 + 0.02 * scores(49, start))))
print("profile", visits[0][[0, 7, 352, 720]])

minutes = np.array([start + np.arange(15, 721, 5) for start in STARTS])
days = minutes / 1440
noise = signal.lfilter([3], [1, -1.2, 0.4], scores(minutes.size, 77)).reshape(minutes.shape)
readings = (0.9 + 0.03 * days - 0.002 * days**2) * bg(minutes - 6) + 5 + noise


def lagged(tau):
    system = signal.StateSpace(-1 / tau, 1 / tau, 1, 0)
    return np.array(
        [signal.lsim(system, v, np.arange(721), v[0] - tau * (v[1] - v[0]))[1][15::5] for v in visits]
    )


def left(p):
    return readings - (p[1] + p[2] * days + p[3] * days**2) * lagged(p[0]) - p[4]


def white(p):
    r = left(p)
    return (r[:, 2:] - p[5] * r[:, 1:-1] - p[6] * r[:, :-2]).ravel()


def fit(name, residuals, start):
    best = optimize.least_squares(residuals, start, x_scale="jac", ftol=1e-13, xtol=1e-13)
    variance = 2 * best.cost / (len(best.fun) - len(start))
    print(name, best.x.tolist(), np.sqrt(variance * np.diag(np.linalg.inv(best.jac.T @ best.jac))).tolist())
    return best.x


first = fit("first step", lambda p: left(p).ravel(), [7, 1, 0, 0, 0])
r = left(first)
both = np.vstack([r, r[:, ::-1]])
alphas = np.linalg.lstsq(np.c_[both[:, 1:-1].ravel(), both[:, :-2].ravel()], both[:, 2:].ravel(), rcond=None)[0]
w = white([*first, *alphas])
print("alphas", alphas, "BIC", len(w) * np.log(np.mean(w**2)) + 5 * np.log(len(w)))
fit("single step", white, [7, 1, 0, 0, 0, 1, 0])

skewed = -5 + 10 * (0.9 * np.abs(scores(2000, 11)) + np.sqrt(0.19) * scores(2000, 1234567))
print("skew-normal", stats.skewnorm.fit(skewed))
a, b = scores(60, 5), 0.4 + scores(45, 987654)
print("Cramer-von Mises", stats.cramervonmises_2samp(a, b), stats.cramervonmises_2samp(a, b + 0.2))
lilliefors = stats.goodness_of_fit(stats.norm, skewed[:150], statistic="ks", n_mc_samples=50_000, random_state=1)
print("Lilliefors", lilliefors.statistic, lilliefors.pvalue)
