# All five figures, small and without downloads. Other keys keep the values of config.yaml.
results: results/quick

figure1:
  nodes: 60
  realizations: 4
  mean_degrees: [6, 12]

figure2:
  nodes: 150
  realizations: 3
  models: [er, ba]
  mean_degrees: [8, 16]
  recorded_steps: 26

figure3:
  networks: [karate, lesmis, davis, florentine]

figure4:
  nodes: 24
  realizations: 4

figure5:
  nodes: 60
  realizations: 10
  models: [er, ws, ba]
  mean_degrees: [6, 12]

connectivity:
  nodes: [60]
  draws: 20

supplement:
  budget:
    realizations: 2
    effort: 0.1
  proof:
    counts: [1, 3]
    effort: 0.1
  links:
    counts: [2]
    effort: 0.02
  dynamics:
    fractions: [0.25, 0.5]
    realizations: 2
    draws: 4
    voter_runs: 50
