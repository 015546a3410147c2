# yaml-language-server: $schema=../schema.json
title: The thesis's future work
source: Gantan 2011, section 7.2
about: The four proposals, on instances like chapter 5's. The thesis would direct xAC along VAC's paths. Our
  xac-directional takes the simpler direction of the variable order, sweeping forward and then back.
departs: The thesis only proposes these, and the instances are generated here. The xAC solvers that have no bound stop after 10^8 checks.
seed: 2011
instances:
  - { generator: skewed, params: { n: &sizes [7, 9, 11, 13, 16], d: 5, density: 0.5, tightness: 0.5 }, replicates: 30 }
  - { generator: uicop, params: { n: *sizes, d: 5, density: 0.5 }, replicates: 30 }
solvers:
  - use: [edac, vac, edac-vac, edac-xac]
  - { use: [xac, xac-directional], limits: &brief { checks: 1e8 } }
  - { name: edac-dynamic, use: edac, variableOrder: domain-over-degree }
  - { name: xac-dynamic, use: xac, variableOrder: domain-over-degree, limits: *brief }
limits: { checks: 1e10, seconds: 120 }
profiles:
  smoke: { instances: { params: { n: [6, 7] }, replicates: 3 } }
  paper: { instances: { params: { n: { from: 7, to: 19 } }, replicates: 50 } }

figures:
  $metric:
    for: [{ metric: checks, name: Constraint checks }, { metric: nodes, name: Nodes }]
    title: $name of the hybrids
    plot: { x: n, y: $metric, panel: "if(tightness is null, 'UICOP', 'Max-CSP')", log: true }

statements:
  - "*": { ours: true, source: our wording of a proposal in section 7.2 }
  - hybrid-beats-xac: Pruning by EDAC saves xAC checks
    claim edac-xac-beats-xac: checks of edac-xac / xac < 1
  - hybrid-searches-less: Ordering by xAC saves EDAC nodes
    claim edac-xac-beats-edac-in-nodes: nodes of edac-xac / edac < 1
  - hybrid-works-less: Ordering by xAC saves EDAC checks
    claim edac-xac-beats-edac-in-checks: checks of edac-xac / edac < 1
  - edac-with-vac: Running EDAC first saves VAC work
    claim edac-vac-beats-vac: checks of edac-vac / vac < 1
  - directional-xac: A direction gives xAC better orderings for less work
    claim directional-less-work: checks of xac-directional / xac < 1 where n = 7
    claim directional-better-order: nodes of xac-directional / xac < 1 where n = 7
  - dynamic-order: A dynamic variable order saves work
    claim dynamic-helps-edac: checks of edac-dynamic / edac < 1
    claim dynamic-helps-xac: checks of xac-dynamic / xac < 1 where n = 7
