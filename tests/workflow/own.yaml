# A small leaderboard with a user's own code, for the runs under conda and SLURM.
results: results/own
strategies:
  damped: {function: mine.py:damped, arguments: {power: [0, 0.5], sign: 1}}
models:
  geometric: mine.py:geometric
figure1: {nodes: 30, realizations: 2, mean_degrees: [8]}
leaderboard: {strategies: [damped], baseline: "damped(power=0, sign=1)", models: [geometric], networks: []}
