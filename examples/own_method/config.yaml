# Figure 1 with a strategy and a model of one's own. Build the target `figure1`.
results: results/own_method
strategies:
  peripheral: mine.py:peripheral
models:
  geometric: mine.py:geometric
figure1:
  nodes: 100
  realizations: 10
  mean_degrees: [10]
  models: [ba, geometric]
  strategies: [degree, perturbative, peripheral]
