// A section for each supplement that has a finding, if it is built. Each reports the run, whatever its config.
#import "references.typ": see
#import "style.typ": *

#let section(name, title, body) = if name in facts.supplements {
  heading(level: 2, title)
  body(facts.supplements.at(name))
  [ (Target #raw("supplement_" + name).)]
}
#let percents = span.with(digits: 2, unit: "%")

= Beyond the paper

Each target named below builds a figure, and a table of the same name from which the numbers come. A _setting_ is
one model at one mean degree, or one real network. The software's manual has these figures on its results page, with those of four further
supplements.

#section("choice", "How well the estimate chooses", found => [
  Eq. 3 follows a single eigenvector. When the lowest eigenvalues lie close together, one removal can lift
  $lambda_2$ only about as far as its neighbour, so the estimate can be far off as a share of the small true change.
  But a strategy needs only to rank the nodes. Along perturbative runs, the chosen node's median rank among all nodes
  is #span(found.rank), depending on the setting. On average a step loses #percents(found.loss) of the gap against the
  best choice, and the median error of the estimate is #percents(found.error) of the gap itself.
])

#section("optimal", "The optimal sequential strategy on larger networks", found => [
  The paper could not afford this strategy in Figure 2 or on _E. coli_. Bounds on the gap after each removal make it
  affordable.
  #if found.below.of > 0 [
    It ends below the perturbative strategy in #share(found.below) runs, at #span(found.ratio) times that strategy's
    gap. The best single step need not lead to the best sequence.
  ]
])

#section("proof", "Proving a set best", found => [
  The paper's sequel relaxes the choice of a set to semidefinite programs #see("sequel"). We use branch and bound instead.
  By Rayleigh's principle, any trial vector limits the gap that a further removal can leave, and this rules out whole
  families of sets. For #span(found.counts) removals from the real networks, we proved the best set in
  #share(found.proved) cases.
  #if found.open != none [Where the proof stays open, no set can exceed ours by more than #at-most(found.open.last())%.]
  #for (name, result) in found.strategies [
    The #name strategy finds the best set in #share(result) proved cases#if result.worst > 0 [, and falls at most
      #at-most(result.worst)% short].
  ]
])

#section("links", "New links in place of removals", found => [
  The paper sets removal beside moving links. We also set it beside adding them, with a bound on what any choice of
  either kind can reach. The best #found.count removals that we found multiply the gap by #span(found.removals.ratio),
  depending on the setting, and as many new links by #span(found.links.ratio). The links end higher in
  #share(found.links.wins) settings, and in #found.links.surely they pass the bound on all removals. The removals end
  higher in #share(found.removals.wins), and in #found.removals.surely they pass the bound on all links.
])

#if "locking" in facts.supplements { drawing("supplement_locking") }

#section("locking", "A larger gap need not make locking easier", found => [
  The paper raises the gap so that oscillators synchronize, but runs none. We took Kuramoto oscillators,
  $dot(theta)_i = omega_i + K sum_(j in cal(N)_i) sin(theta_j - theta_i)$, with standard normal frequencies $omega_i$.
  Their _locking threshold_ is the coupling $K$ at which the stable locked state ends, and we follow that state by continuation
  to 0.1%. All strategies get the same #found.draws draws of the frequencies (@supplement_locking).

  At $f = #found.fraction$, perturbative removal leaves the threshold at
  #span(extent(found.networks.map(row => row.perturbative.mean)), digits: 2) times its start.
  #for row in reversed() [
    On the #in-text(row.network) network it multiplies the gap by #n(row.perturbative.gap_ratio) and the threshold by
    #n(row.perturbative.mean, digits: 2). Removal by degree multiplies the gap by only #n(row.degree.gap_ratio), but the threshold by
    #n(row.degree.mean, digits: 2), and is the better of the two in #row.degree.below_perturbative of #found.draws draws.
  ]
  #let rest = found.networks.filter(row => row not in reversed())
  #if rest.len() > 0 [
    Removal by degree is the better in
    #listed(rest.map(row => [#row.degree.below_perturbative draws on the #in-text(row.network) network])).
  ]
  #if reversed().len() > 0 [
    So the gap can rank two networks in the wrong order for these oscillators, which limits the paper's premise. One likely
    reason, which we did not test, is that a node of degree $k_i$ cannot lock below $K = |omega_i - macron(omega)| slash k_i$,
    whatever the gap.
  ]
])
