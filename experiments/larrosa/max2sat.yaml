# yaml-language-server: $schema=../schema.json
include: protocol.include.yaml
title: Max-2SAT
source: Larrosa and Schiex 2004, section 7.2
about: Fifty variables with more and more clauses, then two and five clauses for each variable.
departs: The ranges are ours, and a run stops after six million nodes.
instances:
  generator: max2sat
  params:
    - { n: 50, m: [75, 100, 150, 200] }
    - { n: [20, 40, 60, 80], ratio: 2 }
    - { n: [20, 25, 30, 35, 40], ratio: 5 }
  replicates: 50
solvers:
  - { name: nc, use: printed-nc }
  - { name: ac2001, use: printed-ac2001 }
  - { name: ac-star-2001, use: printed-ac-star-2001 }
  - dpl

readings:
  sizes:
    about: What the paper says of Figures 7 and 8 may be read over all their sizes, or at the largest.
    choices:
      pooled: {}
      largest:
        { claims: { low-*: { atLargest: n }, high-*: { atLargest: n }, dpl-wins-low: { atLargest: n } } }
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
      params:
        - { n: 50, m: [75, 100, 150, 200, 250] }
        - { n: { from: 20, to: 100, step: 20 }, ratio: 2 }
        - { n: { from: 20, to: 50, step: 5 }, ratio: 5 }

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

statements:
  $id:
    source: section 7.2
    says: $says
    claims: $claims
    for:
      - {
          id: harder-with-clauses,
          says: "With 50 variables, effort grows exponentially with m",
          claims: grows-with-m,
        }
      - {
          id: close-growth,
          says: "NC*, AC and AC* grow at very close rates, and their gaps widen slowly",
          claims: gap-*,
        }
      - {
          id: order-of-three,
          says: "Of those three NC* is the worst, and AC* is slightly better than AC",
          claims: fifty-*,
        }
      - {
          id: dpl-falls-behind,
          says: "DPL grows much faster with m. It is the best at small m/n, and not competitive at large",
          claims: [dpl-grows-faster, dpl-*-clauses],
        }
      - { id: close-at-two, says: "At m/n 2, NC*, AC and AC* take very close times", claims: low-close-* }
      - {
          id: ac-best-at-two,
          says: "At m/n 2, AC is slightly faster than NC* and AC*",
          claims: low-ac-ahead-*,
        }
      - {
          id: dpl-wins-at-two,
          says: "At m/n 2, DPL is clearly the fastest, and its lead grows with n",
          claims: [dpl-wins-low, low-dpl-beats-*, dpl-lead-grows],
        }
      - {
          id: like-nodes-at-two,
          says: "At m/n 2, AC, AC* and DPL visit very similar numbers of nodes",
          claims: low-*-like-*,
        }
      - {
          id: dpl-loses-at-five,
          says: "At m/n 5, NC*, AC and AC* clearly beat DPL, and AC*'s lead grows with n",
          claims: [high-dpl-*, ac-star-gain-grows],
        }
      - { id: ac-star-best-at-five, says: "At m/n 5, AC* is faster than NC* and AC", claims: high-ac-star-* }
  $id-speed-up:
    source: sections 7.2 and 8
    says: $says
    claims: $claims
    untestable: The size of a ratio of times belongs to the programs and machine used, and to sizes that the text does not give.
    for:
      - { id: dpl, says: "At m/n 2, DPL's lead reaches 40 times", claims: dpl-40-times }
      - {
          id: ac-star,
          says: "At m/n 5, AC* can be over 300 times faster than DPL",
          claims: ac-star-300-times,
        }
      - {
          id: small,
          says: "At m/n 5, AC* is 2.5 times faster than NC*, and 1.5 times faster than AC",
          claims: ac-star-over-*,
        }
  state-of-the-art:
    says: Maintaining AC or AC* gives a general solver that competes with the state of the art
    source: abstract and section 8
    untestable: It is about the programs of 2004. Its parts are the statements on PFC-RDAC and DPL.

