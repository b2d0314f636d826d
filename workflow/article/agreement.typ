// Only for the paper's case.
#import "style.typ": *

== The real networks, step by step

The sharpest test is the perturbative strategy on the real networks. Both sides have the same network, and the
strategy meets few ties, so the curves can be compared at every step (@figure3 and @steps). They are within 1% of each other at
#share(close(matches())) steps, and their median difference is #percent(facts.steps.median).
#let controls = facts.steps.curves.filter(curve => curve.our_strategy in ("degree", "betweenness"))
#let greedy = facts.steps.curves.filter(curve => curve.our_strategy == "optimal")
#if controls.len() > 0 and greedy.len() > 0 [
  As a control, we laid our other strategies against the same published curves. The two heuristics come that near at
  #share(close(controls)) steps, and the optimal sequential strategy at #share(close(greedy)).
]
#if same-curves() [
  Our curves even have the published dips, and the few large differences lie at those. We conclude that both sides ran the same method on the same networks.
]

#listing(
  [Our perturbative curves of Figure 3 against the published ones, at every published step.
    #source("agreement", "tables/agreement_steps.csv")],
  ("Network", "Steps", "Within 1%", "Median difference", "Largest difference"),
  matches().map(c => (network(c.network), str(c.steps), str(c.close), percent(c.median), percent(c.largest))),
  align: (x, _) => if x == 0 { left } else { right },
  placement: none,
) <steps>

#if holds("matches-optimal", "real-optimal") [
  The perturbative strategy is as good as the optimal sequential one on every model and on the three real
  networks where the paper ran both.
]
#if holds("real-ranking") [It is better than both heuristics on all four real networks.]
By the end of the run it has raised the gaps of the real networks
#span(extent(facts.real.map(row => row.ends.perturbative / row.start)), digits: 2)-fold.

== All curves, and what their agreement is worth

#let all = group("All, as the text defines them")
On the models, each side has its own random networks, so the test must allow for chance. Of all published curves,
#share(all) agree with ours (@agreement). Each side of Figure 4a is one unknown random network, so we do not judge
those two curves.

#listing(
  [Published curves that agree with ours. An agreement has no weight if another strategy's curve, or the constant 1, would
    agree too. The typical ratio of a curve is the median of our values over the published ones.
    #source("agreement", "agreement.csv")],
  ("Curves", "Agree", "Of these, without weight", "Typical ratios"),
  facts.groups.pairs().map(((name, found)) => (words(name), share(found), str(found.weightless), span(found.ratio))),
  align: (left, right, right, right),
  placement: none,
) <agreement>

#let found = facts.stand_ins
Of those #all.agree agreements, #all.weightless carry no weight; the column `stand_ins` of `agreement.csv` names each.
In #found.strategy, our curve for another strategy would agree too. In #found.constant, the constant 1 would agree if it had our
curve's allowance for chance, and in #found.bare of those it agrees by the 1% margin alone.
#let removal = end("4 er 4 perturbative relative_lambda2")
#if facts.curves.any(c => c.figure == 4 and c.network == "er" and c.stand_ins not in (none, "")) [
  The ER curve of Figure 4b is one without weight. It counts as agreeing, though at its last point ours is at
  #n(removal.ours) and theirs at #n(removal.theirs).
]

The test is weakest where the networks vary most. We paired each published curve of $lambda_2$ with our curves for the _other_
strategies. Of these wrong pairings, it accepted
#listed(facts.rivals.pairs().filter(((name, _)) => name != "real").map(((name, found)) => [#share(found) on #network(name)])),
and #share(facts.rivals.real) on the real networks (`tables/agreement_rivals.csv`).
#let weak = facts.rivals.pairs().filter(((_, found)) => 2 * found.agree > found.of).map(((name, _)) => network(name))
#if weak.len() > 0 [
  On #listed(weak), agreement therefore shows that a curve has about the right level, and not that we ran the same strategy.
]

== The mean degree

#let rows = facts.mean_degrees
The paper says that perturbative removal raises the mean degree at first on Goh, and lowers it on the other models. That is
two tests, and our verdict applies each only where the paper does. @degrees gives both on every model. The mean degree has
risen at $f = 0.05$ in #rows.filter(row => row.early > 1).len() of the #rows.len() settings, and has fallen at $f = 0.5$ in
#rows.filter(row => row.end < 1).len().

#listing(
  [The mean degree under perturbative removal, relative to its start. #source("figure1", "tables/figure1.csv")],
  ("", ..rows.map(row => network(row.network))),
  (
    ([#k at the start], ..rows.map(row => str(row.k))),
    ($f = 0.05$, ..rows.map(row => fixed(row.early))),
    ($f = 0.5$, ..rows.map(row => fixed(row.end))),
  ),
  align: (x, _) => if x == 0 { left } else { right },
  placement: none,
) <degrees>
