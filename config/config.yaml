# The paper's sizes. config/README.md explains every key.
results: results
mirror: null
seed: 0
fraction: 0.5
job_seconds: 10
published: true

figure1:
  nodes: 250
  realizations: 10
  models: [er, ws, ba, hk, goh, ws-plotted]
  mean_degrees: [10, 40]
  mean_degrees_by_model: {}
  strategies: [degree, betweenness, optimal, perturbative]
  recorded_steps: null

figure2:
  nodes: 2000
  realizations: 5
  models: [er, ws, ba, hk, goh, ws-plotted]
  mean_degrees: [10, 40]
  mean_degrees_by_model: {goh: [15, 40]}
  strategies: [degree, betweenness, perturbative]
  recorded_steps: 101

figure3:
  networks: [celegans, ecoli, email, macaque]
  strategies: [degree, betweenness, optimal, perturbative]
  without_optimal: [ecoli]

figure4:
  nodes: 50
  realizations: 10
  models: [er, ba]
  mean_degrees: [4]
  mean_degrees_by_model: {}
  rewired_links: null

figure5:
  nodes: 250
  realizations: 200
  models: [er, ws, ba, hk, goh]
  mean_degrees: [10, 40]
  mean_degrees_by_model: {goh: [15, 40]}

agreement:
  seeds: {degree: 20, betweenness: 10, optimal: 4}

connectivity:
  model: goh
  mean_degree: 10
  nodes: [250, 2000]
  draws: 400

supplement:
  reported: []
  strategies: [degree, betweenness, perturbative, max-degree, max-betweenness, eigenratio, random]
  budget:
    fractions: [0.1, 0.3, 0.5]
    realizations: 5
    effort: 1
  proof:
    counts: [1, 2, 3, 5, 8, 12, 20, 30]
    effort: 1
  links:
    counts: [2, 10]
    effort: 0.3
  dynamics:
    fractions: [0.1, 0.2, 0.3, 0.4, 0.5]
    realizations: 5
    starts: 32
    draws: 30
    voter_runs: 200

# null stands for those of Figures 1 and 3, and all of your own.
leaderboard:
  baseline: perturbative
  strategies: null
  models: null
  networks: null
  repeats: 10

# Your own strategies and models, as `name: FILE.py:NAME`.
strategies: {}
models: {}

# Your own networks, as `name: path or URL`.
networks: {}
