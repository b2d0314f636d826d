#import "references.typ": see
#import "style.typ": *

= Methods

== Networks and computation

The paper uses five models: Erdős–Rényi random graphs (ER) #see("er"), Watts–Strogatz small worlds (WS) #see("ws"),
and the scale-free models of Barabási and Albert (BA) #see("ba"), Holme and Kim (HK) #see("hk"), and Goh, Kahng and
Kim #see("goh"). Its four real networks are the neurons of _C. elegans_ #see("chen"), the metabolism of _E. coli_
#see("jeong"), an e-mail network #see("guimera") and the macaque cortex #see("young"). Our copy of the metabolic network is a
third party's conversion. That it is the paper's graph is inferred from its size and mean degree.

We did not use the authors' code. Every $lambda_2$ is computed to a relative $10^(-8)$, mostly by
sparse iterative solvers. The optimal and betweenness strategies skip nodes that a bound rules out,
which changes no choice. Our tests replay whole runs against a naive dense implementation.

== Choices that the paper leaves open

*Runs.* A run removes $floor(N slash 2)$ nodes by default, since the paper speaks of up to half. All
strategies start from the same networks, because paired differences are far less noisy. Where the paper
plots relative values, we divide each run by its own first value, and then average. A node whose
removal would disconnect the network is passed over, as the gap would be zero from then on. We record
each time that such a node ranks first.

*Ties.* Values within a relative $10^(-9)$ are tied, and so are estimates that differ by under
$10^(-8)$ of the largest. A seeded draw then decides, so that rounding never does. If $lambda_2$ is a
repeated eigenvalue, Eq. 3 would depend on a solver's arbitrary basis. We then take for $u$ the
projection of a seeded random vector on the eigenspace.

*Models.* A disconnected draw is discarded. WS rewires each link with probability 0.3, the usual
reading of the paper's "a fraction, 0.3". BA and HK grow from the complete graph on
$m = chevron.l k chevron.r slash 2$ nodes, and each new node gets exactly $m$ links. In HK each link
after the first closes a triangle with probability 0.5, where it can. Goh draws the ends of a link with
weights $i^(-0.5)$, and draws loops and repeats again, so that the mean degree is exact. As in the
paper's captions, its sparse case has $chevron.l k chevron.r = 10$ in Figure 1, and 15 in Figures 2
and 5.

*Rewiring.* The paper compares removal with moving links, but defines neither the move nor the number
of moves. We let a move delete any link and add any absent one, take the best, and stop when none raises
the gap. As a second reading, a move swaps the ends of two links, which keeps all degrees.

*Errors of the estimate.* An eigenvector's sign is arbitrary, so we take the sign that gives the
smaller $delta u$. Both errors of Figure 5 are ratios whose denominators can be near zero, so we show
medians beside the paper's means. A ratio is undefined, and counted as such, if an entry of $u$ is below
$10^(-10)$ or the gap changes by under a relative $10^(-9)$.

== How we compare

The journal's figures are vector drawings, so we could read up to ten points of each published curve
from their coordinates, and every step of the perturbative curves in Figure 3. A point is read to about 0.5% of its axis.
We corrected two things as we read. The tick labels of the paper's Fig. 1 (b4) are misprinted, and we took its axis to run from 1 to 15.
Three curves were drawn slightly off their neighbours, and we moved them back. We have not contacted the authors.

On the models, both sides are means over independent random networks. A point _agrees_ if the two
differ by at most $t s sqrt(2 slash n)$ plus 1% of the published value, where $s$ is the spread of our $n$
realizations and $t$ is Student's 97.5% point. A step that we did not record is interpolated. On a real
network only the order of ties can differ, so a point agrees if it lies within 1% of the range of our runs
with several seeds. A curve agrees if 80% of its points do.

We also turned the paper's statements into testable claims. A run's _score_ is its mean gap up to
$f = 0.5$. One strategy is _better_ than another if the 95% interval of their paired difference in score
lies above zero, or on a real network if its score is higher. It is _as good_ if its mean score is at most
5% lower. A relative error is _small_ if its mean is below 1. A case is _inconclusive_ if its 95% interval spans the
margin that decides it, whichever side its mean is on. It then counts neither for its claim nor against it. We added this outcome
after the first full run, in which two cases with nearly the same interval had fallen on opposite sides. At the same time we
went from one rewired network of each model to ten. The other criteria were fixed before. A claim is _reproduced_ if it holds in all its other cases, and _partly_ reproduced if it holds in some.
