// Only for the paper's case. A paragraph that explains a failure appears only if the run shows it.
#import "style.typ": *

#let k = $chevron.l k chevron.r$
#let (stated, plotted) = ("ws", "ws-plotted").map(m => group("Figs. 1 and 2: WS, against `" + m + "`"))
#let differing = facts.curves.filter(curve => curve.verdict == "differs")
#let removal = end("4 er 4 perturbative relative_lambda2")

== What does not agree, and what we tried

#if plotted.agree > stated.agree [
  #let (gap, spread) = ("10 perturbative lambda2_ratio", "40 perturbative degree_std_ratio")
  *The plotted WS model is not that of the text.* Only #share(stated) of its curves agree with the stated model.
  In Figure 1 the published gap at $#k = 10$ ends at #n(end("1 ws " + gap).theirs) times its start, and ours at
  #n(end("1 ws " + gap).ours). At $#k = 40$ the published spread of the degrees grows
  #n(end("1 ws " + spread).theirs)-fold, and ours #n(end("1 ws " + spread).ours)-fold. This points to a far more
  regular network. We tried six readings on Figure 1, and the best was the ring lattice with one added shortcut
  from each of $0.3 N$ distinct nodes. We call it WS\*. With it #share(plotted) curves agree, among them
  #let later = facts.curves.filter(c => c.figure == 2 and c.network == "ws-plotted")
  #later.filter(c => c.verdict == "agrees").len() of the #later.len() in Figure 2, which had no part in the
  choice. This is an inference from the plots, and not the authors' word, so we judge the claims on the stated
  model.
]

#if group("Fig. 5").agree == 0 [
  #let (theirs, ours) = (facts.figure5.published, facts.figure5.ours)
  *Figure 5 is unexplained.* The published errors lie at levels of #span(theirs.level, digits: 2). By the
  definitions in the text, our means are typically #span(group("Fig. 5").ratio) times as large. Outliers alone
  do not explain this, for the medians of our curves are #span(facts.figure5.medians, digits: 2). The script
  `tests/figure5_readings.py`, which is not part of the build, tries other readings. They vary the removed node,
  the step, the sign and scale of the new vector, the norm, the denominator and the average. We found none that
  gives the published levels.

  The shapes differ too (`tables/figure5_shapes.csv`). Over its ten points, a published curve varies by only
  #span(theirs.variation, digits: 2, scale: 100, unit: "%") of its level, and its last three points are
  #span(theirs.late_over_early) times its first three. At the same steps our means vary by
  #span(ours.variation, digits: 2, scale: 100, unit: "%"), and that ratio is #span(ours.late_over_early, digits: 2).
  The highest point of a published curve is at most #at-most(theirs.peak.last(), digits: 3) times its level, where ours reach
  #n(ours.peak.last()) times. So the published values do not seem to depend on the step, and they lack the
  spikes that a mean of such ratios has. We do not know the cause, and only the authors could settle it.
]

#if fails("rewiring-gain") or fails("rewiring-ranking") [
  #let ours(move) = [#n(facts.rewiring.at(move + " er"))-fold on ER and #n(facts.rewiring.at(move + " ba"))-fold on BA]
  #let (er, ba) = ("er", "ba").map(m => end("4 " + m + " 4 rewiring relative_lambda2").theirs)
  *Rewiring depends on the move.* The published gaps rise #n(er)-fold on ER and #n(ba)-fold on BA. Moving any
  link to any place raises ours #ours("rewiring"), and swaps that keep all degrees raise them
  #ours("rewiring-keep-degrees").
  #if calc.abs(facts.rewiring.at("rewiring-keep-degrees er") - er) < calc.abs(facts.rewiring.at("rewiring er") - er) [
    The swaps come nearer on ER, so we infer that the authors may have kept the degrees.
  ]
  The published removal curve on ER ends at #n(removal.theirs), so the plots themselves #if removal.theirs < 1.02 * er [hardly show] else [show]
  removal beating rewiring there. Our verdicts stay with the first move, which we fixed before the run.
]

#if fails("goh-degree") [
  #let (degree, chosen) = ("degree", "perturbative").map(s => end("1 goh 10 " + s + " lambda2_ratio"))
  *On the Goh model, the perturbative strategy beats the degree heuristic*, against the paper's statement. At
  $#k = 10$ the published perturbative and degree curves end at #n(chosen.theirs) and #n(degree.theirs) times their
  starts, and ours at #n(chosen.ours) and #n(degree.ours). Each curve is relative to its networks' first gap, which varies widely on
  this model. The paper seems to have drawn new networks for each strategy, so that chance could order its curves.
]

#let others = differing.filter(c => c.figure != 5 and c.network != "ws")
#let quantity(c) = if c.quantity.starts-with("lambda2") or c.figure == 4 { c.strategy } else if c.quantity.starts-with("mean") [mean degree] else [degree spread]
*Smaller differences.*
#if others.len() > 0 [
  The other curves that differ are
  #listed(others.map(c => [#quantity(c) on #network(c.network) in #c.figure#c.panel (#c.agreeing of #c.points points agree)])).
]
#if others.any(c => c.figure == 1 and c.network == "er" and c.quantity == "mean_degree_ratio") [
  #let (sparse, dense) = ("10", "40").map(k => end("1 er " + k + " perturbative mean_degree_ratio"))
  On ER at $#k = 10$, the published mean degree ends at #n(sparse.theirs) of its start and ours at #n(sparse.ours). The
  published curve for $#k = 40$ ends at #n(dense.theirs), so the first may be from a denser network than stated.
]

#if fails("rises-to-half") [
  The gap does not keep rising until half the nodes are gone in these cases:
  #facts.claims.at("rises-to-half").failing.map(words).join("; ").
  #let goh = end("1 goh 40 perturbative lambda2_ratio")
  #if goh.peak > goh.theirs [
    The published Goh curve of Figure 1 at $#k = 40$ falls too, from #n(goh.peak) to #n(goh.theirs).
  ]
]
#if fails("goh-rarely-connected") [
  The captions say that Goh networks with $#k = 10$ are rarely connected. We found
  #listed(facts.connectivity.map(row => [#row.connected of #row.draws draws connected at $N = #row.nodes$]))
  (`tables/connectivity.csv`).
]
