# yaml-language-server: $schema=../schema.json
include: effort.include.yaml
title: Search effort on random Max-CSPs
source: Gantan 2011, section 5.2
departs: The instances are generated here, with the thesis's parameters. A run stops after 4 × 10^8 checks, or 10^8 for the controls.
instances:
  generator: skewed
  params: { n: { from: 10, to: 19 }, d: 5, density: 0.5, tightness: 0.5 }
  replicates: 50
limits: { checks: 4e8, seconds: 120 }

figures:
  figure-5-1:
    title: "Figure 5.1: checks on random Max-CSPs"
    caption: Hollow points level off at the limit on checks, which is lower for the controls.
    plot: { x: n, y: checks, log: true }
  figure-5-2: { title: "Figure 5.2: nodes on random Max-CSPs", plot: { x: n, y: nodes, log: true } }

statements:
  xac-fewer-$metric:
    for: { metric: [checks, nodes] }
    says: On Max-CSPs, xAC needs fewer $metric than EDAC and VAC
    source: sections 5.2, 5.4 and 7.1, and the abstract
    claims: [xac-$metric-overall-*, xac-$metric-at-19-*]
    related: [xac-$metric-at-10-*, xac-$metric-meet-*, tp-*fewer-$metric-*, any-failure-$metric]
  vac-more-$metric:
    for: { metric: [checks, nodes] }
    says: On Max-CSPs, VAC needs more $metric than EDAC below n 18
    source: section 5.2
    claims: vac-more-$metric
  intervals-overlap:
    says: The confidence intervals of EDAC and VAC overlap only at n 18 and 19
    source: section 5.2
    untestable: The intervals are of the thesis's own sample, and neither they nor their level are given.
  why-vac-trails:
    says: VAC trails xAC because its data structures are costly and few constraints are submodular
    source: section 5.2
    untestable: The first cause lies in the author's program, and the thesis measures neither.

claims:
  xac-$effort.metric-$test.id-$rival.id:
    for:
      effort: &efforts [{ metric: checks, figure: figure-5-1 }, { metric: nodes, figure: figure-5-2 }]
      test:
        - { id: overall, words: over all sizes, where: null, largest: null }
        - { id: at-10, words: at n 10, where: n = 10, largest: null }
        - { id: at-19, words: at the largest n, where: null, largest: n }
      rival: &rivals [{ id: edac, name: EDAC }, { id: vac, name: VAC }]
    says: xAC needs fewer $effort.metric than $rival.name $test.words
    <<: &fewer { metric: $effort.metric, figure: $effort.figure, ratio: { below: 1 } }
    compare: [xac-tp-onoff, $rival.id]
    where: $test.where
    atLargest: $test.largest
  xac-$metric-meet-edac:
    for: { metric: [checks, nodes] }
    says: xAC's $metric fall below EDAC's by n 10
    compare: [xac-tp-onoff, edac]
    metric: $metric
    crossing: n
    at: { atMost: 10 }
  $xac.id-fewer-$effort.metric-than-$rival.id:
    for: { xac: [{ id: tp-onoff, name: TP+OnOff }, { id: tp, name: TP }], effort: *efforts, rival: *rivals }
    says: $xac.name needs fewer $effort.metric than $rival.name
    <<: *fewer
    compare: [xac-$xac.id, $rival.id]
  vac-more-$effort.metric:
    for: { effort: *efforts }
    says: VAC needs more $effort.metric than EDAC below n 18
    <<: *fewer
    compare: [vac, edac]
    where: n < 18
    ratio: { above: 1 }
  any-failure-$metric:
    for: { metric: [checks, nodes] }
    says: Woken at any failure, TP+OnOff needs fewer $metric than EDAC
    compare: [tp-onoff-any-failure, edac]
    metric: $metric
    ratio: { below: 1 }
  tp-onoff-fewer-checks-when-right:
    says: Leaving out its misses, TP+OnOff needs fewer checks than EDAC
    compare: [xac-tp-onoff, edac]
    solvedOnly: true
    ratio: { below: 1 }
