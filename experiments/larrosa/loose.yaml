# yaml-language-server: $schema=../schema.json
title: Loose Max-CSPs
source: Larrosa and Schiex 2004, section 7.1
about: >
  Sparse, dense and complete graphs at t = t°, where t° is measured for each n on 50 instances.
  A claim of "about" some ratio holds within a factor of 1.25. Each ratio is a geometric mean over all n.
departs: Only d 10, which is what the paper plots. Its ranges of n are lost with its figures, so these are ours.
seed: 2004
instances:
  generator: maxcsp
  params:
    - { n: [14, 18, 22, 26, 30], d: 10, e: sparse, t: loose }
    - { n: [14, 17, 20, 23, 26], d: 10, e: dense, t: loose }
    - { n: [8, 10, 12, 14, 16], d: 10, e: complete, t: loose }
  replicates: 50
solvers: [nc, ac2001, ac-star-2001, pfc-mrdac]
solverOptions: { branching: each-value, variableOrder: domain-over-degree }
timing: { minSeconds: 0.02 }
limits: { nodes: 1e7, seconds: 120 }

profiles:
  smoke:
    instances: { params: { n: [6, 7], d: 4, sample: 3 }, replicates: 3 }
    timing: { minSeconds: 0.001 }
  paper:
    departs: All nine classes. The paper's ranges of n are lost with its figures, and a run stops after an hour.
    instances:
      params:
        - { n: { from: 15, to: 40, step: 5 }, d: [5, 10, 15], e: sparse, t: loose }
        - { n: { from: 15, to: 35, step: 5 }, d: [5, 10, 15], e: dense, t: loose }
        - { n: { from: 10, to: 22, step: 3 }, d: [5, 10, 15], e: complete, t: loose }
    limits: { nodes: null, seconds: 3600 }

figures:
  figure-4-time:
    title: "Figure 4: CPU time on loose problems"
    plot: { x: n, y: cpu_seconds, log: true, panel: "e || ', d ' || d" }
  figure-4-nodes:
    title: "Figure 4: nodes on loose problems"
    plot: { x: n, y: nodes, log: true, panel: "e || ', d ' || d" }

tables:
  tightness:
    title: The measured t°, and the tightness used
    query: select distinct e as graph, d, n, metrics.critical_t::int as "t°", metrics.t::int as t from runs order by all

