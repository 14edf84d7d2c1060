"""Prints the seconds that ORBIT takes for the campaign of tests/cases/orbit-turbines.json: the median of five years."""

import contextlib
import statistics
import sys
import time
import warnings

import pandas
from ORBIT.core.library import initialize_library
from ORBIT.phases.install import TurbineInstallation

warnings.filterwarnings("ignore")
with contextlib.redirect_stdout(sys.stderr):
    initialize_library(None)

weather = pandas.read_csv(sys.argv[1], index_col="time").set_axis(["windspeed", "waveheight"], axis="columns")
seconds = []
for year in range(2003, 2008):
    config = {
        "wtiv": "example_wtiv",
        "turbine": "15MW_generic",
        "site": {"depth": 20, "distance": 50},
        "plant": {"num_turbines": 75},
    }
    # ORBIT slows with the length of its series, so it gets no more than the campaign needs.
    one_year = weather.loc[f"{year}-04-01" : f"{year + 1}-04-01"]
    start = time.perf_counter()
    TurbineInstallation(config, weather=one_year).run()
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds))
