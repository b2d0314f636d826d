"""Each strategy's score beside a baseline's, on the same networks."""

import numpy as np
import pandas as pd

from spectralgap.paper.averaging import SETTING, half_width
from spectralgap.paper.table_files import Frame
from spectralgap.removal.strategies import BATCH

BASELINE = "perturbative"
_ROUNDING = 1e-8  # the accuracy of λ₂; two runs that differ by less are the same


def score_table(runs: Frame, baseline: str = BASELINE) -> Frame:
    """A run's score is its mean λ₂. `low` and `high` are the 95% interval of the `difference`.

    `seconds` is the median time of a run.
    """
    rows = []
    for setting, of_a_setting in runs.groupby(SETTING, sort=False):
        by_strategy = dict(iter(of_a_setting.groupby("strategy", sort=False)))
        scores = {name: _scores(steps, name) for name, steps in by_strategy.items()}
        for strategy, steps in by_strategy.items():
            theirs = scores.get(baseline, np.nan) if strategy != baseline else np.nan
            differences = scores[strategy] - theirs
            differences = differences.mask(differences.abs() <= _ROUNDING * scores[strategy], 0.0)
            mean, reach = differences.mean(), half_width(differences.std(), differences.count())
            rows.append(
                {
                    **dict(zip(SETTING, setting, strict=True)),
                    "strategy": strategy,
                    "realizations": len(differences),
                    "score": scores[strategy].mean(),
                    "difference": mean,
                    "low": mean - reach,
                    "high": mean + reach,
                    "seconds": steps.groupby("realization").seconds.max().median(),
                }
            )
    return pd.DataFrame(rows)


def _scores(steps: Frame, strategy: str) -> pd.Series:
    """Batch solves λ₂ only at uneven checkpoints, so it is taken as straight between them."""
    gaps = steps.pivot(index="step", columns="realization", values="lambda2")
    return (gaps.interpolate() if strategy == BATCH else gaps).mean()
