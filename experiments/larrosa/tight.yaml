# yaml-language-server: $schema=../schema.json
title: Tight Max-CSPs
source: Larrosa and Schiex 2004, section 7.1
about: >
  Sparse, dense and complete graphs at t = ¾d² + ¼t°, where t° is measured for each n on 50 instances.
  A claim of "about" some ratio holds within a factor of 1.25. Each ratio is a geometric mean over all n.
departs: Only d 10, which is what the paper plots. Its ranges of n are lost with its figures, so these are ours.
seed: 2004
instances:
  generator: maxcsp
  params:
    - { n: [10, 12, 14, 16], d: 10, e: sparse, t: tight }
    - { n: [12, 14, 16, 18], d: 10, e: dense, t: tight }
    - { n: [7, 8, 9, 10], d: 10, e: complete, t: tight }
  replicates: 50
solvers: [nc, ac2001, ac-star-2001, pfc-mrdac]
solverOptions: { branching: each-value, variableOrder: domain-over-degree }
timing: { minSeconds: 0.02 }
limits: { nodes: 3e6, seconds: 120 }

profiles:
  smoke:
    instances: { params: { n: [6, 7], d: 4, sample: 3 }, replicates: 3 }
    timing: { minSeconds: 0.001 }
  paper:
    departs: All nine classes. The paper's ranges of n are lost with its figures, and a run stops after an hour.
    instances:
      params:
        - { n: { from: 10, to: 25, step: 3 }, d: [5, 10, 15], e: sparse, t: tight }
        - { n: { from: 12, to: 24, step: 3 }, d: [5, 10, 15], e: dense, t: tight }
        - { n: { from: 7, to: 13 }, d: [5, 10, 15], e: complete, t: tight }
    limits: { nodes: null, seconds: 3600 }

figures:
  figure-5-time:
    title: "Figure 5: CPU time on tight problems"
    plot: { x: n, y: cpu_seconds, log: true, panel: "e || ', d ' || d" }
  figure-5-nodes:
    title: "Figure 5: nodes on tight problems"
    plot: { x: n, y: nodes, log: true, panel: "e || ', d ' || d" }

tables:
  tightness:
    title: The measured t°, and the tightness used
    query: select distinct e as graph, d, n, metrics.critical_t::int as "t°", metrics.t::int as t from runs order by all

claims:
  nc-far-worse:
    says: NC* is far slower than AC* (over 3 times)
    figure: figure-5-time
    compare: [nc, ac-star-2001]
    metric: cpu_seconds
    ratio: { above: 3 }
  pfc-faster-sparse:
    says: On sparse graphs PFC-RDAC is about 3 times faster than AC*
    figure: figure-5-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'sparse'
    ratio: { about: 3, within: 1.25 }
  pfc-faster-dense:
    says: On dense graphs PFC-RDAC is about 2 times faster than AC*
    figure: figure-5-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  pfc-faster-complete:
    says: On complete graphs PFC-RDAC is about 1.8 times faster than AC*
    figure: figure-5-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'complete'
    ratio: { about: 1.8, within: 1.25 }
  ac-star-ahead-in-time:
    says: AC* is slightly faster than AC
    figure: figure-5-time
    compare: [ac2001, ac-star-2001]
    metric: cpu_seconds
    ratio: { above: 1, below: 1.5 }
  ac-star-ahead-in-nodes:
    says: AC* visits slightly fewer nodes than AC
    figure: figure-5-nodes
    compare: [ac2001, ac-star-2001]
    metric: nodes
    ratio: { above: 1, below: 1.5 }
