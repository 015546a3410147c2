# yaml-language-server: $schema=../schema.json
include: ../gantan.include.yaml
title: The xAC variants, and how much their readings matter
source: Gantan 2011, sections 3.3 and 5.2
about: All six variants of xAC on small Max-CSPs, and tree pruning under other options.
departs: The thesis plots only TP and TP+OnOff. These instances are smaller, so that the other variants finish.
instances: { generator: skewed, params: { n: { from: 6, to: 11 }, d: 5, density: 0.5, tightness: 0.5 }, replicates: 50 }
solvers:
  - use: [edac, xac, xac-onoff, xac-tp-exact, xac-tp, xac-rp, xac-tp-onoff, xac-star]
  - { name: tp-$iterations-iterations, use: xac-tp, iterations: [3, 10, 30] }
  - { name: tp-raw, use: xac-tp, messages: raw }
  - { name: tp-conditioned, use: xac-tp, completion: conditioned }
limits: { checks: 2e9, seconds: 120 }
columns: { is_miss: (audit = 'suboptimal')::int }

readings:
  completion:
    about: Section 3.3 gives each variable its best marginal. Where marginals tie, it may heed the values already taken.
    choices:
      marginals: {}
      conditioned: { solvers: { xac-tp: { completion: conditioned } } }
  ties:
    about: Section 3.3 prunes what is "worse" than the best solution. Procedure 14 also prunes what is equal.
    choices:
      prune: {}
      keep: { solvers: { xac-tp: { treePruneTies: keep } }, instances: { replicates: 30 } }
  persist:
    about: Procedure 15 saves a propagator's data at each node, so messages may pass from parent to child.
    choices:
      afresh: {}
      kept: { solvers: { xac-tp: { persist: true } }, instances: { replicates: 30 } }
  convergence:
    about: Section 3.3 watches the marginals, which can stand still while the messages move.
    choices:
      messages: {}
      marginals: { solvers: { xac-tp: { convergence: marginals } }, instances: { replicates: 30 } }

profiles:
  smoke:
    instances: { params: { n: [5, 6] }, replicates: 3 }
    readings: { completion: marginals, ties: prune, persist: afresh, convergence: messages }
  paper: { instances: { params: { n: { from: 6, to: 13 } } }, limits: { checks: 1e10 } }

figures:
  variants-$metric:
    for: { metric: [checks, nodes] }
    title: The $metric of each xAC variant
    plot: { x: n, y: $metric, log: true, where: "solver not like 'tp-%'" }
  variants-misses:
    title: How often the unsound variants miss the optimum
    plot: { x: n, y: 100 * is_miss, yTitle: Misses (% of runs), solvers: [xac-tp, xac-rp, xac-tp-onoff, xac-star] }
  readings:
    title: Tree pruning under iteration caps and other options
    plot: { x: n, y: checks, log: true, where: "solver like 'tp-%' or solver in ('edac', 'xac-tp')" }
tables: { misses: {} }

statements:
  - convergence-means-tree: Marginals that stop changing show that a tree remains, so TP's completion is optimal
    source: section 3.3
    claim tp-is-exact:
      says: Tree pruning keeps the optimum, since converged marginals are exact
      test: is_miss of xac-tp <= 0 on each where not stopped
      figure: misses
  - "*": { ours: true }
  - tp-saves-checks: TP needs fewer checks than the original xAC
    claim tp-beats-xac: checks of xac-tp / xac < 1
  - sound-tp-saves-checks: With a sound test for a tree, TP needs fewer checks than the original xAC
    claim sound-tp-beats-xac: checks of xac-tp-exact / xac < 1
  - onoff-saves-checks: OnOff needs fewer checks than the original xAC
    claim onoff-beats-xac: checks of xac-onoff / xac < 1
  - small-sizes-favour-edac: On small Max-CSPs, TP needs more checks than EDAC however its open details are settled
    figure: readings
    claim tp-more-checks: checks of xac-tp / edac > 1
    related raw-fewer-checks: checks of tp-raw / edac < 1
    related capped-fewer-checks: checks of tp-10-iterations / edac < 1
    related conditioned-fewer-checks: checks of tp-conditioned / edac < 1
