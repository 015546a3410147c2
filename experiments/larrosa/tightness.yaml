# yaml-language-server: $schema=../schema.json
include: [pfc.include.yaml, directions.include.yaml]
title: Max-CSP across tightness
source: Larrosa and Schiex 2004, section 7.1
about: The class ⟨20, 10, 47, t⟩. The cell with t = loose is at t°, measured on its own 50 instances.
departs: A cell has 150 instances up to t°, 15 from t 70 and 10 at t 95, where the paper has 50. A run stops after 20 million nodes.
instances:
  - { generator: maxcsp, params: { n: 20, d: 10, e: 47, t: [40, 50, 60, loose] }, replicates: 150 }
  - { generator: maxcsp, params: { n: 20, d: 10, e: 47, t: [70, 80, 85, 90] }, replicates: 15 }
  - { generator: maxcsp, params: { n: 20, d: 10, e: 47, t: 95 }, replicates: 10 }
limits: { nodes: 2e7, seconds: 10 min }
columns: { forbidden_pairs: metrics.t::int }

profiles:
  smoke: { instances: { params: { n: 8, e: 16, t: [50, loose, 95], sample: 3 }, replicates: 3 } }
  paper: { departs: A run stops after 20 million nodes., instances: { replicates: 50 } }

for:
  effort:
    [{ id: time, y: cpu_seconds, name: CPU time, less: faster }, { id: nodes, y: nodes, name: nodes, less: leaner }]
  ac: [ac2001, ac-star-2001]
  other: [nc, ac2001, pfc-mrdac]

figures:
  figure-3-$effort.id:
    title: "Figure 3: $effort.name on ⟨20, 10, 47, t⟩"
    plot: { x: forbidden_pairs, y: $effort.y, log: true, xTitle: "Tightness, t" }
tables:
  critical-tightness:
    title: The lowest tightness at which the whole sample is over-constrained
    query: select distinct 64 as "published t°", forbidden_pairs as "measured t°" from runs where t = 'loose'

statements:
  - "*": { source: section 7.1 }
  - easy-then-hard: At low tightness the optimum is 0, and instances get harder as they become over-constrained
    claim satisfiable-when-low: cost of ac-star-2001 <= 0 on each where forbidden_pairs <= 50
    claim harder-with-t: nodes of ac-star-2001 grows > 1 per forbidden_pairs
  - critical-64: On ⟨20, 10, 47, t⟩, t° is 64
    claim critical-tightness:
      says: t° is 64, give or take 3, since it is the largest threshold of a sample
      figure: critical-tightness
      query: select distinct forbidden_pairs as value from runs where t = 'loose'
      test: mean >= 61 and <= 67 on each
  - "*": { source: section 7.1, metric: cpu_seconds, means: arithmetic }
  - alike-when-loose: At low tightness all four algorithms perform alike
    claim $other-alike-when-loose: $other / ac-star-2001 about 1 where t = 'loose' or forbidden_pairs < 64
  - order-when-tight: At high tightness NC* does extremely poorly, PFC-RDAC very well, and AC and AC* lie between
    claim nc-far-worse: nc / ac-star-2001 > 3 where forbidden_pairs >= 85
    claim $ac-between-nc: nc / $ac > 1 where forbidden_pairs >= 85
    claim $ac-between-pfc: $ac / pfc-mrdac > 1 where forbidden_pairs >= 85
  - good-up-to-85: AC and AC* do well against PFC-RDAC up to about t 85
    claim $ac-comparable: $ac / pfc-mrdac < 3 where forbidden_pairs between 70 and 85
  - outrun-beyond-85: Beyond t 85 AC and AC* cannot compete with PFC-RDAC
    claim $ac-outrun: $ac / pfc-mrdac > 3 where forbidden_pairs >= 90
  - hundredfold: Near t 95, PFC-RDAC is two orders of magnitude faster than AC and AC*
    untestable: It compares two of the authors' programs, and rests on a heuristic for directions that the paper does not give.
    claim pfc-100-times: ac-star-2001 / pfc-mrdac about 100 within 3 where forbidden_pairs = 95
  - ac-star-slightly-$effort.less: Across tightness AC* seems slightly ahead of AC in $effort.id
    claim ac-star-ahead-in-$effort.id: $effort.y of ac2001 / ac-star-2001 > 1 and < 1.5 where forbidden_pairs >= 70
