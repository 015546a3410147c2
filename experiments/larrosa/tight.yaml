# yaml-language-server: $schema=../schema.json
include: { path: classes.include.yaml, with: { kind: tight, figure: 5 } }
title: Tight Max-CSPs
about: >
  Sparse, dense and complete graphs at t = ¾d² + ¼t°, where t° is measured for each n on 50 instances.
  A claim of "about" some ratio holds within a factor of 1.25. Each ratio is a geometric mean over all n.
instances:
  generator: maxcsp
  params:
    - { n: [10, 12, 14, 16], d: 10, e: sparse, t: tight }
    - { n: [12, 14, 16, 18], d: 10, e: dense, t: tight }
    - { n: [7, 8, 9, 10], d: 10, e: complete, t: tight }
  replicates: 50

profiles:
  paper:
    instances:
      params:
        - { n: { from: 10, to: 25, step: 3 }, d: [5, 10, 15], e: sparse, t: tight }
        - { n: { from: 12, to: 24, step: 3 }, d: [5, 10, 15], e: dense, t: tight }
        - { n: { from: 7, to: 13 }, d: [5, 10, 15], e: complete, t: tight }

claims:
  nc-far-worse:
    says: NC* is far slower than AC* (over 3 times)
    figure: figure-5-time
    compare: [nc, ac-star-2001]
    metric: cpu_seconds
    ratio: { above: 3 }
  pfc-faster-$graph:
    for: [{ graph: sparse, times: 3 }, { graph: dense, times: 2 }, { graph: complete, times: 1.8 }]
    says: On $graph graphs PFC-RDAC is about $times times faster than AC*
    figure: figure-5-time
    compare: [ac-star-2001, pfc-mrdac]
    metric: cpu_seconds
    where: e = '$graph'
    ratio: { about: $times, within: 1.25 }
  ac-star-ahead-in-$id:
    for:
      - { id: time, metric: cpu_seconds, leads: is slightly faster }
      - { id: nodes, metric: nodes, leads: visits slightly fewer nodes }
    says: AC* $leads than AC
    figure: figure-5-$id
    compare: [ac2001, ac-star-2001]
    metric: $metric
    ratio: { above: 1, below: 1.5 }
