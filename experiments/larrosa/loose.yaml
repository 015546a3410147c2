# yaml-language-server: $schema=../schema.json
include: { path: classes.include.yaml, with: { kind: loose, figure: 4, grown: [sparse, dense, complete] } }
title: Loose Max-CSPs
about: Sparse, dense and complete graphs at t = t°, which is measured for each n on 50 instances.
departs: Only d 10, as plotted. The ranges of n are ours. Dense graphs start at n 22, from where they are denser than sparse ones.
instances:
  generator: maxcsp
  params:
    - { n: [14, 18, 22], d: 10, e: sparse, t: loose }
    - { n: [22, 24, 26], d: 10, e: dense, t: loose }
    - { n: [8, 10, 12], d: 10, e: complete, t: loose }
  replicates: 50
columns: { density_rank: "list_position(['sparse', 'dense', 'complete'], e)" }

readings:
  former:
    about: The paper says that "the former", AC, always does slightly better than AC*. Elsewhere it is AC* that searches less.
    choices:
      as-written: {}
      latter: { againstText: true, claims: { ac-ahead-in-nodes-*: { compare: [ac2001, ac-star-2001] } } }

profiles:
  smoke: { readings: { former: as-written } }
  paper:
    departs: Only d 10, as plotted. The ranges of n are ours, and a run stops after 20 million nodes.
    instances:
      params:
        - { n: { from: 14, to: 34, step: 4 }, d: 10, e: sparse, t: loose }
        - { n: { from: 22, to: 30, step: 2 }, d: 10, e: dense, t: loose }
        - { n: { from: 8, to: 18, step: 2 }, d: 10, e: complete, t: loose }

for:
  graph:
    - { id: sparse, time: 1.6, nodes: 2.5 }
    - { id: dense, time: 2, nodes: 2 }
    - { id: complete, time: 2.6, nodes: 1.5 }
  rival: [nc, pfc-mrdac]
  ac: [{ id: ac-star, use: ac-star-2001 }, { id: ac, use: ac2001 }]

statements:
  - "*": { source: section 7.1, means: arithmetic, where: e = '$graph.id' }
  - two-pairs: On loose problems PFC-RDAC and NC* take a like time, and so do AC and AC*
    claim pfc-alike-nc-$graph.id: cpu_seconds of pfc-mrdac / nc about 1
    claim ac-alike-ac-star-$graph.id: cpu_seconds of ac-star-2001 / ac2001 about 1
  - simple-bounds-win: On loose problems NC* and PFC-RDAC are faster than AC and AC*, whose overhead does not pay
    source: sections 7.1 and 8
    claim $rival-beats-$ac.id-$graph.id: cpu_seconds of $ac.use / $rival > 1
  - speed-ups: On loose problems the lead of NC* and PFC-RDAC in time is about 1.6, 2 and 2.6 times on sparse, dense
      and complete graphs
    untestable: The size of a ratio of times belongs to the authors' programs and machine.
    claim $rival-faster-than-$ac.id-$graph.id: cpu_seconds of $ac.use / $rival about $graph.time within 1.25
  - ac-searches-less: On loose problems AC and AC* visit fewer nodes than NC* and PFC-RDAC
    claim $rival-outsearches-$ac.id-$graph.id: nodes of $rival / $ac.use > 1
  - node-ratios: On loose problems the saving of AC and AC* in nodes is about 2.5, 2 and 1.5 times on sparse, dense and
      complete graphs
    claim $rival-more-nodes-than-$ac.id-$graph.id: nodes of $rival / $ac.use about $graph.nodes within 1.25
  - pfc-has-nc-bound: On loose problems PFC-RDAC has the lower bound of NC*
    claim pfc-as-nc-in-nodes-$graph.id: nodes of nc / pfc-mrdac about 1 within 1.25
  - ac-ahead-in-time: On loose problems AC is always slightly faster than AC*
    claim ac-ahead-in-time-$graph.id: cpu_seconds of ac-star-2001 / ac2001 > 1 and < 1.5
  - ac-ahead-in-nodes: On loose problems AC always visits slightly fewer nodes than AC*
    claim ac-ahead-in-nodes-$graph.id: nodes of ac-star-2001 / ac2001 > 1 and < 1.5
  # Three ratios of means are too few for a slope, so these two use each instance's own ratio.
  - "*": { source: section 7.1 }
  - lead-grows-with-density: On loose problems the lead of NC* and PFC-RDAC in time grows with density
    claim $rival-time-by-density: cpu_seconds of ac-star-2001 / $rival > 1 per density_rank
  - saving-falls-with-density: On loose problems the saving of AC and AC* in nodes falls with density
    claim $rival-nodes-by-density: nodes of $rival / ac-star-2001 < 1 per density_rank
