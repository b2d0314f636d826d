// In the order of citation. Typst's own bibliography drops the leading zero of an article number.
#import "style.typ": facts

#let works = (
  watanabe: [T. Watanabe and N. Masuda, Enhancing the spectral gap of networks by node removal,
    _Phys. Rev. E_ *82*, 046102 (2010).],
  er: [P. Erdős and A. Rényi, On random graphs,
    _Publ. Math._ *6*, 290 (1959).],
  ws: [D. J. Watts and S. H. Strogatz, Collective dynamics of small-world networks,
    _Nature_ *393*, 440 (1998).],
  ba: [A.-L. Barabási and R. Albert, Emergence of scaling in random networks,
    _Science_ *286*, 509 (1999).],
  hk: [P. Holme and B. J. Kim, Growing scale-free networks with tunable clustering,
    _Phys. Rev. E_ *65*, 026107 (2002).],
  goh: [K.-I. Goh, B. Kahng and D. Kim, Universal behavior of load distribution in scale-free networks,
    _Phys. Rev. Lett._ *87*, 278701 (2001).],
  chen: [B. L. Chen, D. H. Hall and D. B. Chklovskii, Wiring optimization can relate neuronal structure and function,
    _Proc. Natl. Acad. Sci. USA_ *103*, 4723 (2006).],
  jeong: [H. Jeong, B. Tombor, R. Albert, Z. N. Oltvai and A.-L. Barabási, The large-scale organization of metabolic networks,
    _Nature_ *407*, 651 (2000).],
  guimera: [R. Guimerà, L. Danon, A. Díaz-Guilera, F. Giralt and A. Arenas, Self-similar community structure in a network of human interactions,
    _Phys. Rev. E_ *68*, 065103 (2003).],
  young: [M. P. Young, The organization of neural systems in the primate cerebral cortex,
    _Proc. R. Soc. Lond. B_ *252*, 13 (1993).],
  sequel: [N. Masuda, T. Fujie and K. Murota, Application of semidefinite programming to maximize the spectral gap produced by node removal,
    _Studies in Computational Intelligence_ *476*, 155 (2013).],
  snakemake: [F. Mölder et al., Sustainable data analysis with Snakemake,
    _F1000Research_ *10*, 33 (2021).],
)
#let only-with = (sequel: "proof",)
#let cited = works.keys().filter(key => key not in only-with or only-with.at(key) in facts.supplements)

#let see(key) = "[" + str(cited.position(other => other == key) + 1) + "]"
#let references = {
  heading(numbering: none)[References]
  set text(size: 9pt)
  enum(numbering: "[1]", ..cited.map(key => works.at(key)))
}
