# The smallest config that takes every rule. Figure 2 is large enough for the sparse solver.
figure1: {nodes: 20, realizations: 2, models: [ba], mean_degrees: [4], strategies: [perturbative]}
figure2: {nodes: 60, realizations: 2, models: [er], mean_degrees: [8], strategies: [perturbative], recorded_steps: 6}
figure3: {networks: [florentine], strategies: [optimal]}
figure4: {nodes: 12, realizations: 2, models: [ba]}
figure5: {nodes: 20, realizations: 3, models: [ws], mean_degrees: [4]}
connectivity: {nodes: [30], draws: 3}
supplement:
  strategies: [random]
  budget: {fractions: [0.3], realizations: 1, effort: 0.02}
  proof: {counts: [2], effort: 0.02}
  links: {counts: [2], effort: 0.02}
  dynamics: {fractions: [0.3], realizations: 1, starts: 2, draws: 1, voter_runs: 5}
