# yaml-language-server: $schema=../schema.json
title: The thesis's future work
source: Gantan 2011, section 7.2
about: >
  The four proposals, on instances like chapter 5's. The thesis would direct xAC along VAC's paths. Our
  xac-directional takes the simpler direction of the variable order, sweeping forward and then back.
departs: The thesis only proposes these, and the instances are generated here. The xAC solvers that have no bound stop after 10^8 checks.
seed: 2011
instances:
  - {
      generator: skewed,
      params: { n: &sizes [7, 9, 11, 13, 16], d: 5, density: 0.5, tightness: 0.5 },
      replicates: 30,
    }
  - { generator: uicop, params: { n: *sizes, d: 5, density: 0.5 }, replicates: 30 }
solvers:
  - edac
  - vac
  - edac-vac
  - edac-xac
  - { use: xac, limits: &brief { checks: 1e8 } }
  - { use: xac-directional, limits: *brief }
  - { name: edac-dynamic, use: edac, variableOrder: domain-over-degree }
  - { name: xac-dynamic, use: xac, variableOrder: domain-over-degree, limits: *brief }
limits: { checks: 1e10, seconds: 120 }

profiles:
  smoke: { instances: { params: { n: [6, 7] }, replicates: 3 } }
  paper: { instances: { params: { n: { from: 7, to: 19 } }, replicates: 50 } }

figures:
  checks:
    title: Constraint checks of the hybrids
    plot: &by-kind { x: n, y: checks, panel: "if(tightness is null, 'UICOP', 'Max-CSP')", log: true }
  nodes: { title: Nodes of the hybrids, plot: { <<: *by-kind, y: nodes } }

statements:
  $id:
    for:
      - { id: hybrid-beats-xac, claims: edac-xac-beats-xac, says: Pruning by EDAC saves xAC checks }
      - { id: hybrid-searches-less, claims: edac-xac-*-nodes, says: Ordering by xAC saves EDAC nodes }
      - { id: hybrid-works-less, claims: edac-xac-*-checks, says: Ordering by xAC saves EDAC checks }
      - { id: edac-with-vac, claims: edac-vac-*, says: Running EDAC first saves VAC work }
      - {
          id: directional-xac,
          claims: directional-*,
          says: A direction gives xAC better orderings for less work,
        }
      - { id: dynamic-order, claims: dynamic-*, says: A dynamic variable order saves work }
    ours: true
    says: $says
    source: our wording of a proposal in section 7.2
    claims: $claims

claims:
  $id:
    for:
      - { id: edac-xac-beats-edac-in-nodes, a: edac-xac, with: xAC, b: edac, name: EDAC, metric: nodes }
      - { id: edac-xac-beats-edac-in-checks, a: edac-xac, with: xAC, b: edac, name: EDAC, metric: checks }
      - { id: edac-xac-beats-xac, a: edac-xac, with: xAC, b: xac, name: xAC, metric: checks }
      - { id: edac-vac-beats-vac, a: edac-vac, with: VAC, b: vac, name: VAC, metric: checks }
    says: EDAC with $with needs fewer $metric than $name
    figure: $metric
    compare: [$a, $b]
    metric: $metric
    ratio: { below: 1 }
  directional-$gain:
    for: [{ gain: less-work, metric: checks }, { gain: better-order, metric: nodes }]
    says: Directional xAC needs fewer $metric than xAC, at n 7
    figure: $metric
    compare: [xac-directional, xac]
    metric: $metric
    where: n = 7
    ratio: { below: 1 }
  dynamic-helps-$solver:
    for:
      - { solver: edac, saves: EDAC's checks, where: null }
      - { solver: xac, saves: "xAC's checks, at n 7", where: n = 7 }
    says: A dynamic variable order saves $saves
    figure: checks
    compare: [$solver-dynamic, $solver]
    where: $where
    ratio: { below: 1 }
