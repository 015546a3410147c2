# yaml-language-server: $schema=../schema.json
title: The thesis's future work
source: Gantan 2011, section 7.2
about: >
  The four proposals, on chapter 5's instances. The thesis would direct xAC along VAC's paths. Our
  xac-directional takes the simpler direction of the variable order, sweeping forward and then back.
departs: The thesis only proposes these. The xAC solvers that have no bound stop after 10^8 checks.
seed: 2011
instances:
  - {
      generator: skewed,
      params: { n: [7, 9, 11, 13, 16], d: 5, density: 0.5, tightness: 0.5 },
      replicates: 30,
    }
  - { generator: uicop, params: { n: [7, 9, 11, 13, 16], d: 5, density: 0.5 }, replicates: 30 }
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
  smoke:
    instances: { params: { n: [6, 7] }, replicates: 3 }
  paper:
    departs: The thesis only proposes these. A run stops after five hours.
    instances: { params: { n: { from: 7, to: 19 } }, replicates: 50 }
    solvers:
      [
        edac,
        vac,
        edac-vac,
        edac-xac,
        xac,
        xac-directional,
        { name: edac-dynamic, use: edac, variableOrder: domain-over-degree },
        { name: xac-dynamic, use: xac, variableOrder: domain-over-degree },
      ]
    limits: { checks: null, seconds: 18000 }

figures:
  checks:
    title: Constraint checks of the hybrids
    plot: &by-kind { x: n, y: checks, panel: "if(tightness is null, 'UICOP', 'Max-CSP')", log: true }
  nodes:
    title: Nodes of the hybrids
    plot: { <<: *by-kind, y: nodes }

claims:
  edac-xac-beats-edac-in-nodes:
    says: EDAC with xAC needs fewer nodes than EDAC
    figure: nodes
    compare: [edac-xac, edac]
    metric: nodes
    ratio: { below: 1 }
  edac-xac-beats-edac-in-checks:
    says: EDAC with xAC needs fewer checks than EDAC
    figure: checks
    compare: [edac-xac, edac]
    metric: checks
    ratio: { below: 1 }
  edac-xac-beats-xac:
    says: EDAC with xAC needs fewer checks than xAC
    figure: checks
    compare: [edac-xac, xac]
    metric: checks
    ratio: { below: 1 }
  edac-vac-beats-vac:
    says: EDAC with VAC needs fewer checks than VAC
    figure: checks
    compare: [edac-vac, vac]
    metric: checks
    ratio: { below: 1 }
  directional-less-work:
    says: Directional xAC needs fewer checks than xAC, at n 7
    figure: checks
    compare: [xac-directional, xac]
    metric: checks
    where: n = 7
    ratio: { below: 1 }
  directional-better-order:
    says: Directional xAC needs fewer nodes than xAC, at n 7
    figure: nodes
    compare: [xac-directional, xac]
    metric: nodes
    where: n = 7
    ratio: { below: 1 }
  dynamic-helps-edac:
    says: A dynamic variable order saves EDAC's checks
    figure: checks
    compare: [edac-dynamic, edac]
    metric: checks
    ratio: { below: 1 }
  dynamic-helps-xac:
    says: A dynamic variable order saves xAC's checks, at n 7
    figure: checks
    compare: [xac-dynamic, xac]
    metric: checks
    where: n = 7
    ratio: { below: 1 }
