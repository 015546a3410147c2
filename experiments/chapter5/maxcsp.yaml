# yaml-language-server: $schema=../schema.json
include: effort.include.yaml
title: Search effort on random Max-CSPs
source: Gantan 2011, section 5.2
departs: The instances are the thesis's. A run stops after 4 × 10^8 checks, and xac-tp-exact after 10^8.
instances:
  generator: skewed
  params: { n: { from: 10, to: 19 }, d: 5, density: 0.5, tightness: 0.5 }
  replicates: 50
limits: { checks: 4e8, seconds: 120 }

figures:
  figure-5-1:
    title: "Figure 5.1: constraint checks on random Max-CSPs"
    caption: Hollow points level off at their solver's limit. In the standard profile, that is lower for xac-tp-exact.
    plot: { x: n, y: checks, log: true }
  figure-5-2:
    title: "Figure 5.2: nodes on random Max-CSPs"
    caption: OnOff has no tree pruning while it is off, and only a full assignment that is no better turns it on again.
    plot: { x: n, y: nodes, log: true }

claims:
  $xac.id-fewer-$effort.metric-than-$rival.id:
    for:
      xac: [{ id: tp-onoff, name: TP+OnOff }, { id: tp, name: TP }]
      effort: &efforts [{ metric: checks, figure: figure-5-1 }, { metric: nodes, figure: figure-5-2 }]
      rival: [{ id: edac, name: EDAC }, { id: vac, name: VAC }]
    says: $xac.name needs fewer $effort.metric than $rival.name
    figure: $effort.figure
    compare: [xac-$xac.id, $rival.id]
    metric: $effort.metric
    ratio: { below: 1 }
  vac-more-$effort.metric:
    for: { effort: *efforts }
    says: VAC needs more $effort.metric than EDAC below n 18
    figure: $effort.figure
    compare: [vac, edac]
    metric: $effort.metric
    where: n < 18
    ratio: { above: 1 }
  tp-onoff-fewer-checks-when-right:
    says: Leaving out its misses, TP+OnOff needs fewer checks than EDAC
    figure: figure-5-1
    compare: [xac-tp-onoff, edac]
    metric: checks
    solvedOnly: true
    ratio: { below: 1 }
