"""The claims. Each has the paper's statement, the reading that is tested, and its cases."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from spectralgap.paper.claims import criteria
from spectralgap.paper.claims.criteria import Case, Outcome, as_good_as, better, moves, negated
from spectralgap.paper.claims.evidence import END, MODELS, Evidence, NotTested, Setting, settings
from spectralgap.support.arrays import Floats

Cases = Iterator[Case]

PERTURBATIVE = "perturbative"
OPTIMAL = "optimal"
HEURISTICS = "degree", "betweenness"
FOUR = (*HEURISTICS, OPTIMAL, PERTURBATIVE)
SCALE_FREE = "ba", "hk", "goh"
CAPTIONED = {
    "celegans": (279, 16.4),
    "ecoli": (2268, 4.96),
    "email": (1133, 9.62),
    "macaque": (71, 12.3),
}
EARLY = 0.05


class Claim(NamedTuple):
    id: str
    figure: str
    statement: str
    reading: str
    cases: Callable[[Evidence], Cases]
    asides: Callable[[Evidence], Cases] | None = None
    """Further cases that are shown, but do not count."""


CLAIMS: list[Claim] = []


def claim(
    figure: str, statement: str, reading: str = "", asides: Callable | None = None
) -> Callable[[Callable], Callable]:
    def register(cases: Callable[[Evidence], Cases]) -> Callable[[Evidence], Cases]:
        name = cases.__name__.replace("_", "-")
        CLAIMS.append(Claim(name, figure, statement, reading, cases, asides))
        return cases

    return register


def _compare(test: Callable, data: Evidence, setting: Setting, first: str, second: str) -> Case:
    scores = (data.curves(setting, strategy).score() for strategy in (first, second))
    return Case(*test(f"{setting}: {first} against {second}", *scores))


@claim(
    "1",
    "On ER, λ₂ first rises under each strategy, and has passed its peak by f = 0.5.",
    "The mean at f = 0.05 is above the start, and the mean at f = 0.5 is below the highest mean.",
)
def er_peak(data: Evidence) -> Cases:
    for setting, strategy in product(settings("figure1", ["er"]), FOUR):
        runs = data.curves(setting, strategy)
        fraction, peak = runs.peak()
        rise = moves(f"to f = {EARLY}:", runs.at(0), runs.at(EARLY), "up")
        fall = moves(f"from the peak at f = {fraction:g}:", peak, runs.at(END), "down")
        yield criteria.both(f"{setting}: {strategy}", rise, fall)


@claim(
    "1",
    "On ER with ⟨k⟩ = 40, optimal sequential ends below the other three strategies.",
    "Each is better than optimal in λ₂ at f = 0.5.",
)
def er_optimal_lags(data: Evidence) -> Cases:
    setting = Setting("figure1", "er", 40)
    for strategy in (*HEURISTICS, PERTURBATIVE):
        ends = (data.curves(setting, name).at(END) for name in (strategy, OPTIMAL))
        yield better(f"{strategy} against optimal", *ends)


@claim("1", "Perturbative is as good as optimal sequential on all five models.")
def matches_optimal(data: Evidence) -> Cases:
    for setting in settings("figure1"):
        yield _compare(as_good_as, data, setting, PERTURBATIVE, OPTIMAL)


@claim("1", "On WS, both spectral strategies are better than both heuristics.")
def ws_ranking(data: Evidence) -> Cases:
    for setting, *pair in product(settings("figure1", ["ws"]), (OPTIMAL, PERTURBATIVE), HEURISTICS):
        yield _compare(better, data, setting, *pair)


@claim("1", "On BA and HK, perturbative is as good as the best of the other three.")
def growing_ranking(data: Evidence) -> Cases:
    for setting in settings("figure1", ["ba", "hk"]):
        scores = {name: data.curves(setting, name).score().mean() for name in FOUR[:-1]}
        yield _compare(as_good_as, data, setting, PERTURBATIVE, max(scores, key=scores.__getitem__))


@claim(
    "1",
    "On Goh, perturbative is not better than degree.",
    "The paper also says, a paragraph later, that degree does poorly on Goh. This tests the first.",
)
def goh_degree(data: Evidence) -> Cases:
    for setting in settings("figure1", ["goh"]):
        yield negated(_compare(better, data, setting, PERTURBATIVE, "degree"))


@claim(
    "1",
    "On Goh, perturbative is better than optimal sequential, but for f < 0.3 at ⟨k⟩ = 10.",
    "At ⟨k⟩ = 10 the score covers 0.3 ≤ f ≤ 0.5; nothing is asked of the earlier part.",
)
def goh_optimal(data: Evidence) -> Cases:
    for setting in settings("figure1", ["goh"]):
        start = 0.3 if setting.k == 10 else 0.0
        scores = (data.curves(setting, name).score(start) for name in (PERTURBATIVE, OPTIMAL))
        yield better(f"{setting}, from f = {start:g}", *scores)


@claim(
    "1, 2",
    "On BA, HK and Goh, λ₂ keeps rising under perturbative removal until half the nodes are gone.",
    "The mean does not fall between f = 0, 0.1, … 0.5. Each case shows its worst tenth.",
)
def rises_to_half(data: Evidence) -> Cases:
    for setting in (*settings("figure1", SCALE_FREE), *settings("figure2", SCALE_FREE)):
        runs = data.curves(setting, PERTURBATIVE)
        tenths = {tenth / 10: runs.at(tenth / 10) for tenth in range(6)}
        changes = {}
        for (start, before), (stop, after) in pairwise(tenths.items()):
            name = f"Fig. {setting.figure[-1]}, {setting}, f = {start:g} to {stop:g}"
            changes[moves(name, before, after, "not down")] = (after - before).mean()
        yield min(changes, key=lambda case: (case.outcome.rank, changes[case]))


def _mean_degree_moves(data: Evidence, swapped: bool = False) -> Cases:
    for setting in settings("figure1"):
        runs, early = data.curves(setting, PERTURBATIVE), (setting.network == "goh") != swapped
        fraction, way = (EARLY, "up") if early else (END, "down")
        ends = runs.at(0, "mean_degree"), runs.at(fraction, "mean_degree")
        yield moves(f"{setting}, {way} by f = {fraction:g}", *ends, way)


@claim(
    "1",
    "Perturbative removal first raises the mean degree on Goh, and lowers it on the other models.",
    "Goh is judged at f = 0.05, the others at f = 0.5. Each model's other test is shown too.",
    asides=partial(_mean_degree_moves, swapped=True),
)
def mean_degree(data: Evidence) -> Cases:
    return _mean_degree_moves(data)


@claim("1", "Perturbative removal widens the spread of degrees on WS, and narrows it elsewhere.")
def degree_spread(data: Evidence) -> Cases:
    for setting in settings("figure1"):
        runs, way = data.curves(setting, PERTURBATIVE), "up" if setting.network == "ws" else "down"
        yield moves(str(setting), runs.at(0, "degree_std"), runs.at(END, "degree_std"), way)


@claim("2", "At N = 2000, perturbative is better than both heuristics, ER aside.")
def large_ranking(data: Evidence) -> Cases:
    for setting, heuristic in product(settings("figure2", ["ws", *SCALE_FREE]), HEURISTICS):
        yield _compare(better, data, setting, PERTURBATIVE, heuristic)


@claim("3", "The real networks have the sizes in the caption.", "⟨k⟩ agrees to three digits.")
def real_sizes(data: Evidence) -> Cases:
    for name, (nodes, k) in CAPTIONED.items():
        found = data.realizations(Setting("figure3", name)).iloc[0]
        holds = found.nodes == nodes and float(f"{found.k:.3g}") == k
        numbers = f"N = {found.nodes} against {nodes}, ⟨k⟩ = {found.k:.4g} against {k}"
        yield Case(name, Outcome.of(holds), numbers)


@claim("3", "On the four real networks, perturbative is better than both heuristics.")
def real_ranking(data: Evidence) -> Cases:
    for name, heuristic in product(CAPTIONED, HEURISTICS):
        yield _compare(better, data, Setting("figure3", name), PERTURBATIVE, heuristic)


@claim("3", "On the three smaller real networks, perturbative is as good as optimal sequential.")
def real_optimal(data: Evidence) -> Cases:
    for name in "celegans", "email", "macaque":
        yield _compare(as_good_as, data, Setting("figure3", name), PERTURBATIVE, OPTIMAL)


def _rewired_gains(data: Evidence, setting: Setting) -> Floats:
    rows = data.realizations(setting, "gains", strategy="rewiring")
    if not rows.converged.all():
        raise NotTested("the config stops the rewiring early")
    return np.asarray(rows.sort_values("realization").gain, float)


@claim(
    "4",
    "Rewiring raises λ₂ about 1.7-fold on ER and on BA.",
    "The mean gain is within 20%, once no move raises λ₂. The paper gives no number of moves.",
)
def rewiring_gain(data: Evidence) -> Cases:
    for setting in settings("figure4", ["er", "ba"]):
        yield criteria.near(str(setting), _rewired_gains(data, setting), 1.7, 0.2)


@claim(
    "4",
    "Removal gains more than rewiring on ER, and less on BA.",
    "λ₂ at f = 0.5 against the end of rewiring on the same networks, relative to their starts.",
)
def rewiring_ranking(data: Evidence) -> Cases:
    for setting in settings("figure4", ["er", "ba"]):
        runs = data.curves(setting, PERTURBATIVE)
        way = "up" if setting.network == "er" else "down"
        gains = _rewired_gains(data, setting), runs.at(END) / runs.at(0)
        yield moves(f"{setting}: from rewiring to removal", *gains, way)


def _errors(data: Evidence, figure: str, quantity: str) -> Cases:
    for setting in settings(figure):
        rows = data.errors(setting, quantity)
        yield criteria.small(str(setting), rows["mean"], rows["median"], rows.undefined.sum())


_ERROR_READING = "The mean over steps and networks, as the paper averages; the median is beside it."


@claim("5", "δu is small beside u − uᵢeᵢ.", _ERROR_READING)
def vector_error(data: Evidence) -> Cases:
    return _errors(data, "figure5", "vector_error")


@claim("5", "Eq. 3 estimates Δλ₂ with a small relative error.", _ERROR_READING)
def gap_error(data: Evidence) -> Cases:
    return _errors(data, "figure5", "gap_error")


@claim(
    "1–3",
    "The networks stay connected under every strategy.",
    "No strategy ranks a cut vertex first, so none would disconnect a network if it were let.",
)
def stays_connected(data: Evidence) -> Cases:
    covered = {
        "figure1": list(product(settings("figure1"), FOUR)),
        "figure2": list(product(settings("figure2"), (*HEURISTICS, PERTURBATIVE))),
        "figure3": [
            (Setting("figure3", name), strategy)
            for name, strategy in product(CAPTIONED, FOUR)
            if (name, strategy) != ("ecoli", OPTIMAL)
        ],
    }
    for figure, pairs in covered.items():
        for strategy in dict.fromkeys(strategy for _, strategy in pairs):
            runs = {s: data.curves(s, name) for s, name in pairs if name == strategy}
            events = {s: int(run.at(END, "cut_vertex_skipped").sum()) for s, run in runs.items()}
            steps = sum(int(run.rows.step.max()) * len(run.at(END)) for run in runs.values())
            where = "; ".join(f"{setting}: {count}" for setting, count in events.items() if count)
            numbers = f"{sum(events.values())} of {steps:,} steps" + (
                f" ({where})" if where else ""
            )
            yield Case(f"Fig. {figure[-1]}, {strategy}", Outcome.of(not where), numbers)


@claim(
    "2, 5",
    "Goh networks with ⟨k⟩ = 10 are rarely connected, at N = 2000 and at N = 250.",
    "Rarely means in under 20% of draws.",
)
def goh_rarely_connected(data: Evidence) -> Cases:
    table = data.table("connectivity")
    for nodes in 2000, 250:
        rows = table[(table.network == "goh") & (table.k == 10) & (table.nodes == nodes)]
        if rows.empty or rows.draws.iloc[0] < 100:
            raise NotTested(f"the config has under 100 draws of {MODELS['goh']} at N = {nodes}")
        yield criteria.share_below(f"N = {nodes}", rows.connected.iloc[0], rows.draws.iloc[0], 0.2)


@claim("supplement", "Removing the largest degree or betweenness first is worse than the smallest.")
def largest_first_poor(data: Evidence) -> Cases:
    for setting, heuristic in product(settings("supplement_strategies"), HEURISTICS):
        yield _compare(better, data, setting, heuristic, f"max-{heuristic}")


@claim(
    "supplement",
    "The perturbative strategy for R = λ_N/λ₂ estimates Δλ_N badly.",
    "Its mean relative error is not small.",
)
def eigenratio_poor(data: Evidence) -> Cases:
    return map(negated, _errors(data, "supplement_eigenratio", "largest_error"))
