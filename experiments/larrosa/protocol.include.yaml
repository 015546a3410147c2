# How every experiment of Larrosa and Schiex searches and is timed.
seed: 2004
solvers: [nc, ac2001, ac-star-2001, pfc-mrdac]
solverOptions: { branching: each-value, variableOrder: domain-over-degree }
timing: { minSeconds: 20 ms }
limits: { nodes: 3e6, seconds: 2 min }

profiles:
  smoke: { timing: { minSeconds: 1 ms } }
  paper: { limits: { nodes: null, seconds: 1 h } }