# A few ratios of means are too few for a slope, so a trend uses each instance's own ratio.
claims:
  grows-with-m:
    {
      says: Each clause multiplies AC*'s nodes,
      solver: ac-star-2001,
      metric: nodes,
      where: m is not null,
      trend: m,
      ratio: { above: 1 },
    }
  gap-$solver:
    for: { solver: [nc, ac2001] }
    says: Each clause widens the gap in nodes between $solver and AC*, by under 1%
    <<: { compare: [$solver, ac-star-2001], metric: nodes, where: m is not null, trend: m }
    ratio: { above: 1, below: 1.01 }
  fifty-nc-worst: &fifty
    says: With 50 variables NC* is slower than AC
    figure: figure-6-time
    compare: [nc, ac2001]
    metric: cpu_seconds
    means: arithmetic
    where: m is not null
    ratio: { above: 1 }
  fifty-ac-star-ahead:
    {
      <<: *fifty,
      says: With 50 variables AC* is slightly faster than AC,
      compare: [ac2001, ac-star-2001],
      ratio: &slightly { above: 1, below: 1.5 },
    }
  dpl-grows-faster:
    {
      <<: *fifty,
      says: DPL's time grows faster with m than AC*'s,
      compare: [dpl, ac-star-2001],
      trend: m,
      means: geometric,
    }
  dpl-few-clauses:
    {
      <<: *fifty,
      says: Up to 100 clauses DPL is faster than AC*,
      compare: [ac-star-2001, dpl],
      where: m <= 100,
    }
  dpl-many-clauses:
    {
      <<: *fifty,
      says: From 200 clauses DPL is over 3 times slower than AC*,
      compare: [dpl, ac-star-2001],
      where: m >= 200,
      ratio: { above: 3 },
    }
  dpl-wins-low:
    &low {
      <<: *fifty,
      says: At m/n 2 DPL is faster than AC*,
      compare: [ac-star-2001, dpl],
      figure: figure-7-time,
      where: ratio = 2,
    }
  dpl-lead-grows: { <<: *low, says: At m/n 2 DPL's lead grows with n, trend: n, means: geometric }
  dpl-40-times:
    { <<: *low, says: At m/n 2 DPL's lead reaches about 40 times, atLargest: n, ratio: { about: 40 } }
  low-dpl-beats-rest:
    { <<: *low, says: At m/n 2 DPL is faster than NC* and AC, compare: [{ best: [nc, ac2001] }, dpl] }
  low-close-nc:
    {
      <<: *low,
      says: At m/n 2 NC* and AC* take a like time,
      compare: [nc, ac-star-2001],
      ratio: { about: 1 },
    }
  low-close-ac:
    {
      <<: *low,
      says: At m/n 2 AC and AC* take a like time,
      compare: [ac2001, ac-star-2001],
      ratio: { about: 1 },
    }
  low-ac-ahead-of-nc:
    { <<: *low, says: At m/n 2 AC is slightly faster than NC*, compare: [nc, ac2001], ratio: *slightly }
  low-ac-ahead-of-ac-star:
    {
      <<: *low,
      says: At m/n 2 AC is slightly faster than AC*,
      compare: [ac-star-2001, ac2001],
      ratio: *slightly,
    }
  low-dpl-like-ac-star:
    &nodes {
      <<: *low,
      says: At m/n 2 AC* and DPL visit like numbers of nodes,
      figure: figure-7-nodes,
      metric: nodes,
      ratio: { about: 1 },
    }
  low-ac-like-ac-star:
    { <<: *nodes, says: At m/n 2 AC and AC* visit like numbers of nodes, compare: [ac2001, ac-star-2001] }
  high-dpl-last:
    &high {
      <<: *fifty,
      says: At m/n 5 DPL is slower than all the others,
      compare: [dpl, { worst: [nc, ac2001, ac-star-2001] }],
      figure: figure-8-time,
      where: ratio = 5,
    }
  high-ac-star-beats-nc: { <<: *high, says: At m/n 5 AC* is faster than NC*, compare: [nc, ac-star-2001] }
  high-ac-star-beats-ac: { <<: *high, says: At m/n 5 AC* is faster than AC, compare: [ac2001, ac-star-2001] }
  ac-star-gain-grows:
    {
      <<: *high,
      says: At m/n 5 AC*'s lead over DPL grows with n,
      compare: [dpl, ac-star-2001],
      trend: n,
      means: geometric,
    }
  ac-star-300-times:
    &size {
      <<: *high,
      says: At m/n 5 AC* gets over 300 times faster than DPL,
      compare: [dpl, ac-star-2001],
      atLargest: n,
      ratio: { above: 300 },
    }
  ac-star-over-nc:
    {
      <<: *size,
      says: At m/n 5 AC* is about 2.5 times faster than NC*,
      compare: [nc, ac-star-2001],
      ratio: { about: 2.5, within: 1.25 },
    }
  ac-star-over-ac:
    {
      <<: *size,
      says: At m/n 5 AC* is about 1.5 times faster than AC,
      compare: [ac2001, ac-star-2001],
      ratio: { about: 1.5, within: 1.25 },
    }
