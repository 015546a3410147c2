# yaml-language-server: $schema=../schema.json
include: { path: protocol.include.yaml, with: { rival: dpl } }
title: Max-2SAT
source: Larrosa and Schiex 2004, section 7.2
about: Fifty variables with more and more clauses, then two and five clauses for each variable.
departs: The ranges are ours, and a run stops after six million nodes. At m/n 2 there are 150 instances a cell, not 50.
instances:
  - { generator: max2sat, params: { n: 50, m: [75, 100, 150, 200] }, replicates: 50 }
  - { generator: max2sat, params: { n: [20, 25, 30, 35, 40], ratio: 5 }, replicates: 50 }
  - { generator: max2sat, params: { n: [20, 40, 60, 80], ratio: 2 }, replicates: 150 }
columns: { has_50_variables: m is not null }

readings:
  sizes:
    about: What the paper says of Figures 7 and 8 may be read over all their sizes, or at the largest.
    choices:
      pooled: {}
      largest: { claims: { low-*: { atLargest: n }, high-*: { atLargest: n }, dpl-wins-low: { atLargest: n } } }
  slightly:
    about: That AC is "slightly" faster may bound the size of its lead, or give only its direction, since sizes belong to a program.
    choices:
      bounded: {}
      direction: { claims: { low-ac-ahead-*: { ratio: { above: 1 } } } }
  dpl-nodes:
    about: The paper does not say whether an assignment that a unit clause forces is one of DPL's nodes, as it is for the others.
    choices:
      branches: {}
      assignments: { claims: { low-dpl-like-*: { metric: "nodes + coalesce(metrics.forced::double, 0)" } } }

profiles:
  smoke:
    instances: { generator: max2sat, params: [{ n: 12, m: 30 }, { n: 10, ratio: [2, 5] }], replicates: 2 }
    readings: { sizes: pooled, slightly: bounded, dpl-nodes: branches }
  paper:
    departs: The ranges are ours, and a run stops after 20 million nodes.
    instances:
      - { generator: max2sat, params: { n: 50, m: [75, 100, 150, 200, 250] }, replicates: 50 }
      - { generator: max2sat, params: { n: { from: 20, to: 100, step: 20 }, ratio: 2 }, replicates: 50 }
      - { generator: max2sat, params: { n: { from: 20, to: 50, step: 5 }, ratio: 5 }, replicates: 50 }

figures:
  figure-$set.figure-$effort.id:
    for:
      set:
        - { figure: 6, with: 50 variables, x: m, xTitle: "Clauses, m", where: has_50_variables }
        - { figure: 7, with: two clauses for each variable, x: n, xTitle: null, where: ratio = 2 }
        - { figure: 8, with: five clauses for each variable, x: n, xTitle: null, where: ratio = 5 }
      effort: [{ id: time, y: cpu_seconds, name: CPU time }, { id: nodes, y: nodes, name: nodes }]
    title: "Figure $set.figure: $effort.name with $set.with"
    plot: { x: $set.x, y: $effort.y, log: true, xTitle: $set.xTitle, where: $set.where }

# A few ratios of means are too few for a slope, so a trend uses each instance's own ratio.
for: { other: [{ id: nc, use: nc, times: 2.5 }, { id: ac, use: ac2001, times: 1.5 }] }
statements:
  - "*": { source: section 7.2, metric: cpu_seconds, means: arithmetic, where: has_50_variables }
  - harder-with-clauses: With 50 variables, effort grows exponentially with m
    claim grows-with-m: nodes of ac-star-2001 grows > 1 per m
  - close-growth: NC*, AC and AC* grow at very close rates, and their gaps widen slowly
    means: geometric
    claim gap-$other.use: nodes of $other.use / ac-star-2001 > 1 and < 1.01 per m
  - order-of-three: Of those three NC* is the worst, and AC* is slightly better than AC
    claim fifty-nc-worst: nc / ac2001 > 1
    claim fifty-ac-star-ahead: ac2001 / ac-star-2001 > 1 and < 1.5
  - dpl-falls-behind: DPL grows much faster with m. It is the best at small m/n, and not competitive at large
    claim dpl-grows-faster: { test: dpl / ac-star-2001 > 1 per m, means: geometric }
    claim dpl-few-clauses: ac-star-2001 / dpl > 1 where m <= 100
    claim dpl-many-clauses: dpl / ac-star-2001 > 3 where m >= 200
  - "*": { source: section 7.2, metric: cpu_seconds, means: arithmetic, where: ratio = 2, figure: figure-7-time }
  - close-at-two: At m/n 2, NC*, AC and AC* take very close times
    claim low-close-$other.id: $other.use / ac-star-2001 about 1
  - ac-best-at-two: At m/n 2, AC is slightly faster than NC* and AC*
    claim low-ac-ahead-of-nc: nc / ac2001 > 1 and < 1.5
    claim low-ac-ahead-of-ac-star: ac-star-2001 / ac2001 > 1 and < 1.5
  - dpl-wins-at-two: At m/n 2, DPL is clearly the fastest, and its lead grows with n
    claim dpl-wins-low: ac-star-2001 / dpl > 1
    claim low-dpl-beats-rest: best(nc, ac2001) / dpl > 1
    claim dpl-lead-grows: { test: ac-star-2001 / dpl > 1 per n, means: geometric }
  - like-nodes-at-two: At m/n 2, AC, AC* and DPL visit very similar numbers of nodes
    figure: figure-7-nodes
    claim low-dpl-like-ac-star: nodes of ac-star-2001 / dpl about 1
    claim low-ac-like-ac-star: nodes of ac2001 / ac-star-2001 about 1
  - dpl-speed-up: At m/n 2, DPL's lead reaches 40 times
    source: sections 7.2 and 8
    untestable: &ratio-of-times The size of a ratio of times belongs to the programs and machine used,
      and to sizes that the text does not give.
    claim dpl-40-times: ac-star-2001 / dpl about 40 at largest n
  - "*": { source: section 7.2, metric: cpu_seconds, means: arithmetic, where: ratio = 5, figure: figure-8-time }
  - dpl-loses-at-five: At m/n 5, NC*, AC and AC* clearly beat DPL, and AC*'s lead grows with n
    claim high-dpl-last: dpl / worst(nc, ac2001, ac-star-2001) > 1
    claim ac-star-gain-grows: { test: dpl / ac-star-2001 > 1 per n, means: geometric }
  - ac-star-best-at-five: At m/n 5, AC* is faster than NC* and AC
    claim high-ac-star-beats-$other.id: $other.use / ac-star-2001 > 1
  - ac-star-speed-up: At m/n 5, AC* can be over 300 times faster than DPL
    source: sections 7.2 and 8
    untestable: *ratio-of-times
    claim ac-star-300-times: dpl / ac-star-2001 > 300 at largest n
  - small-speed-up: At m/n 5, AC* is 2.5 times faster than NC*, and 1.5 times faster than AC
    source: sections 7.2 and 8
    untestable: *ratio-of-times
    claim ac-star-over-$other.id: $other.use / ac-star-2001 about $other.times within 1.25 at largest n
  - state-of-the-art: Maintaining AC or AC* gives a general solver that competes with the state of the art
    source: abstract and section 8
    untestable: It is about the programs of 2004. Its parts are the statements on PFC-RDAC and DPL.
