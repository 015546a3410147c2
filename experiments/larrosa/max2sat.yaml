# yaml-language-server: $schema=../schema.json
include: { path: protocol.include.yaml, with: { rival: dpl } }
title: Max-2SAT
source: Larrosa and Schiex 2004, section 7.2
about: Fifty variables with more and more clauses, then two and five clauses for each variable.
departs: The ranges are ours, and a run stops after six million nodes. At m/n 2 there are 150 instances a cell, not 50.
instances:
  - generator: max2sat
    params: [{ n: 50, m: [75, 100, 150, 200] }, { n: [20, 25, 30, 35, 40], ratio: 5 }]
    replicates: 50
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
      generator: max2sat
      replicates: 50
      params:
        - { n: 50, m: [75, 100, 150, 200, 250] }
        - { n: { from: 20, to: 100, step: 20 }, ratio: 2 }
        - { n: { from: 20, to: 50, step: 5 }, ratio: 5 }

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

statements:
  "*": { source: section 7.2 }
  harder-with-clauses:
    says: With 50 variables, effort grows exponentially with m
    claims: grows-with-m
  close-growth: { says: "NC*, AC and AC* grow at very close rates, and their gaps widen slowly", claims: gap-* }
  order-of-three: { says: "Of those three NC* is the worst, and AC* is slightly better than AC", claims: fifty-* }
  dpl-falls-behind:
    says: DPL grows much faster with m. It is the best at small m/n, and not competitive at large
    claims: [dpl-grows-faster, dpl-*-clauses]
  close-at-two: { says: "At m/n 2, NC*, AC and AC* take very close times", claims: low-close-* }
  ac-best-at-two: { says: "At m/n 2, AC is slightly faster than NC* and AC*", claims: low-ac-ahead-* }
  dpl-wins-at-two:
    says: At m/n 2, DPL is clearly the fastest, and its lead grows with n
    claims: [dpl-wins-low, low-dpl-beats-*, dpl-lead-grows]
  like-nodes-at-two: { says: "At m/n 2, AC, AC* and DPL visit very similar numbers of nodes", claims: low-*-like-* }
  dpl-loses-at-five:
    says: At m/n 5, NC*, AC and AC* clearly beat DPL, and AC*'s lead grows with n
    claims: [high-dpl-*, ac-star-gain-grows]
  ac-star-best-at-five: { says: "At m/n 5, AC* is faster than NC* and AC", claims: high-ac-star-* }
  dpl-speed-up:
    says: At m/n 2, DPL's lead reaches 40 times
    source: sections 7.2 and 8
    untestable: &ratio-of-times The size of a ratio of times belongs to the programs and machine used,
      and to sizes that the text does not give.
    claims: dpl-40-times
  ac-star-speed-up:
    says: At m/n 5, AC* can be over 300 times faster than DPL
    source: sections 7.2 and 8
    untestable: *ratio-of-times
    claims: ac-star-300-times
  small-speed-up:
    says: At m/n 5, AC* is 2.5 times faster than NC*, and 1.5 times faster than AC
    source: sections 7.2 and 8
    untestable: *ratio-of-times
    claims: ac-star-over-*
  state-of-the-art:
    says: Maintaining AC or AC* gives a general solver that competes with the state of the art
    source: abstract and section 8
    untestable: It is about the programs of 2004. Its parts are the statements on PFC-RDAC and DPL.

# A few ratios of means are too few for a slope, so a trend uses each instance's own ratio.
claims:
  - "*": { where: has_50_variables }
    grows-with-m: nodes of ac-star-2001 grows > 1 per m
    gap-$solver: { for: { solver: [nc, ac2001] }, test: nodes of $solver / ac-star-2001 > 1 and < 1.01 per m }
    dpl-grows-faster: cpu_seconds of dpl / ac-star-2001 > 1 per m
  - "*": { metric: cpu_seconds, means: arithmetic, where: has_50_variables }
    fifty-nc-worst: nc / ac2001 > 1
    fifty-ac-star-ahead: ac2001 / ac-star-2001 > 1 and < 1.5
    dpl-few-clauses: ac-star-2001 / dpl > 1 where m <= 100
    dpl-many-clauses: dpl / ac-star-2001 > 3 where m >= 200
  - "*": { metric: cpu_seconds, means: arithmetic, where: ratio = 2, figure: figure-7-time }
    dpl-wins-low: ac-star-2001 / dpl > 1
    dpl-lead-grows: { test: ac-star-2001 / dpl > 1 per n, means: geometric }
    dpl-40-times: ac-star-2001 / dpl about 40 at largest n
    low-dpl-beats-rest: best(nc, ac2001) / dpl > 1
    low-close-nc: nc / ac-star-2001 about 1
    low-close-ac: ac2001 / ac-star-2001 about 1
    low-ac-ahead-of-nc: nc / ac2001 > 1 and < 1.5
    low-ac-ahead-of-ac-star: ac-star-2001 / ac2001 > 1 and < 1.5
  - "*": { metric: nodes, means: arithmetic, where: ratio = 2, figure: figure-7-nodes }
    low-dpl-like-ac-star: ac-star-2001 / dpl about 1
    low-ac-like-ac-star: ac2001 / ac-star-2001 about 1
  - "*": { metric: cpu_seconds, means: arithmetic, where: ratio = 5, figure: figure-8-time }
    high-dpl-last: dpl / worst(nc, ac2001, ac-star-2001) > 1
    high-ac-star-beats-nc: nc / ac-star-2001 > 1
    high-ac-star-beats-ac: ac2001 / ac-star-2001 > 1
    ac-star-gain-grows: { test: dpl / ac-star-2001 > 1 per n, means: geometric }
    ac-star-300-times: dpl / ac-star-2001 > 300 at largest n
    ac-star-over-nc: nc / ac-star-2001 about 2.5 within 1.25 at largest n
    ac-star-over-ac: ac2001 / ac-star-2001 about 1.5 within 1.25 at largest n
