# The further runs that the comparison with the published curves needs.


def denser_runs():
    """Two curves of Figure 1 seem to be drawn at ⟨k⟩ = 80."""
    if plan.has_papers_size("figure1") and "er" in plan.models("figure1"):
        return model_runs("figure1", ["perturbative"], ["er"], degrees=[80])
    return []


def figure4_controls():
    """The heuristics on Figure 4's networks, to see if their curves would agree as well."""
    if plan.has_papers_size("figure4"):
        return model_runs("figure4", ["degree", "betweenness"])
    return []


def errors_with_both_ws():
    """Figure 5's errors, and those on the WS model that the paper seems to have plotted."""
    models = plan.models("figure5")
    if plan.has_papers_size("figure5") and "ws" in models and "ws-plotted" not in models:
        models = [*models, "ws-plotted"]
    return measurements("figure5", "errors", models)
