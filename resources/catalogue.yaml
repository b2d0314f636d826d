# Real networks that figure3.networks can name. `nodes` and `edges` are those of the largest
# component, undirected and without loops. Sources are tried in order. Keys such as `skip` are the
# reader's options (docs/files.md).

celegans:
  title: C. elegans
  credit: Chen, Hall and Chklovskii (2006); WormAtlas
  file: NeuronConnect.xls
  columns: [Neuron 1, Neuron 2]
  skip: {Type: NMJ}  # junctions with muscles
  nodes: 279
  edges: 2287
  sources:
    - url: https://raw.githubusercontent.com/focolab/connectome/772d625ee0c5b2ba398eb98ca9048497309d9bde/NeuronConnect.xls
      sha256: 120c2c6332050a2d1494c19c687f447ed65620ad0db5f8b732189aa10e5162f1
    - url: https://www.wormatlas.org/images/NeuronConnect.xls
      sha256: 120c2c6332050a2d1494c19c687f447ed65620ad0db5f8b732189aa10e5162f1

ecoli:
  title: E. coli
  credit: Jeong et al. (2000), in a third party's conversion
  file: EColi.net
  nodes: 2268
  edges: 5620
  sources:
    - url: https://raw.githubusercontent.com/xinfeng1i/NetworkControllability/42be45c0f63eab852b9c20faedbbb08680e603ae/NetworkControllability/dataset/Metabolic/EColi.net
      sha256: 001a87ba56f962a7cd3030bd6f498a51caa70af9250f498f451b7507d0f7a4c1

email:
  title: E-mail
  credit: Guimerà et al. (2003); KONECT
  file: out.arenas-email
  nodes: 1133
  edges: 5451
  sources:
    - url: https://raw.githubusercontent.com/vlivashkin/community-graphs/786d767fa687b10e99a4c00a88b2effbbe07e013/konect_graphs/arenas-email/out.arenas-email
      sha256: 1b15191fed1e3eb923e5032a1fe078485c3ee6f70ef88e3645bbcdcdbc9cec22
    - url: https://raw.githubusercontent.com/GWSoftwareTools/VertexCover/06a641cfb848e7e20f1fefd0f39148a8eb0d13ac/data/out.arenas-email
      sha256: 06d42e7e67e70bf32d2f63b1d066738fa769097531fdae742eb32c71d8edfec5

macaque:
  title: Macaque
  credit: Young (1993); Brain Connectivity Toolbox
  file: macaque71.mat
  part: CIJ
  nodes: 71
  edges: 438
  sources:
    - url: https://raw.githubusercontent.com/fieldtrip/fieldtrip/5f7ff631d350964eacaae980d87b2ee6ad05d4c8/external/bct/macaque71.mat
      sha256: ddc16ed953b2751763e66e80cc1c02b30e24ded85077ee0b30bcb5a1415c6bdf

# These ship with networkx.
karate: {title: Karate club, credit: Zachary (1977), networkx: karate_club_graph, nodes: 34, edges: 78}
lesmis: {title: Les Misérables, credit: Knuth (1993), networkx: les_miserables_graph, nodes: 77, edges: 254}
davis: {title: Southern women, credit: Davis et al. (1941), networkx: davis_southern_women_graph, nodes: 32, edges: 89}
florentine: {title: Florentine families, credit: Breiger and Pattison (1986), networkx: florentine_families_graph, nodes: 15, edges: 20}
