# yaml-language-server: $schema=../schema.json
include: [pfc.include.yaml, directions.include.yaml]
title: Max-CSP across tightness
source: Larrosa and Schiex 2004, section 7.1
about: The class ⟨20, 10, 47, t⟩. The cell with t = loose is at t°, measured on its own 50 instances.
departs: From t 70 there are 15 instances a cell, not 50, and a run stops after 20 million nodes.
instances:
  - { generator: maxcsp, params: { n: 20, d: 10, e: 47, t: [40, 50, 60, loose] }, replicates: 50 }
  - { generator: maxcsp, params: { n: 20, d: 10, e: 47, t: [70, 80, 85, 90, 95] }, replicates: 15 }
limits: { nodes: 2e7, seconds: 10 min }
columns: { forbidden: metrics.t::int }

profiles:
  smoke: { instances: { params: { n: 8, e: 16, t: [50, loose, 95], sample: 3 }, replicates: 3 } }
  paper: { departs: A run stops after 20 million nodes., instances: { replicates: 50 } }

for:
  effort: [{ id: time, metric: cpu_seconds, name: CPU time }, { id: nodes, metric: nodes, name: nodes }]
  ac: [ac2001, ac-star-2001]

figures:
  figure-3-$effort.id:
    title: "Figure 3: $effort.name on ⟨20, 10, 47, t⟩"
    plot: { x: forbidden, y: $effort.metric, log: true, xTitle: "Tightness, t" }
tables:
  critical-tightness:
    title: The lowest tightness at which the whole sample is over-constrained
    query: select distinct 64 as "published t°", forbidden as "measured t°" from runs where t = 'loose'

statements:
  easy-then-hard:
    says: At low tightness the optimum is 0, and instances get harder as they become over-constrained
    source: section 7.1
    claims: [satisfiable-when-low, harder-with-t]
  critical-64: { says: "On ⟨20, 10, 47, t⟩, t° is 64", source: section 7.1, claims: critical-tightness }
  alike-when-loose:
    says: At low tightness all four algorithms perform alike
    source: section 7.1
    claims: "*-alike-when-loose"
  order-when-tight:
    says: At high tightness NC* does extremely poorly, PFC-RDAC very well, and AC and AC* lie between
    source: section 7.1
    claims: [nc-far-worse, "*-between-*"]
  good-up-to-85:
    says: AC and AC* do well against PFC-RDAC up to about t 85
    source: section 7.1
    claims: "*-comparable"
  outrun-beyond-85:
    { says: Beyond t 85 AC and AC* cannot compete with PFC-RDAC, source: section 7.1, claims: "*-outrun" }
  hundredfold:
    says: Near t 95, PFC-RDAC is two orders of magnitude faster than AC and AC*
    source: section 7.1
    untestable: It compares two of the authors' programs, and rests on a heuristic for directions that the paper does not give.
    claims: pfc-100-times
  ac-star-slightly-$id:
    for: [{ id: faster, in: time }, { id: leaner, in: nodes }]
    says: Across tightness AC* seems slightly ahead of AC in $in
    source: section 7.1
    claims: ac-star-ahead-in-$in

claims:
  - critical-tightness:
      says: t° is 64, give or take 3, since it is the largest threshold of a sample
      figure: critical-tightness
      query: select distinct forbidden as value from runs where t = 'loose'
      exact: true
      mean: { atLeast: 61, atMost: 67 }
    satisfiable-when-low:
      { says: Up to t 50 the optimum is 0, test: cost of ac-star-2001 <= 0 on each where forbidden <= 50 }
    harder-with-t:
      { says: AC*'s nodes grow with t, solver: ac-star-2001, metric: nodes, trend: forbidden, ratio: { above: 1 } }
  - "*": { metric: cpu_seconds, means: arithmetic }
    $solver-alike-when-loose:
      for: [{ solver: nc, name: NC* }, { solver: ac2001, name: AC }, { solver: pfc-mrdac, name: PFC-RDAC }]
      says: Up to t°, $name and AC* take a like time
      test: $solver / ac-star-2001 about 1 where t = 'loose' or forbidden < 64
    nc-far-worse:
      says: From t 85 NC* is over 3 times slower than AC*
      test: nc / ac-star-2001 > 3 where forbidden >= 85
    $ac-between-nc: { says: From t 85 $ac is faster than NC*, test: nc / $ac > 1 where forbidden >= 85 }
    $ac-between-pfc: { says: From t 85 $ac is slower than PFC-RDAC, test: $ac / pfc-mrdac > 1 where forbidden >= 85 }
    $ac-comparable:
      says: With t between 70 and 85, $ac is under 3 times slower than PFC-RDAC
      test: $ac / pfc-mrdac < 3 where forbidden between 70 and 85
    $ac-outrun:
      says: From t 90 $ac is over 3 times slower than PFC-RDAC
      test: $ac / pfc-mrdac > 3 where forbidden >= 90
    pfc-100-times:
      says: At t 95, PFC-RDAC is about 100 times faster than AC*
      test: ac-star-2001 / pfc-mrdac about 100 within 3 where forbidden = 95
    ac-star-ahead-in-$effort.id:
      says: Above t°, AC* is slightly ahead of AC in $effort.id
      test: $effort.metric of ac2001 / ac-star-2001 > 1 and < 1.5 where forbidden >= 70
