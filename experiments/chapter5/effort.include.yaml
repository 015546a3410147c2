# The protocol that sections 5.2 and 5.3 share.
about: >
  Each solver searches with MSAC, in index order. Tree pruning (TP) as published is not sound, so its
  runs are audited against EDAC's optimum, and the sound xac-tp-exact runs beside it. An effort claim
  counts a run that missed the optimum as it finished, which favours xAC, unless it says otherwise.
seed: 2011
solvers: [edac, vac, xac-tp, xac-tp-onoff, { use: xac-tp-exact, limits: { checks: 1e8 } }]

profiles:
  smoke: { instances: { params: { n: [6, 7] }, replicates: 3 } }
  paper:
    departs: None, except that a run stops after five hours.
    solvers: { xac-tp-exact: { limits: null } }
    limits: { checks: null, seconds: 5 h }

tables: { misses: { use: misses } }
