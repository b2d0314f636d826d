// Only for the paper's case. A paragraph that explains a failure appears only if the run shows it.
#import "style.typ": *

#let (stated, plotted) = (stated-ws(), plotted-ws())
#let differing = facts.curves.filter(curve => curve.verdict == "differs")
#let removal = end("4 er 4 perturbative relative_lambda2")

== What does not agree, and what we tried

#if plotted.agree > stated.agree [
  #let (gap, spread) = ("10 perturbative lambda2_ratio", "40 perturbative degree_std_ratio")
  *The plotted WS model is not that of the text.* Only #share(stated) of its curves agree with the stated model.
  In Figure 1 the published gap at $#k = 10$ ends at #n(end("1 ws " + gap).theirs) times its start, and ours at
  #n(end("1 ws " + gap).ours). At $#k = 40$ the published spread of the degrees grows
  #n(end("1 ws " + spread).theirs)-fold, and ours #n(end("1 ws " + spread).ours)-fold, though that published number rests on our
  reading of the misprinted axis of Fig. 1 (b4). Both point to a far more
  regular network. We fitted another model to Figure 1: the ring lattice with one added shortcut
  from each of $0.3 N$ distinct nodes. We call it WS\*. With it #share(plotted) curves agree, among them
  #let later = facts.curves.filter(c => c.figure == 2 and c.network == "ws-plotted")
  #later.filter(c => c.verdict == "agrees").len() of the #later.len() in Figure 2, which had no part in the
  fit. This is an inference from the plots, and not the authors' word, so we judge the claims on the stated
  model.
]

#if group("Fig. 5").agree == 0 [
  #let (theirs, ours) = (facts.figure5.published, facts.figure5.ours)
  *Figure 5 does not show the errors that the text defines.* The published errors lie at levels of
  #span(theirs.level, digits: 2). By the definitions in the text, our means are typically #span(group("Fig. 5").ratio) times
  as large. Outliers alone do not explain this, for the medians of our curves are #span(facts.figure5.medians, digits: 2).

  #let shares(rows) = span(extent(rows.map(row => row.mean)), digits: 2, scale: 100, unit: "%")
  #let rows = facts.interlacing.filter(row => row.highest_published != none)
  For the error in $Delta lambda_2$, a short argument rules the published values out. The Laplacian that is left after a
  removal is a principal submatrix of $L$, less a non-negative diagonal. By Cauchy's interlacing theorem, its gap is at most
  $lambda_3$, so the true change is at most $lambda_3 - lambda_2$. Wherever the estimate is at least twice that, its
  relative error is at least 1, whatever the true change turns out to be. The share of such steps is therefore a lower bound on the mean error.
  In a random sample of #span(extent(rows.map(row => row.steps))) steps of each curve, that share is
  #shares(rows.filter(row => not row.network.starts-with("ws"))) on ER, BA, HK and Goh, and
  #shares(rows.filter(row => row.network == "ws")) on WS (`tables/figure5_interlacing.csv`). The published points that we read are at most
  #at-most(calc.max(..rows.map(row => row.highest_published))).
  #let starred = rows.filter(row => row.network == "ws-plotted")
  #if starred.len() > 0 [
    As the authors seem to have plotted WS\*, we tested that too:
    #starred.map(row => [at $#k = #row.k$ the share is #percent(row.mean) (95% interval #span((row.low, row.high), digits: 2, scale: 100, unit: "%")),
      against a highest published point of #percent(row.highest_published)]).join("; ").
    #for row in starred.filter(row => row.highest_published < row.low and row.low < 1.25 * row.highest_published) [
      At $#k = #row.k$ the argument thus holds only narrowly.
    ]
    A WS curve counts only if both models rule it out.
  ]
  For #excluded().len() of the #interlaced().len() curves, the whole 95% interval
  of the share lies above every one of its published points. The argument does not cover the error in $delta u$.

  The shapes differ too (`tables/figure5_shapes.csv`). Over its ten points, a published curve varies by only
  #span(theirs.variation, digits: 2, scale: 100, unit: "%") of its level, and its last three points are
  #span(theirs.late_over_early) times its first three. At the same steps our means vary by
  #span(ours.variation, digits: 2, scale: 100, unit: "%"), and that ratio is #span(ours.late_over_early, digits: 2).
  The highest point of a published curve is at most #at-most(theirs.peak.last(), digits: 3) times its level, where ours reach
  #n(ours.peak.last()) times. So the published values do not seem to depend on the step, and they lack the
  spikes that a mean of such ratios has. The script `tests/figure5_readings.py`, which is not part of the build, tries other
  readings of the definitions, and none gives the published levels. What was plotted, only the authors could say.
]

