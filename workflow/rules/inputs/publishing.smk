# What the article, `verify` and the docs take in.

from spectralgap.pipeline.config import presets

PAPERS_FIGURES = expand("figure{number}", number=range(1, 6))


def captioned(figure):
    """The part of the config that a figure's caption may speak of."""
    if figure not in SUPPLEMENTS:
        return caption_settings(figure)
    section = SUPPLEMENTS[figure].section
    return {section: plan.config["supplement"][section]} if section else {}


def article_figures():
    return [*PAPERS_FIGURES, *{"supplement_locking"}.intersection(active_supplements())]


def article_settings():
    sections = {figure: captioned(figure) for figure in article_figures()}
    return {"sections": sections, "titles": REAL_TITLES, "seed": plan.seed, **OWN_NAMES}


def quoted_tables(wildcards):
    return [SUPPLEMENTS[name].quoted for name in active_supplements()]


def skipped_supplements():
    """By the reason why `verify` cannot compare them."""
    ours, usual = plan.config["supplement"], presets()[plan.preset]["supplement"]
    active, skipped = active_supplements(), {}
    for name, supplement in SUPPLEMENTS.items():
        if name not in active:
            skipped.setdefault("they are not built", []).append(name)
        elif ours.get(supplement.section) != usual.get(supplement.section):
            skipped.setdefault("their settings are not the reference's", []).append(name)
    return skipped


def verified_tables(wildcards):
    """Without a reference there are none, so that none is built in vain."""
    if plan.preset is None:
        return []
    skipped = [name for names in skipped_supplements().values() for name in names]
    return [
        *map(table, ["figure1", "figure1_runs", "figure2", "figure2_runs"]),
        *rules.tabulate_figure3.output,
        *rules.tabulate_figure4.output,
        *rules.tabulate_figure5.output,
        *rules.connectivity.output,
        *rules.agreement.output,
        rules.claims.output.csv,
        *(supplement.quoted for name, supplement in SUPPLEMENTS.items() if name not in skipped),
    ]


def verify_settings(wildcards):
    skipped = skipped_supplements() if plan.preset else {}
    return {"arguments": {"preset": plan.preset, "skipped": skipped}}
