# yaml-language-server: $schema=../schema.json
include:
  - { path: classes.include.yaml, with: { kind: tight, figure: 5, grown: [sparse, complete] } }
  - directions.include.yaml
title: Tight Max-CSPs
about: Sparse, dense and complete graphs at t = ¾d² + ¼t°, where t° is measured for each n on 50 instances.
departs: The ranges of n are ours, and complete graphs have 150 instances a cell, not 50. Dense graphs are denser than
  sparse ones only from n 22, where d 10 takes too long, so they have one cell of 25 instances with d 5. A run stops
  after six million nodes.
instances:
  - { generator: maxcsp, params: { n: [10, 12, 14], d: 10, e: sparse, t: tight }, replicates: 50 }
  - { generator: maxcsp, params: { n: [7, 8, 9], d: 10, e: complete, t: tight }, replicates: 150 }
  - { generator: maxcsp, params: { n: 22, d: 5, e: dense, t: tight }, replicates: 25 }

readings:
  poorly:
    about: That NC* behaves "very poorly" may be said of its time, or of its nodes, by which the paper explains it.
    choices:
      time: {}
      nodes: { claims: { nc-far-worse*: { metric: nodes } } }

profiles:
  smoke: { readings: { poorly: time } }
  paper:
    departs: Only d 10, as plotted. The ranges of n are ours, with dense graphs at n 22 alone. A run stops after 20 million nodes.
    instances:
      - { generator: maxcsp, params: { n: { from: 10, to: 20, step: 2 }, d: 10, e: sparse, t: tight }, replicates: 50 }
      - { generator: maxcsp, params: { n: 22, d: 10, e: dense, t: tight }, replicates: 50 }
      - { generator: maxcsp, params: { n: { from: 7, to: 12 }, d: 10, e: complete, t: tight }, replicates: 50 }

for:
  graph: [{ id: sparse, times: 3 }, { id: dense, times: 2 }, { id: complete, times: 1.8 }]
  ac: [ac2001, ac-star-2001]
  effort: [{ id: faster, in: time, metric: cpu_seconds }, { id: leaner, in: nodes, metric: nodes }]

statements:
  - "*": { source: section 7.1, metric: cpu_seconds, means: arithmetic }
  - nc-very-poor: On tight problems NC* does very poorly
    claim nc-far-worse-$graph.id: nc / ac-star-2001 > 3 where e = '$graph.id'
    related nc-far-worse: nc / ac-star-2001 > 3
  - pfc-wins: On tight problems PFC-RDAC is faster than AC and AC*
    source: sections 7.1 and 8
    claim pfc-beats-$ac-$graph.id: $ac / pfc-mrdac > 1 where e = '$graph.id'
  - pfc-speed-ups: PFC-RDAC is about 3, 2 and 1.8 times faster than AC* on sparse, dense and complete graphs
    untestable: The size of a ratio of times belongs to the authors' programs and machine.
    claim pfc-faster-$graph.id: ac-star-2001 / pfc-mrdac about $graph.times within 1.25 where e = '$graph.id'
  - pfc-close-in-nodes: On tight problems AC and AC* are close to PFC-RDAC in nodes
    claim pfc-close-$ac-$graph.id: nodes of $ac / pfc-mrdac about 1 where e = '$graph.id'
    # The standard profile's dense cell has d 5, and the paper says this of its plots for d 10.
    related: pfc-close-*-dense
  - ac-star-slightly-$effort.id: On tight problems AC* is slightly ahead of AC in $effort.in
    metric: $effort.metric
    claim ac-star-ahead-in-$effort.in-$graph.id: ac2001 / ac-star-2001 > 1 and < 1.5 where e = '$graph.id'
    related ac-star-ahead-in-$effort.in: ac2001 / ac-star-2001 > 1 and < 1.5
