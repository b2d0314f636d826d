// Only for the paper's case. Each sentence appears only if the run shows what it says.
#import "style.typ": *

= Conclusion

#if same-curves() [
  The method can be rebuilt from the paper alone, and on the real networks its perturbative strategy gives the published curves.
]
#if holds("matches-optimal", "real-optimal", "real-ranking") [
  Its central claim stands: one eigenvector for each step ends as well as trying every node.
]
#if group("Fig. 5").agree == 0 [
  The explanation that the paper offers does not stand, for the estimate's relative errors are not the small ones of its Figure 5.
  #if "choice" in facts.supplements [
    The strategy works all the same, as it needs only to rank the nodes. Even in the worst setting, a step loses on average only
    #n(facts.supplements.choice.loss.last(), digits: 2)% of the gap against the best choice.
  ]
]
#if plotted-ws().agree > stated-ws().agree [The paper's WS curves seem to come from another model than its text describes.]
#if reversed().len() > 0 [
  The gap is also not the whole of synchronization. Whoever removes nodes so that oscillators lock should compute the
  locking threshold of the result, as the strategy with the larger gap can have the higher threshold.
]
