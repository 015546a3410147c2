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

statements:
  "*": { source: section 7.1 }
  two-pairs:
    says: On loose problems PFC-RDAC and NC* take a like time, and so do AC and AC*
    claims: "*-alike-*"
  simple-bounds-win:
    says: On loose problems NC* and PFC-RDAC are faster than AC and AC*, whose overhead does not pay
    source: sections 7.1 and 8
    claims: "*-beats-*"
  lead-grows-with-density:
    says: On loose problems the lead of NC* and PFC-RDAC in time grows with density
    claims: "*-time-by-density"
  speed-ups:
    says: On loose problems the lead of NC* and PFC-RDAC in time is about 1.6, 2 and 2.6 times on sparse, dense and complete graphs
    untestable: The size of a ratio of times belongs to the authors' programs and machine.
    claims: "*-faster-than-*"
  ac-searches-less:
    says: On loose problems AC and AC* visit fewer nodes than NC* and PFC-RDAC
    claims: "*-outsearches-*"
  saving-falls-with-density:
    says: On loose problems the saving of AC and AC* in nodes falls with density
    claims: "*-nodes-by-density"
  node-ratios:
    says: On loose problems the saving of AC and AC* in nodes is about 2.5, 2 and 1.5 times on sparse, dense and complete graphs
    claims: "*-more-nodes-than-*"
  pfc-has-nc-bound: { says: On loose problems PFC-RDAC has the lower bound of NC*, claims: pfc-as-nc-* }
  ac-ahead-in-time: { says: On loose problems AC is always slightly faster than AC*, claims: ac-ahead-in-time-* }
  ac-ahead-in-nodes:
    says: On loose problems AC always visits slightly fewer nodes than AC*
    claims: ac-ahead-in-nodes-*

for:
  graph:
    - { id: sparse, time: 1.6, nodes: 2.5 }
    - { id: dense, time: 2, nodes: 2 }
    - { id: complete, time: 2.6, nodes: 1.5 }
  rival: [{ id: nc, name: NC* }, { id: pfc-mrdac, name: PFC-RDAC }]
  ac: [{ id: ac-star, use: ac-star-2001, name: AC* }, { id: ac, use: ac2001, name: AC }]

claims:
  - "*": { means: arithmetic, where: e = '$graph.id' }
    $rival.id-faster-than-$ac.id-$graph.id:
      says: On $graph.id graphs $rival.name is about $graph.time times faster than $ac.name
      test: cpu_seconds of $ac.use / $rival.id about $graph.time within 1.25
    $rival.id-more-nodes-than-$ac.id-$graph.id:
      says: On $graph.id graphs $rival.name visits about $graph.nodes times the nodes of $ac.name
      test: nodes of $rival.id / $ac.use about $graph.nodes within 1.25
    $rival.id-beats-$ac.id-$graph.id:
      says: On $graph.id graphs $rival.name is faster than $ac.name
      test: cpu_seconds of $ac.use / $rival.id > 1
    $rival.id-outsearches-$ac.id-$graph.id:
      says: On $graph.id graphs $rival.name visits more nodes than $ac.name
      test: nodes of $rival.id / $ac.use > 1
  # Three ratios of means are too few for a slope, so these two use each instance's own ratio.
  - $rival.id-time-by-density:
      says: The lead of $rival.name over AC* grows with density
      test: cpu_seconds of ac-star-2001 / $rival.id > 1 per density_rank
    $rival.id-nodes-by-density:
      says: The nodes of $rival.name over AC*'s fall with density
      test: nodes of $rival.id / ac-star-2001 < 1 per density_rank
  - "*": { says: On $graph.id graphs $says, means: arithmetic, where: e = '$graph.id' }
    $id-$graph.id:
      for:
        - { id: pfc-alike-nc, says: PFC-RDAC and NC* take a like time, ratio: pfc-mrdac / nc about 1 }
        - { id: ac-alike-ac-star, says: AC and AC* take a like time, ratio: ac-star-2001 / ac2001 about 1 }
        - { id: ac-ahead-in-time, says: AC is slightly faster than AC*, ratio: ac-star-2001 / ac2001 > 1 and < 1.5 }
      test: cpu_seconds of $ratio
    $id-in-nodes-$graph.id:
      for:
        - { id: ac-ahead, says: AC visits slightly fewer nodes than AC*, ratio: ac-star-2001 / ac2001 > 1 and < 1.5 }
        - { id: pfc-as-nc, says: PFC-RDAC visits about the nodes of NC*, ratio: nc / pfc-mrdac about 1 within 1.25 }
      test: nodes of $ratio
