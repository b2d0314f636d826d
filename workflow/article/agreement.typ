// Only for the paper's case.
#import "style.typ": *

== What agrees

On the ER, BA, HK and Goh models, #share(group("Figs. 1 and 2: ER, BA, HK, Goh")) published curves agree
with ours, and on the real networks #share(group("Fig. 3")) do (@agreement). Each side of Figure 4a is one
unknown random network, so we do not judge those two curves.
#if holds("matches-optimal", "real-optimal") [
  The perturbative strategy is as good as the optimal sequential one on every model and on the three real
  networks where the paper ran both.
]
#if holds("real-ranking") [It is better than both heuristics on all four real networks.]
#let gains = facts.real.map(row => row.ends.perturbative / row.start).sorted()
By the end of the run it has raised their gaps #span((gains.first(), gains.last()), digits: 2)-fold.

#listing(
  [Published curves that agree with ours. The typical ratio of a curve is the median of our values over the
    published ones. #source("agreement", "agreement.csv")],
  ("Curves", "Agree", "Typical ratios"),
  facts.groups.pairs().map(((name, found)) => (words(name), share(found), span(found.ratio))),
  align: (left, right, right),
  placement: none,
) <agreement>

== How much agreement is worth

A rule that allows for chance accepts more when the networks vary more. To measure this, we laid each
published curve of $lambda_2$ against our curves for the _other_ strategies, which ought to differ from it
(`tables/agreement_rivals.csv`). The rule still accepted
#listed(facts.rivals.pairs().filter(((name, _)) => name != "real").map(((name, found)) => [#share(found) on #network(name)])),
and #share(facts.rivals.real) on the real networks.
#let weak = facts.rivals.pairs().filter(((_, found)) => 2 * found.agree > found.of).map(((name, _)) => network(name))
#if weak.len() > 0 [
  On #listed(weak) it accepts most of the wrong pairings, so agreement there is weak evidence. It shows that
  a curve has about the right level, and not that we ran the same strategy.
]
#let removal = end("4 er 4 perturbative relative_lambda2")
#if facts.curves.any(c => c.figure == 4 and c.network == "er" and c.verdict == "agrees") [
  Likewise the ER curve of Figure 4b counts as agreeing, though at its last point ours is at #n(removal.ours)
  and theirs at #n(removal.theirs).
]
