"""Writes answers.json: what statsmodels and scikit-learn make of some made-up series.

The tests in src/learn/tests.rs compare Seatcast's learners with it. To make it again:

    pip install numpy==2.4.6 scikit-learn==1.9.1 statsmodels==0.15.0
    python crates/forecast/tests/reference/make.py
"""

import json
import warnings
from pathlib import Path

import numpy as np
from sklearn.linear_model import LinearRegression
from sklearn.neural_network import MLPRegressor
from sklearn.preprocessing import MinMaxScaler, StandardScaler
from sklearn.svm import SVR
from statsmodels.api import OLS, add_constant
from statsmodels.tsa.api import VAR, AutoReg, Holt, SARIMAX, arma_generate_sample, kpss

STEPS = 6
TRAINING = 300

rng = np.random.default_rng(1)
wave = np.sin(np.arange(400) * 2 * np.pi / 48)
second = np.round(200 + 80 * wave + rng.normal(0, 10, 400))
room = np.round(20 + 0.3 * np.roll(second, 1) + rng.normal(0, 1.5, 400).cumsum())
arma = np.round(arma_generate_sample([1, -0.5, 0.4], [1, 0.6], 600, distrvs=rng.normal) + 10, 2)
bent = [0.0]
for _ in range(399):
    bent.append(round(2 - 1.2 * abs(bent[-1]) + rng.normal(0, 0.3), 2))
bent = np.array(bent)


def autoregressions():
    changes = AutoReg(np.diff(room), 1).fit().forecast(STEPS)
    helped = AutoReg(room[1:], 0, exog=np.c_[room[:-1], second[:-1]]).fit()
    return {
        "ar1": AutoReg(room, 1).fit().forecast(STEPS),
        "ar1_with_second": [helped.params @ [1, room[-1], second[-1]]],
        "ari11": room[-1] + changes.cumsum(),
        "var2": VAR(np.c_[room, second]).fit(2).forecast(np.c_[room, second][-2:], STEPS)[:, 0],
    }


def arimas():
    def fixed(order):
        # The intercept, two weights on values, two on errors, and the errors' variance.
        model = SARIMAX(room, order=order, trend="c")
        return model.filter([0.3, 0.5, -0.2, 0.4, 0.25, 1.0]).forecast(STEPS)

    fits = {
        (p, q): SARIMAX(arma, order=(p, 0, q), trend="c").fit(disp=False, maxiter=200)
        for p in range(4)
        for q in range(4)
    }
    best = min(fits, key=lambda order: fits[order].aicc)
    return {
        "arima_202_fixed": fixed((2, 0, 2)),
        "arima_212_fixed": fixed((2, 1, 2)),
        "arima_order": best,
        "arima_weights": fits[best].params[1:-1],
        "arima_fitted": fits[best].forecast(STEPS),
        "kpss": [kpss(s, nlags=int(4 * (len(s) / 100) ** 0.25))[0] for s in (room, arma)],
    }


def holt():
    model = Holt(room[1:], initialization_method="known", initial_level=room[0], initial_trend=0)
    fixed = model.fit(smoothing_level=0.4, smoothing_trend=0.2, optimized=False)
    fitted = model.fit()
    return {
        "holt_fixed": fixed.forecast(STEPS),
        "holt_fitted": [fitted.params["smoothing_level"], fitted.params["smoothing_trend"]],
    }


def windows(series, length, granularity=1, enriched=False):
    """Rows to learn from, the changes after them, and the rows of the last STEPS origins."""

    def inputs(values, end):
        records = values[end - length * granularity : end].reshape(length, -1).mean(axis=1)
        statistics = [records.mean(), records.std()] if enriched else []
        return [*records, *statistics, *([values[end - 1]] if granularity > 1 else [])]

    def rows(ends):
        return np.array([sum((inputs(values, end) for values in series), []) for end in ends])

    ends = np.arange(length * granularity, TRAINING)
    return rows(ends), series[0][ends] - series[0][ends - 1], rows(range(401 - STEPS, 401))


def least_squares(rows, changes, later):
    return room[-STEPS:] + LinearRegression().fit(rows, changes).predict(later)


def m5(rows, changes, later):
    def fit(kept):
        return OLS(changes, add_constant(rows[:, kept])).fit()

    kept = list(range(rows.shape[1]))
    while True:
        weakest = np.argmin(abs(fit(kept).params[1:]) * rows[:, kept].std(axis=0))
        fewer = kept[:weakest] + kept[weakest + 1 :]
        if fit(fewer).aic >= fit(kept).aic:
            assert len(kept) < rows.shape[1]
            return least_squares(rows[:, kept], changes, later[:, kept])
        kept = fewer


def svr(rows, changes, later):
    inputs, span = MinMaxScaler().fit(rows), np.ptp(changes)
    model = SVR(kernel="poly", degree=1, gamma=1, C=1, epsilon=0.001, tol=1e-9)
    model.fit(inputs.transform(rows), changes / span)
    return room[-STEPS:] + span * model.predict(inputs.transform(later))


def networks():
    # Three steps of backpropagation with momentum, from known weights.
    rows, targets = np.array([[0.5, -1.0], [1.5, 0.25], [-0.75, 2.0]]), [1.0, -0.5, 0.25]
    settings = dict(activation="logistic", solver="sgd", alpha=0, batch_size=1, shuffle=False)
    settings.update(learning_rate_init=0.3, momentum=0.2, nesterovs_momentum=False)
    stepped = MLPRegressor(hidden_layer_sizes=2, max_iter=1, warm_start=True, **settings)
    stepped.fit(rows, targets)
    stepped.coefs_ = [np.array([[0.1, -0.4], [0.2, 0.5]]), np.array([[0.7], [-0.8]])]
    stepped.intercepts_ = [np.array([0.3, -0.6]), np.array([0.9])]
    before = stepped.predict(rows)
    after = stepped.fit(rows, targets).predict(rows)

    rows = np.c_[bent[1:-1], bent[:-2]]
    rows, changes, split = StandardScaler().fit_transform(rows), np.diff(bent)[1:], TRAINING - 2
    fitted = MLPRegressor(hidden_layer_sizes=2, activation="logistic", solver="lbfgs")
    fitted.set_params(max_iter=2000, random_state=0).fit(rows[:split], changes[:split])
    error = np.mean((fitted.predict(rows[split:]) - changes[split:]) ** 2)
    return {"network_before": before, "network_after": after, "network_error": [error]}


def histogram():
    weights = 0.5 ** (np.arange(len(room))[::-1] / 12)
    levels = [0.1, 0.5, 0.9, 0.99]
    edges = np.ceil(room / 4) * 4
    return {"histogram": np.quantile(edges, levels, weights=weights, method="inverted_cdf")}


warnings.simplefilter("ignore")
answers = {
    "room": room,
    "second": second,
    "arma": arma,
    "bent": bent,
    **autoregressions(),
    **arimas(),
    **holt(),
    "least_squares": least_squares(*windows([room, second], 8)),
    "coarse_enriched": least_squares(*windows([room, second], 5, granularity=3, enriched=True)),
    "m5": m5(*windows([room, second], 8)),
    "svr": svr(*windows([room, second], 8)),
    **networks(),
    **histogram(),
}
lines = (
    f"  {json.dumps(name)}: {json.dumps([round(float(value), 10) for value in values])}"
    for name, values in answers.items()
)
Path(__file__).with_name("answers.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
