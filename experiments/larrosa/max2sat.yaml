# yaml-language-server: $schema=../schema.json
title: Max-2SAT
source: Larrosa and Schiex 2004, section 7.2
about: >
  Fifty variables with more and more clauses, then two and five clauses for each variable. The paper's
  largest ratios come from its largest instances, so those claims are tested at our largest n.
departs: >
  The paper's ranges are lost with its figures, so these are ours. From 200 clauses on 50 variables there are
  20 instances a cell, and a run stops after three million nodes.
seed: 2004
instances:
  - generator: max2sat
    params:
      - { n: 50, m: [50, 100, 150] }
      - { n: [20, 40, 60, 80], ratio: 2 }
      - { n: [15, 20, 25, 30, 35, 40], ratio: 5 }
    replicates: 50
  - generator: max2sat
    params: { n: 50, m: [200, 250] }
    replicates: 20
solvers: [nc, ac2001, ac-star-2001, dpl]
solverOptions: { branching: each-value, variableOrder: domain-over-degree }
timing: { minSeconds: 0.02 }
limits: { nodes: 3e6, seconds: 120 }

profiles:
  smoke:
    instances:
      - { generator: max2sat, params: [{ n: 12, m: 30 }, { n: 10, ratio: [2, 5] }], replicates: 2 }
    timing: { minSeconds: 0.001 }
  paper:
    departs: The paper's ranges are lost with its figures, so these are ours. A run stops after an hour.
    instances:
      - generator: max2sat
        params:
          - { n: 50, m: { from: 50, to: 450, step: 50 } }
          - { n: { from: 25, to: 150, step: 25 }, ratio: 2 }
          - { n: { from: 20, to: 70, step: 10 }, ratio: 5 }
        replicates: 50
    limits: { nodes: null, seconds: 3600 }

figures:
  figure-6-time:
    title: "Figure 6: CPU time with 50 variables"
    plot: { x: m, y: cpu_seconds, log: true, xTitle: "Clauses, m", where: m is not null }
  figure-6-nodes:
    title: "Figure 6: nodes with 50 variables"
    plot: { x: m, y: nodes, log: true, xTitle: "Clauses, m", where: m is not null }
  figure-7-time:
    title: "Figure 7: CPU time with two clauses for each variable"
    plot: { x: n, y: cpu_seconds, log: true, where: ratio = 2 }
  figure-7-nodes:
    title: "Figure 7: nodes with two clauses for each variable"
    plot: { x: n, y: nodes, log: true, where: ratio = 2 }
  figure-8-time:
    title: "Figure 8: CPU time with five clauses for each variable"
    plot: { x: n, y: cpu_seconds, log: true, where: ratio = 5 }
  figure-8-nodes:
    title: "Figure 8: nodes with five clauses for each variable"
    plot: { x: n, y: nodes, log: true, where: ratio = 5 }

claims:
  dpl-wins-low:
    says: At m/n 2, DPL is faster than AC*
    figure: figure-7-time
    compare: [ac-star-2001, dpl]
    metric: cpu_seconds
    where: ratio = 2
    ratio: { above: 1 }
  dpl-lead-grows:
    says: At m/n 2, DPL's lead grows with n
    figure: figure-7-time
    compare: [ac-star-2001, dpl]
    metric: cpu_seconds
    where: ratio = 2
    trend: n
    ratio: { above: 1 }
  dpl-40-times:
    says: At m/n 2, DPL's lead reaches about 40 times
    figure: figure-7-time
    compare: [ac-star-2001, dpl]
    metric: cpu_seconds
    where: ratio = 2 and n = (select max(n) from runs where ratio = 2)
    ratio: { about: 40 }
  dpl-grows-faster:
    says: With 50 variables, DPL's time grows faster with m than AC*'s
    figure: figure-6-time
    compare: [dpl, ac-star-2001]
    metric: cpu_seconds
    where: m is not null
    trend: m
    ratio: { above: 1 }
  ac-star-gain-grows:
    says: At m/n 5, AC*'s lead over DPL grows with n
    figure: figure-8-time
    compare: [dpl, ac-star-2001]
    metric: cpu_seconds
    where: ratio = 5
    trend: n
    ratio: { above: 1 }
  ac-star-300-times:
    says: At m/n 5, AC* gets over 300 times faster than DPL
    figure: figure-8-time
    compare: [dpl, ac-star-2001]
    metric: cpu_seconds
    where: ratio = 5 and n = (select max(n) from runs where ratio = 5)
    ratio: { above: 300 }
  ac-star-over-nc:
    says: At m/n 5, AC* is about 2.5 times faster than NC*
    figure: figure-8-time
    compare: [nc, ac-star-2001]
    metric: cpu_seconds
    where: ratio = 5 and n = (select max(n) from runs where ratio = 5)
    ratio: { about: 2.5, within: 1.25 }
  ac-star-over-ac:
    says: At m/n 5, AC* is about 1.5 times faster than AC
    figure: figure-8-time
    compare: [ac2001, ac-star-2001]
    metric: cpu_seconds
    where: ratio = 5 and n = (select max(n) from runs where ratio = 5)
    ratio: { about: 1.5, within: 1.25 }
