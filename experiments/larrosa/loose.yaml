# yaml-language-server: $schema=../schema.json
include: { path: classes.include.yaml, with: { kind: loose, figure: 4 } }
title: Loose Max-CSPs
about: >
  Sparse, dense and complete graphs at t = t°, where t° is measured for each n on 50 instances.
  A claim of "about" some ratio holds within a factor of 1.25. Each ratio is a geometric mean over all n.
instances:
  generator: maxcsp
  params:
    - { n: [14, 18, 22, 26, 30], d: 10, e: sparse, t: loose }
    - { n: [14, 17, 20, 23, 26], d: 10, e: dense, t: loose }
    - { n: [8, 10, 12, 14, 16], d: 10, e: complete, t: loose }
  replicates: 50
limits: { nodes: 1e7 }

profiles:
  paper:
    instances:
      params:
        - { n: { from: 15, to: 40, step: 5 }, d: [5, 10, 15], e: sparse, t: loose }
        - { n: { from: 15, to: 35, step: 5 }, d: [5, 10, 15], e: dense, t: loose }
        - { n: { from: 10, to: 22, step: 3 }, d: [5, 10, 15], e: complete, t: loose }

claims:
  $rival.id-faster-than-$ac.id-$graph.id:
    for: &pairs
      graph:
        - { id: sparse, time: 1.6, nodes: 2.5 }
        - { id: dense, time: 2, nodes: 2 }
        - { id: complete, time: 2.6, nodes: 1.5 }
      rival: [{ id: nc, name: NC* }, { id: pfc-mrdac, name: PFC-RDAC }]
      ac: [{ id: ac-star, use: ac-star-2001, name: AC* }, { id: ac, use: ac2001, name: AC }]
    says: On $graph.id graphs $rival.name is about $graph.time times faster than $ac.name
    figure: figure-4-time
    compare: [$ac.use, $rival.id]
    metric: cpu_seconds
    where: e = '$graph.id'
    ratio: { about: $graph.time, within: 1.25 }
  $rival.id-more-nodes-than-$ac.id-$graph.id:
    for: *pairs
    says: On $graph.id graphs $rival.name visits about $graph.nodes times the nodes of $ac.name
    figure: figure-4-nodes
    compare: [$rival.id, $ac.use]
    metric: nodes
    where: e = '$graph.id'
    ratio: { about: $graph.nodes, within: 1.25 }
