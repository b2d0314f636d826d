#import "references.typ": references, see
#import "style.typ": *

#let verdicts = facts.claims.values().map(claim => claim.verdict)
#let tally = listed(
  (
    ("reproduced", "reproduced"),
    ("partly", "partly reproduced"),
    ("not reproduced", "not reproduced"),
    ("inconclusive", "inconclusive"),
    ("not tested", "not tested"),
  )
    .map(((verdict, phrase)) => (verdicts.filter(v => v == verdict).len(), phrase))
    .filter(((count, _)) => count > 0)
    .map(((count, phrase)) => [#count #if count == 1 [is] else [are] #phrase]),
)

#show: article.with(
  title: "Replication of “Enhancing the spectral gap of networks by node removal”",
  abstract: [
    The spectral gap $lambda_2$ of a network governs how readily its nodes synchronize or reach a
    consensus. Watanabe and Masuda reported that removing well-chosen nodes raises it, and that a cheap
    first-order estimate ends as well as a greedy rule that tries every node at each step. We wrote a new
    implementation from their text, and drew their five figures again.
    #if facts.papers_case {
      [On their four real networks, our curves for the first-order strategy are within 1% of the published ones at
        #share(close(matches())) steps, with a median difference of #percent(facts.steps.median). ]
      if holds("matches-optimal", "real-optimal", "real-ranking", "large-ranking") [
        The main result holds: that strategy is as good as the greedy rule, and beats two
        simple heuristics on the real networks and on the large small-world and scale-free ones.
      ]
      let all = group("All, as the text defines them")
      [By a looser test, #share(all) published curves agree with ours, though for #all.weightless of them a
        wrong curve would pass too. Of #verdicts.len() claims that we drew from the paper, #tally. ]
      if group("Fig. 5").agree == 0 and excluded().len() > 0 [
        The last figure does not hold: eigenvalue interlacing shows that #excluded().len() of its
        #interlaced().len() curves for $Delta lambda_2$ cannot be the errors that the text defines.
      ]
      if "proof" in facts.supplements [
        Going beyond the paper, we prove a set of removals best in #share(facts.supplements.proof.proved) small cases.
      ]
      if "links" in facts.supplements [
        #let found = facts.supplements.links
        Adding #found.count links raised the gap more than removing #found.count nodes in #share(found.links.wins) settings.
      ]
      if reversed().len() > 0 [
        A larger gap need not mean easier synchronization: on the #listed(reversed().map(row => in-text(row.network)))
        #if reversed().len() == 1 [network] else [networks], removal by degree leaves the smaller gap, yet locks oscillators at a lower coupling.
      ]
    } else [
      *This document was built with another configuration, which is not the paper's case.* It shows
      what that run gave, and draws no conclusion about the paper from it. Of #verdicts.len() claims,
      #tally.
    ]
  ],
)

= The problem

Take a connected, undirected network of $N$ nodes. Its Laplacian is $L = D - A$, where $A$ is the
adjacency matrix and $D$ holds the degrees. The eigenvalues of $L$ are
$0 = lambda_1 < lambda_2 <= dots <= lambda_N$, and $lambda_2$ is the _spectral gap_. It is the final
rate at which the linear consensus process $dot(x) = -L x$ settles, and for many kinds of oscillator a
larger gap lowers the coupling that they need to synchronize.

Removing a link can never raise $lambda_2$. Watanabe and Masuda #see("watanabe") observed that removing a
node can, and asked which nodes to remove. They take away one node at a time, and compare four
strategies. Two are heuristics, which remove the node of least _degree_ or of least _betweenness_.
The _optimal_ sequential strategy is greedy: it tries every node, and removes the one that leaves the largest gap.
It need not reach the best set.
The _perturbative_ strategy needs only the unit eigenvector $u$ of $lambda_2$, the _Fiedler vector_.
Removing node $i$
changes that vector to $u - u_i e_i + delta u$, where $e_i$ is the $i$th unit vector. If $delta u$ is
neglected, the change of the gap is the paper's Eq. 3,

#math.equation(
  block: true,
  numbering: _ => "(3)",
  $ Delta lambda_2 approx (sum_(j in cal(N)_i) u_j (u_i - u_j)) / (1 - u_i^2), $,
)

where $cal(N)_i$ is the set of neighbours of $i$. The strategy removes the node with the largest
estimate. We write $f$ for the fraction of the nodes that are gone, and $chevron.l k chevron.r$ for
the mean degree.

#include "methods.typ"

= Results

@figure1 to @figure5 correspond to the paper's figures of the same numbers.

#drawing("figure1", alone: true)
#drawing("figure2", alone: true)
#drawing("figure3")

#if facts.papers_case { include "agreement.typ" }

== The claims

@real gives the ends of the runs on the real networks, and @claims gives our verdict on each claim.

#let strategies = facts.real.map(row => row.ends.keys()).flatten().dedup()
#listing(
  [The gap of each real network before and after the removals. #source("figure3", "tables/figure3.csv")],
  ("Network", "Nodes", "Removed", "Intact", ..strategies),
  facts.real.map(row => (
    network(row.network),
    str(row.nodes),
    str(row.removed),
    n(row.start),
    ..strategies.map(name => if name in row.ends { n(row.ends.at(name)) } else [not run]),
  )),
  align: (x, _) => if x == 0 { left } else { right },
  placement: none,
) <real>

#listing(
  [The paper's claims, in our words. The last three columns count the cases in which a claim holds, fails, and is
    inconclusive. #source("claims", "claims.csv")],
  ("Figure", "Claim", "Verdict", "Yes", "No", "Open"),
  facts
    .claims
    .values()
    .map(claim => (
      if claim.figure == "supplement" [text] else { claim.figure },
      words(claim.statement),
      claim.verdict,
      ..(claim.holds, claim.fails, claim.inconclusive).map(cases => if cases == () [] else [#cases.len()]),
    )),
  columns: (auto, 1fr, auto, auto, auto, auto),
) <claims>

#if facts.claims.values().any(claim => claim.figure == "supplement" and claim.verdict == "not tested") [
  The last two claims concern results that the paper mentions without showing them. Testing them
  needs the target `supplement`, at the paper's sizes.
]

#drawing("figure4")
#drawing("figure5")

#if facts.papers_case { include "differences.typ" } else [
  This configuration lacks some of the paper's sizes or networks, so the comparison with the published
  curves is left out here. The default configuration gives it.
]

#if facts.supplements.len() > 0 { include "beyond.typ" }

#place.flush()

#if facts.papers_case { include "conclusion.typ" }

= Rebuilding this article

The software is the Python package `spectralgap`, and a Snakemake workflow #see("snakemake"). In a checkout,
`./run snakemake --cores 2` computes the five figures and typesets this text, whose numbers are read
from the tables that it names. The target `supplement` adds the section that goes beyond the paper, and the target
`verify` compares a rebuild with stored reference values.

#let (machine, packages) = (facts.build.machine, facts.build.packages)
#let libraries = (numpy: "NumPy", scipy: "SciPy", numba: "Numba", snakemake: "Snakemake")
This build used the seed #facts.seed, Python #facts.build.python,
#listed(libraries.pairs().filter(((key, _)) => key in packages).map(((key, name)) => [#name #packages.at(key)])).
The workflow ran under #machine.system on #machine.cores cores (#machine.processor), and `run.json` lists every version.
#if facts.papers_case and facts.build.minutes != none [
  Its jobs#if facts.supplements.len() > 0 [, the supplement's included,] took #n(facts.build.minutes, digits: 2) minutes
  in all, each on one core (`benchmarks/`).
]

#references
