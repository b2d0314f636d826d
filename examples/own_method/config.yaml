# Two rules beside the paper's, on a swept model. Build the target `leaderboard`.
results: results/own_method
strategies:
  second_order: mine.py:second_order
  averaged: {function: mine.py:averaged, arguments: {inertia: [0.3, 0.6, 0.9]}}
models:
  blocks: {function: mine.py:blocks, arguments: {mixing: [0.05, 0.15, 0.4]}}
figure1:
  mean_degrees: [10]
leaderboard:
  strategies: [degree, optimal, perturbative, second_order, averaged]
  models: [blocks, ba, ws, goh]
  networks: [karate, lesmis]
