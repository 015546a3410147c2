# yaml-language-server: $schema=../schema.json
include: protocol.include.yaml
title: Max-CSP across tightness
source: Larrosa and Schiex 2004, section 7.1
about: >
  The class ⟨20, 10, 47, t⟩. The cell with t = loose is at t°, measured on its own 50 instances.
departs: Above t 70 there are 6 instances a cell, not 50, and a run stops after three million nodes.
instances:
  - { generator: maxcsp, params: { n: 20, d: 10, e: 47, t: [40, 50, 55, 60, loose, 70] }, replicates: 50 }
  - { generator: maxcsp, params: { n: 20, d: 10, e: 47, t: [75, 80, 85, 90, 95] }, replicates: 6 }

profiles:
  smoke: { instances: { params: { n: 8, e: 16, t: [50, loose, 95], sample: 3 }, replicates: 3 } }
  paper:
    departs: None, except that a run stops after an hour.
    instances: { replicates: 50 }

figures:
  figure-3-$id:
    for: [{ id: time, y: cpu_seconds, name: CPU time }, { id: nodes, y: nodes, name: nodes }]
    title: "Figure 3: $name on ⟨20, 10, 47, t⟩"
    plot: { x: metrics.t::int, y: $y, log: true, xTitle: "Tightness, t" }

tables:
  critical-tightness:
    title: The lowest tightness at which the whole sample is over-constrained
    caption: It is the largest of 50 thresholds, so another sample moves it by a few units.
    query: select distinct 64 as "published t°", metrics.critical_t::int as "measured t°" from runs where t = 'loose'

claims:
  critical-tightness:
    says: t° is 64 (give or take 3, since it depends on the sample)
    figure: critical-tightness
    query: select distinct metrics.critical_t::int as value from runs where t = 'loose'
    exact: true
    mean: { atLeast: 61, atMost: 67 }
  $solver-alike-when-loose:
    for: [{ solver: nc, name: NC* }, { solver: ac2001, name: AC }, { solver: pfc-mrdac, name: PFC-RDAC }]
    says: Up to t°, $name and AC* take a like time
    figure: figure-3-time
    compare: [$solver, ac-star-2001]
    metric: cpu_seconds
    where: t = 'loose' or metrics.t::int < 64
    ratio: { about: 1 }
  nc-far-worse:
    says: At high tightness (from 85), NC* is far slower than AC* (over 3 times)
    figure: figure-3-time
    compare: [nc, ac-star-2001]
    metric: cpu_seconds
    where: metrics.t::int >= 85
    ratio: { above: 3 }
  pfc-100-times:
    says: At t 95, PFC-RDAC is about 100 times faster than AC*
    figure: figure-3-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: metrics.t::int = 95
    ratio: { about: 100, within: 3 }
  ac-star-ahead-in-$id:
    for:
      - { id: time, metric: cpu_seconds, leads: is slightly faster }
      - { id: nodes, metric: nodes, leads: visits slightly fewer nodes }
    says: Above t°, AC* $leads than AC
    figure: figure-3-$id
    compare: [ac2001, ac-star-2001]
    metric: $metric
    where: metrics.t::int >= 70
    ratio: { above: 1, below: 1.5 }