claims:
  nc-faster-than-ac-star-sparse:
    says: On sparse graphs NC* is about 1.6 times faster than AC*
    figure: figure-4-time
    compare: [ac-star-2001, nc]
    metric: cpu_seconds
    where: e = 'sparse'
    ratio: { about: 1.6, within: 1.25 }
  nc-more-nodes-than-ac-star-sparse:
    says: On sparse graphs NC* visits about 2.5 times the nodes of AC*
    figure: figure-4-nodes
    compare: [nc, ac-star-2001]
    metric: nodes
    where: e = 'sparse'
    ratio: { about: 2.5, within: 1.25 }
  nc-faster-than-ac-sparse:
    says: On sparse graphs NC* is about 1.6 times faster than AC
    figure: figure-4-time
    compare: [ac2001, nc]
    metric: cpu_seconds
    where: e = 'sparse'
    ratio: { about: 1.6, within: 1.25 }
  nc-more-nodes-than-ac-sparse:
    says: On sparse graphs NC* visits about 2.5 times the nodes of AC
    figure: figure-4-nodes
    compare: [nc, ac2001]
    metric: nodes
    where: e = 'sparse'
    ratio: { about: 2.5, within: 1.25 }
  pfc-mrdac-faster-than-ac-star-sparse:
    says: On sparse graphs PFC-RDAC is about 1.6 times faster than AC*
    figure: figure-4-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'sparse'
    ratio: { about: 1.6, within: 1.25 }
  pfc-mrdac-more-nodes-than-ac-star-sparse:
    says: On sparse graphs PFC-RDAC visits about 2.5 times the nodes of AC*
    figure: figure-4-nodes
    compare: [pfc-mrdac, ac-star-2001]
    metric: nodes
    where: e = 'sparse'
    ratio: { about: 2.5, within: 1.25 }
  pfc-mrdac-faster-than-ac-sparse:
    says: On sparse graphs PFC-RDAC is about 1.6 times faster than AC
    figure: figure-4-time
    compare: [ac2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'sparse'
    ratio: { about: 1.6, within: 1.25 }
  pfc-mrdac-more-nodes-than-ac-sparse:
    says: On sparse graphs PFC-RDAC visits about 2.5 times the nodes of AC
    figure: figure-4-nodes
    compare: [pfc-mrdac, ac2001]
    metric: nodes
    where: e = 'sparse'
    ratio: { about: 2.5, within: 1.25 }
  nc-faster-than-ac-star-dense:
    says: On dense graphs NC* is about 2 times faster than AC*
    figure: figure-4-time
    compare: [ac-star-2001, nc]
    metric: cpu_seconds
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  nc-more-nodes-than-ac-star-dense:
    says: On dense graphs NC* visits about 2 times the nodes of AC*
    figure: figure-4-nodes
    compare: [nc, ac-star-2001]
    metric: nodes
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  nc-faster-than-ac-dense:
    says: On dense graphs NC* is about 2 times faster than AC
    figure: figure-4-time
    compare: [ac2001, nc]
    metric: cpu_seconds
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  nc-more-nodes-than-ac-dense:
    says: On dense graphs NC* visits about 2 times the nodes of AC
    figure: figure-4-nodes
    compare: [nc, ac2001]
    metric: nodes
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  pfc-mrdac-faster-than-ac-star-dense:
    says: On dense graphs PFC-RDAC is about 2 times faster than AC*
    figure: figure-4-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  pfc-mrdac-more-nodes-than-ac-star-dense:
    says: On dense graphs PFC-RDAC visits about 2 times the nodes of AC*
    figure: figure-4-nodes
    compare: [pfc-mrdac, ac-star-2001]
    metric: nodes
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  pfc-mrdac-faster-than-ac-dense:
    says: On dense graphs PFC-RDAC is about 2 times faster than AC
    figure: figure-4-time
    compare: [ac2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  pfc-mrdac-more-nodes-than-ac-dense:
    says: On dense graphs PFC-RDAC visits about 2 times the nodes of AC
    figure: figure-4-nodes
    compare: [pfc-mrdac, ac2001]
    metric: nodes
    where: e = 'dense'
    ratio: { about: 2, within: 1.25 }
  nc-faster-than-ac-star-complete:
    says: On complete graphs NC* is about 2.6 times faster than AC*
    figure: figure-4-time
    compare: [ac-star-2001, nc]
    metric: cpu_seconds
    where: e = 'complete'
    ratio: { about: 2.6, within: 1.25 }
  nc-more-nodes-than-ac-star-complete:
    says: On complete graphs NC* visits about 1.5 times the nodes of AC*
    figure: figure-4-nodes
    compare: [nc, ac-star-2001]
    metric: nodes
    where: e = 'complete'
    ratio: { about: 1.5, within: 1.25 }
  nc-faster-than-ac-complete:
    says: On complete graphs NC* is about 2.6 times faster than AC
    figure: figure-4-time
    compare: [ac2001, nc]
    metric: cpu_seconds
    where: e = 'complete'
    ratio: { about: 2.6, within: 1.25 }
  nc-more-nodes-than-ac-complete:
    says: On complete graphs NC* visits about 1.5 times the nodes of AC
    figure: figure-4-nodes
    compare: [nc, ac2001]
    metric: nodes
    where: e = 'complete'
    ratio: { about: 1.5, within: 1.25 }
  pfc-mrdac-faster-than-ac-star-complete:
    says: On complete graphs PFC-RDAC is about 2.6 times faster than AC*
    figure: figure-4-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'complete'
    ratio: { about: 2.6, within: 1.25 }
  pfc-mrdac-more-nodes-than-ac-star-complete:
    says: On complete graphs PFC-RDAC visits about 1.5 times the nodes of AC*
    figure: figure-4-nodes
    compare: [pfc-mrdac, ac-star-2001]
    metric: nodes
    where: e = 'complete'
    ratio: { about: 1.5, within: 1.25 }
  pfc-mrdac-faster-than-ac-complete:
    says: On complete graphs PFC-RDAC is about 2.6 times faster than AC
    figure: figure-4-time
    compare: [ac2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = 'complete'
    ratio: { about: 2.6, within: 1.25 }
  pfc-mrdac-more-nodes-than-ac-complete:
    says: On complete graphs PFC-RDAC visits about 1.5 times the nodes of AC
    figure: figure-4-nodes
    compare: [pfc-mrdac, ac2001]
    metric: nodes
    where: e = 'complete'
    ratio: { about: 1.5, within: 1.25 }
