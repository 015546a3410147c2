# yaml-language-server: $schema=../schema.json
include: protocol.include.yaml
title: Max-2SAT
source: Larrosa and Schiex 2004, section 7.2
about: >
  Fifty variables with more and more clauses, then two and five clauses for each variable. The paper's
  largest ratios come from its largest instances, so those claims are tested at our largest n.
departs: >
  The paper's ranges are lost with its figures, so these are ours. From 200 clauses on 50 variables there are
  20 instances a cell, and a run stops after three million nodes.
instances:
  - generator: max2sat
    params:
      - { n: 50, m: [50, 100, 150] }
      - { n: [20, 40, 60, 80], ratio: 2 }
      - { n: [15, 20, 25, 30, 35, 40], ratio: 5 }
    replicates: 50
  - { generator: max2sat, params: { n: 50, m: [200, 250] }, replicates: 20 }
solvers: [nc, ac2001, ac-star-2001, dpl]

profiles:
  smoke:
    instances:
      - { generator: max2sat, params: [{ n: 12, m: 30 }, { n: 10, ratio: [2, 5] }], replicates: 2 }
  paper:
    departs: The paper's ranges are lost with its figures, so these are ours. A run stops after an hour.
    instances:
      - generator: max2sat
        params:
          - { n: 50, m: { from: 50, to: 450, step: 50 } }
          - { n: { from: 25, to: 150, step: 25 }, ratio: 2 }
          - { n: { from: 20, to: 70, step: 10 }, ratio: 5 }
        replicates: 50

figures:
  figure-$set.figure-$effort.id:
    for:
      set:
        - { figure: 6, with: 50 variables, x: m, xTitle: "Clauses, m", where: m is not null }
        - { figure: 7, with: two clauses for each variable, x: n, xTitle: null, where: ratio = 2 }
        - { figure: 8, with: five clauses for each variable, x: n, xTitle: null, where: ratio = 5 }
      effort: [{ id: time, y: cpu_seconds, name: CPU time }, { id: nodes, y: nodes, name: nodes }]
    title: "Figure $set.figure: $effort.name with $set.with"
    plot: { x: $set.x, y: $effort.y, log: true, xTitle: $set.xTitle, where: $set.where }

claims:
  dpl-wins-low: &two-clauses
    says: At m/n 2, DPL is faster than AC*
    figure: figure-7-time
    compare: [ac-star-2001, dpl]
    metric: cpu_seconds
    where: ratio = 2
    ratio: { above: 1 }
  dpl-lead-grows: { <<: *two-clauses, says: "At m/n 2, DPL's lead grows with n", trend: n }
  dpl-40-times:
    <<: *two-clauses
    says: At m/n 2, DPL's lead reaches about 40 times
    where: ratio = 2 and n = (select max(n) from runs where ratio = 2)
    ratio: { about: 40 }
  dpl-grows-faster: &growth
    says: With 50 variables, DPL's time grows faster with m than AC*'s
    figure: figure-6-time
    compare: [dpl, ac-star-2001]
    metric: cpu_seconds
    where: m is not null
    trend: m
    ratio: { above: 1 }
  ac-star-gain-grows:
    <<: *growth
    says: At m/n 5, AC*'s lead over DPL grows with n
    figure: figure-8-time
    where: ratio = 5
    trend: n
  ac-star-$id:
    for:
      - { id: 300-times, rival: dpl, name: DPL, times: gets over 300, range: { above: 300 } }
      - { id: over-nc, rival: nc, name: NC*, times: is about 2.5, range: { about: 2.5, within: 1.25 } }
      - { id: over-ac, rival: ac2001, name: AC, times: is about 1.5, range: { about: 1.5, within: 1.25 } }
    says: At m/n 5, AC* $times times faster than $name
    figure: figure-8-time
    compare: [$rival, ac-star-2001]
    metric: cpu_seconds
    where: ratio = 5 and n = (select max(n) from runs where ratio = 5)
    ratio: $range
