# yaml-language-server: $schema=../schema.json
title: The xAC variants, and how much their readings matter
source: Gantan 2011, sections 3.3 and 5.2
about: >
  All six variants of xAC on small Max-CSPs, with tree pruning also under fewer iterations and under the
  other readings of the text: raw messages, and a completion that heeds the values already taken.
departs: The thesis plots only TP and TP+OnOff. These instances are smaller, so that the other variants finish.
seed: 2011
instances:
  generator: skewed
  params: { n: { from: 6, to: 11 }, d: 5, density: 0.5, tightness: 0.5 }
  replicates: 50
solvers:
  - edac
  - xac
  - xac-onoff
  - xac-tp-exact
  - xac-tp
  - xac-rp
  - xac-tp-onoff
  - xac-star
  - { name: tp-$iterations-iterations, use: xac-tp, iterations: [3, 10, 30] }
  - { name: tp-raw, use: xac-tp, messages: raw }
  - { name: tp-conditioned, use: xac-tp, completion: conditioned }
limits: { checks: 2e9, seconds: 120 }

profiles:
  smoke: { instances: { params: { n: [5, 6] }, replicates: 3 } }
  paper:
    departs: The thesis plots only TP and TP+OnOff. A run stops after five hours.
    instances: { params: { n: { from: 10, to: 19 } } }
    limits: { checks: null, seconds: 5 h }

figures:
  variants-$metric:
    for: [{ metric: checks, name: Constraint checks }, { metric: nodes, name: Nodes }]
    title: $name of each xAC variant
    plot:
      x: n
      y: $metric
      log: true
      solvers: [edac, xac, xac-onoff, xac-tp-exact, xac-tp, xac-rp, xac-tp-onoff, xac-star]
  variants-misses:
    title: How often the unsound variants miss the optimum
    plot:
      x: n
      y: 100 * (audit = 'suboptimal')::int
      yTitle: Runs that miss the optimum (%)
      solvers: [xac-tp, xac-rp, xac-tp-onoff, xac-star]
  readings:
    title: Tree pruning under iteration caps and other readings
    plot:
      x: n
      y: checks
      log: true
      solvers: [edac, xac-tp, tp-3-iterations, tp-10-iterations, tp-30-iterations, tp-raw, tp-conditioned]

tables: { misses: { use: misses } }

claims:
  tp-is-exact:
    says: Tree pruning keeps the optimum, since converged marginals are exact
    figure: misses
    query: select params as cell, (audit = 'suboptimal')::int as value from runs where solver = 'xac-tp' and not stopped
    exact: true
    mean: { atMost: 0 }
  $id-beats-xac:
    for:
      - { id: tp, solver: xac-tp, name: TP }
      - { id: sound-tp, solver: xac-tp-exact, name: "With a sound test for a tree, TP" }
      - { id: onoff, solver: xac-onoff, name: OnOff }
    says: $name needs fewer checks than the original xAC
    figure: variants-checks
    compare: [$solver, xac]
    ratio: { below: 1 }
  $id-fewer-checks:
    for:
      - { id: raw, solver: tp-raw, with: raw messages }
      - { id: capped, solver: tp-10-iterations, with: 10 iterations }
      - { id: conditioned, solver: tp-conditioned, with: the conditioned completion }
    says: With $with, TP needs fewer checks than EDAC
    figure: readings
    compare: [$solver, edac]
    ratio: { below: 1 }
