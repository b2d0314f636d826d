# What the article, `verify` and the docs take in.

from spectralgap.pipeline.config import presets

PAPERS_FIGURES = expand("figure{number}", number=range(1, 6))
ARTICLE_FIGURES = [*PAPERS_FIGURES, *{"supplement_locking"}.intersection(REPORTED_SUPPLEMENTS)]


def captioned(figure):
    """The part of the config that a figure's caption may speak of."""
    if figure not in SUPPLEMENTS:
        return caption_settings(figure)
    section = SUPPLEMENTS[figure].section
    return {section: config["supplement"][section]} if section else {}


def results_of(rule):
    return [path for name, path in rule.output.items() if name != "record"]


def skipped_supplements():
    """By the reason why `verify` cannot compare them."""
    if plan.preset is None:
        return {}
    ours, usual = config["supplement"], presets()[plan.preset]["supplement"]
    skipped = {}
    for name, supplement in SUPPLEMENTS.items():
        if name not in REPORTED_SUPPLEMENTS:
            skipped.setdefault("they are not built", []).append(name)
        elif ours.get(supplement.section) != usual.get(supplement.section):
            skipped.setdefault("their settings are not the reference's", []).append(name)
    return skipped


def verified_tables():
    """Without a reference there are none, so that none is built in vain."""
    if plan.preset is None:
        return []
    skipped = [name for names in skipped_supplements().values() for name in names]
    return [
        *map(table, ["figure1", "figure1_runs", "figure2", "figure2_runs"]),
        *results_of(rules.tabulate_figure3),
        *results_of(rules.tabulate_figure4),
        *results_of(rules.tabulate_figure5),
        *results_of(rules.connectivity),
        *results_of(rules.agreement),
        rules.claims.output.csv,
        *(supplement.quoted for name, supplement in SUPPLEMENTS.items() if name not in skipped),
    ]
