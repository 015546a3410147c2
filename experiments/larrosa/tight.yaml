# yaml-language-server: $schema=../schema.json
include:
  - { path: classes.include.yaml, with: { kind: tight, figure: 5, grown: [sparse, complete] } }
  - directions.include.yaml
title: Tight Max-CSPs
about: Sparse, dense and complete graphs at t = ¾d² + ¼t°, where t° is measured for each n on 50 instances.
departs: >
  The ranges of n are ours, and complete graphs have 150 instances a cell, not 50. Dense graphs are denser than sparse ones only
  from n 22, where d 10 takes too long, so they have one cell of 25 instances with d 5. A run stops after six million nodes.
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
      generator: maxcsp
      params:
        - { n: { from: 10, to: 20, step: 2 }, d: 10, e: sparse, t: tight }
        - { n: 22, d: 10, e: dense, t: tight }
        - { n: { from: 7, to: 12 }, d: 10, e: complete, t: tight }
      replicates: 50

statements:
  "*": { source: section 7.1 }
  nc-very-poor:
    says: On tight problems NC* does very poorly
    claims: nc-far-worse-*
    related: nc-far-worse
  pfc-wins:
    says: On tight problems PFC-RDAC is faster than AC and AC*
    source: sections 7.1 and 8
    claims: pfc-beats-*
  pfc-speed-ups:
    says: PFC-RDAC is about 3, 2 and 1.8 times faster than AC* on sparse, dense and complete graphs
    untestable: The size of a ratio of times belongs to the authors' programs and machine.
    claims: pfc-faster-*
  pfc-close-in-nodes:
    says: On tight problems AC and AC* are close to PFC-RDAC in nodes
    # The standard profile's dense cell has d 5, and the paper says this of its plots for d 10.
    claims: [pfc-close-*-sparse, pfc-close-*-complete]
    related: pfc-close-*-dense
  ac-star-slightly-$id:
    for: [{ id: faster, in: time }, { id: leaner, in: nodes }]
    says: On tight problems AC* is slightly ahead of AC in $in
    claims: ac-star-ahead-in-$in-*
    related: ac-star-ahead-in-$in

for:
  graph: [{ id: sparse, times: 3 }, { id: dense, times: 2 }, { id: complete, times: 1.8 }]
  ac: [ac2001, ac-star-2001]

claims:
  - "*": { means: arithmetic }
    nc-far-worse: cpu_seconds of nc / ac-star-2001 > 3
    ac-star-ahead-in-time: cpu_seconds of ac2001 / ac-star-2001 > 1 and < 1.5
    ac-star-ahead-in-nodes: nodes of ac2001 / ac-star-2001 > 1 and < 1.5
  - "*": { means: arithmetic, where: e = '$graph.id' }
    nc-far-worse-$graph.id: cpu_seconds of nc / ac-star-2001 > 3
    ac-star-ahead-in-time-$graph.id: cpu_seconds of ac2001 / ac-star-2001 > 1 and < 1.5
    ac-star-ahead-in-nodes-$graph.id: nodes of ac2001 / ac-star-2001 > 1 and < 1.5
    pfc-beats-$ac-$graph.id: cpu_seconds of $ac / pfc-mrdac > 1
    pfc-close-$ac-$graph.id: nodes of $ac / pfc-mrdac about 1
    pfc-faster-$graph.id: cpu_seconds of ac-star-2001 / pfc-mrdac about $graph.times within 1.25
