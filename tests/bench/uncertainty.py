"""The model of `lincs-average` in vectorised numpy, timed under Monte Carlo and under SALib's Sobol analysis.

Reads {"task", "draws", "masses", "values"} and prints {"seconds", "figure"}. `values` has each input by its name.
Unlike windtally, it does not cut its distributions off at their physical limits, which saves it a little time.
"""

import json
import sys
import time

import numpy as np
from SALib.analyze import sobol as analysis
from SALib.sample import sobol as sampling

# Activity, vessel, main engine and fuel.
VESSELS = [
    ("jack-up", "jack-up-large", "slow-hfo", "hfo"),
    ("tug-1", "tug-lead", "high-mgo", "mgo"),
    ("tug-2", "tug-assist", "high-mgo", "mgo"),
]


def distribution(name, value):
    """windtally's default, by SALib's name for it, with its two parameters. None if the input is fixed."""
    table, entry, field = name.split(".")
    normal = {"efficiency": 0.025, "co2_kg_per_t": value / 100, "ch4": 5.5, "n2o": 65}
    normal["lcv_mj_per_kg"] = 0.5 if entry == "hfo" else 0.426
    if table == "activities":
        return None
    if field in normal:
        return "norm", [value, normal[field]]
    sigma = {"transit": 0.1, "site": 0.1, "ch4": 0.05, "n2o": 0.05, "upstream": 0.2}.get(field.split("_")[0], 0.3)
    return "lognorm", [np.log(value), sigma]


def model(x, masses):
    """Each mass in kg, with the fuel summed for each engine first so that no array is worked out twice."""
    burnt = {}
    for activity, vessel, main, fuel in VESSELS:
        for mode, engine in [("transit", main), ("site", f"auxiliary-{fuel}")]:
            tonnes = x[f"activities.{activity}.{mode}_h"] * x[f"vessels.{vessel}.{mode}_t_per_h"]
            burnt[engine, fuel] = burnt[engine, fuel] + tonnes if (engine, fuel) in burnt else tonnes
    output = {e: t * x[f"fuels.{f}.lcv_mj_per_kg"] * x[f"engines.{e}.efficiency"] / 3.6 for (e, f), t in burnt.items()}
    fuels = {fuel: sum(t for (_, own), t in burnt.items() if own == fuel) for fuel in ["hfo", "mgo"]}
    kg = {}
    for mass in {"co2", "ch4", "n2o", *masses} - {"co2e"}:
        if mass == "fuel":
            kg[mass] = 1000 * sum(fuels.values())
        elif f"engines.slow-hfo.{mass}_g_per_kwh" in x:
            kg[mass] = sum(mwh * x[f"engines.{engine}.{mass}_g_per_kwh"] for engine, mwh in output.items())
        else:
            kg[mass] = sum(tonnes * x[f"fuels.{fuel}.{mass}_kg_per_t"] for fuel, tonnes in fuels.items())
    kg["co2e"] = kg["co2"] + kg["ch4"] * x["gwp.ar6-100.ch4"] + kg["n2o"] * x["gwp.ar6-100.n2o"]
    return kg


def monte_carlo(values, uncertain, draws, masses):
    """Gives the 95th percentile of the CO2e."""
    generator, x = np.random.default_rng(1), dict(values)
    for name, (shape, (centre, spread)) in uncertain.items():
        x[name] = generator.standard_normal(draws)
        x[name] *= spread
        x[name] += centre
        if shape == "lognorm":
            np.exp(x[name], out=x[name])
    kg = model(x, masses)
    summaries = {mass: (kg[mass].mean(), kg[mass].std(), *np.percentile(kg[mass], [5, 50, 95])) for mass in masses}
    return summaries["co2e"][-1]


def sobol(values, uncertain, draws, masses):
    """Gives the largest total index."""
    shapes, bounds = zip(*uncertain.values())
    problem = {"num_vars": len(uncertain), "names": list(uncertain), "dists": list(shapes), "bounds": list(bounds)}
    samples = sampling.sample(problem, draws, calc_second_order=False, seed=1)
    co2e = model({**values, **dict(zip(uncertain, samples.T))}, masses)["co2e"]
    return analysis.analyze(problem, co2e, calc_second_order=False, seed=1)["ST"].max()


def main():
    request = json.load(sys.stdin)
    task, values = {"monte_carlo": monte_carlo, "sobol": sobol}[request["task"]], request["values"]
    uncertain = {name: own for name, value in values.items() if (own := distribution(name, value))}
    seconds = []
    for _ in range(2):
        start = time.perf_counter()
        figure = task(values, uncertain, request["draws"], request["masses"])
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(seconds), "figure": figure}))


if __name__ == "__main__":
    main()
