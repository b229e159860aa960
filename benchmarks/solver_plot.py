"""Draw the figures that `benchmarks.solver` sends as JSON, as SVG on standard output."""

import json
import sys

import matplotlib.pyplot as plt

figures = json.load(sys.stdin)
plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "propavg", "font.size": 9})
figure, (speed, quality) = plt.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
for label, milliseconds in figures["speed"].items():
    speed.semilogy(figures["sizes"], milliseconds, marker="o", label=label)
speed.set(title="Time, independent values", xlabel="agents x goods", ylabel="CPU milliseconds")
for label, ratios in figures["quality"].items():
    ratios.sort()
    quality.plot([100 * rank / len(ratios) for rank in range(len(ratios))], ratios, label=label)
quality.set(title="Welfare, points instances", xlabel="percentile", ylabel="welfare ratio")
for axes in (speed, quality):
    axes.legend(frameon=False)
    axes.spines[["top", "right"]].set_visible(False)
figure.savefig(sys.stdout, format="svg", metadata={"Date": None, "Creator": None})
