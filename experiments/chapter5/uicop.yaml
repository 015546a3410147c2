# yaml-language-server: $schema=../schema.json
include: effort.include.yaml
title: Search effort on random UICOPs
source: Gantan 2011, section 5.3
departs: The instances are the thesis's. A run stops after 3 × 10^8 checks, and xac-tp-exact after 10^8.
instances: { generator: uicop, params: { n: { from: 10, to: 19 }, d: 5, density: 0.5 }, replicates: 50 }
limits: { checks: 3e8, seconds: 120 }

figures:
  figure-5-3:
    title: "Figure 5.3: constraint checks on random UICOPs"
    caption: Hollow points level off at their solver's limit. In the standard profile, that is lower for xac-tp-exact.
    plot: { x: n, y: checks, log: true }
  figure-5-4: { title: "Figure 5.4: nodes on random UICOPs", plot: { x: n, y: nodes, log: true } }

claims:
  $xac.id-more-$effort.metric-than-$rival.id-small:
    for:
      xac: &variants [{ id: tp-onoff, name: TP+OnOff }, { id: tp, name: TP }]
      rival: [{ id: edac, name: EDAC }, { id: vac, name: VAC }]
      effort:
        - &checks { metric: checks, crossing: 16, figure: figure-5-3 }
        - &nodes { metric: nodes, crossing: 14, figure: figure-5-4 }
    says: $xac.name needs more $effort.metric than $rival.name below n $effort.crossing
    figure: $effort.figure
    compare: [xac-$xac.id, $rival.id]
    metric: $effort.metric
    where: n < $effort.crossing
    ratio: { above: 1 }
  $xac.id-fewer-$rival.effort.metric-than-$rival.id-large:
    for:
      xac: *variants
      rival:
        - { id: edac, name: EDAC, effort: *checks }
        - { id: vac, name: VAC, effort: *checks }
        - { id: vac, name: VAC, effort: *nodes }
    says: $xac.name needs fewer $rival.effort.metric than $rival.name from n $rival.effort.crossing
    figure: $rival.effort.figure
    compare: [xac-$xac.id, $rival.id]
    metric: $rival.effort.metric
    where: n >= $rival.effort.crossing
    ratio: { below: 1 }
  $solver.id-$effort.metric-grow-slower:
    for:
      solver:
        - { id: tp-onoff, use: xac-tp-onoff, name: TP+OnOff }
        - { id: tp, use: xac-tp, name: TP }
        - { id: vac, use: vac, name: VAC }
      effort: [*checks, *nodes]
    says: $solver.name's $effort.metric grow more slowly than EDAC's past n 15
    figure: $effort.figure
    compare: [$solver.use, edac]
    metric: $effort.metric
    where: n >= 15
    trend: n
    ratio: { below: 1 }