#if fails("rewiring-gain") or fails("rewiring-ranking") [
  #let gain(move, model) = facts.rewiring.at(move + " " + model)
  #let ours(move) = listed(("er", "ba").map(model => {
    let found = gain(move, model)
    [#n(found.mean)-fold on #network(model) (#span(found.range, digits: 2))]
  }))
  #let (er, ba) = ("er", "ba").map(m => end("4 " + m + " 4 rewiring relative_lambda2").theirs)
  *Rewiring depends on the move.* The published gaps rise #n(er)-fold on ER and #n(ba)-fold on BA, on one network each.
  @figure4 shows one network too, but we judge on #gain("rewiring", "er").networks of each model (`tables/figure4_gains.csv`).
  Moving any link to any place raises our gaps on average #ours("rewiring"). Swaps that keep all degrees raise them
  #ours("rewiring-keep-degrees").
  #if calc.abs(gain("rewiring-keep-degrees", "er").mean - er) < calc.abs(gain("rewiring", "er").mean - er) [
    The swaps come nearer on ER, so we infer that the authors may have kept the degrees.
  ]
  Our verdicts stay with the first move, which we fixed before the run.
  #let on-er(outcome) = facts.claims.at("rewiring-ranking").at(outcome).any(case => case.starts-with("ER"))
  #if on-er("inconclusive") [Against that move, removal on the same ER networks is a tie.]
  #if on-er("fails") [Removal on the same ER networks ends below that move, at #n(facts.rewiring.removal_er)-fold.]
  The published removal curve on ER ends at #n(removal.theirs), so the plots themselves #if removal.theirs < 1.02 * er [hardly show] else [show]
  removal beating rewiring there.
]

#if fails("goh-degree") [
  #let (degree, chosen) = ("degree", "perturbative").map(s => end("1 goh 10 " + s + " lambda2_ratio"))
  *On the Goh model, the perturbative strategy beats the degree heuristic*, against the paper's statement. At
  $#k = 10$ the published perturbative and degree curves end at #n(chosen.theirs) and #n(degree.theirs) times their
  starts, and ours at #n(chosen.ours) and #n(degree.ours). Each curve is relative to its networks' first gap, which varies widely on
  this model.
  #let (degree, optimal) = (facts.steps.first.degree, facts.steps.first.optimal)
  We infer that the authors drew new networks for each strategy, so that chance could order their curves. On the same
  networks, no strategy can beat the optimal one at the first step. Yet after one removal at $#k = 40$, the published
  degree curve is at #fixed(degree.published) and the optimal one at #fixed(optimal.published). Ours are at #fixed(degree.ours) and
  #fixed(optimal.ours) (`tables/agreement_steps.csv`).
]

#let tried(k) = facts.degrees.filter(row => row.k == k)
#if tried(80).len() > 0 and tried(10).any(row => row.verdict == "differs") [
  #let both(k, key) = listed(tried(k).map(row => n(row.at(key))))
  #let fit(k) = share((count: tried(k).map(row => row.agreeing).sum(), of: tried(k).map(row => row.points).sum()))
  *Two ER curves of Figure 1 do not fit their label.* In panels (a)(3) and (a)(4), the curves for $#k = 10$ end at
  #both(10, "published_end"). Ours end at #both(10, "our_end") for $#k = 10$, at #both(40, "our_end") for $#k = 40$, and at
  #both(80, "our_end") for $#k = 80$. Of the published points, #fit(10) agree with the first, #fit(40) with the second and
  #fit(80) with the third (`tables/agreement_degrees.csv`).
  #if tried(80).all(row => row.verdict == "agrees") [
    We infer that these two curves were drawn at $#k = 80$. That value was chosen to fit them, and our tally still counts them as differing.
  ]
]

#let others = differing.filter(c => c.figure != 5 and c.network != "ws" and not (c.figure == 1 and c.k == 10 and c.panel in ("a3", "a4")))
#let quantity(c) = if c.quantity.starts-with("lambda2") or c.figure == 4 { c.strategy } else if c.quantity.starts-with("mean") [mean degree] else [degree spread]
*Smaller differences.*
#if others.len() > 0 [
  The other curves that differ are
  #listed(others.map(c => [#quantity(c) on #in-text(c.network) in our Figure #c.figure #c.our_panel (#c.agreeing of #c.points points agree)])).
]

#if fails("rises-to-half") [
  The gap does not keep rising until half the nodes are gone in these cases:
  #facts.claims.at("rises-to-half").fails.map(words).join("; ").
  #let open = facts.claims.at("rises-to-half").inconclusive.len()
  #if open > 0 [In #open further cases the worst tenth is too flat to tell.]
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
