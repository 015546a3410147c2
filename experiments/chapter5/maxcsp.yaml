# yaml-language-server: $schema=../schema.json
include: { path: effort.include.yaml, with: { problems: Max-CSPs, checks: 1, nodes: 2 } }
source: Gantan 2011, section 5.2
departs: The instances are generated here, with the thesis's parameters. A run stops after 4 × 10^8 checks, or 10^8 for the controls.
instances:
  { generator: skewed, params: { n: { from: 10, to: 19 }, d: 5, density: 0.5, tightness: 0.5 }, replicates: 50 }
limits: { checks: 4e8, seconds: 120 }

for:
  xac: [{ id: tp-onoff, name: TP+OnOff }, { id: tp, name: TP }]
  metric: [checks, nodes]
  size:
    - { id: overall, words: over all sizes, only: "" }
    - { id: at-10, words: at n 10, only: where n = 10 }
    - { id: at-19, words: at the largest n, only: at largest n }
  rival: [{ id: edac, name: EDAC }, { id: vac, name: VAC }]

statements:
  xac-fewer-$metric:
    says: On Max-CSPs, xAC needs fewer $metric than EDAC and VAC
    source: sections 5.2, 5.4 and 7.1, and the abstract
    claims: [xac-$metric-overall-*, xac-$metric-at-19-*]
    related: [xac-$metric-at-10-*, xac-$metric-meet-*, tp-*fewer-$metric-*, any-failure-$metric]
  vac-more-$metric:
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
  xac-$metric-$size.id-$rival.id:
    says: xAC needs fewer $metric than $rival.name $size.words
    test: $metric of xac-tp-onoff / $rival.id < 1 $size.only
  xac-$metric-meet-edac:
    says: xAC's $metric fall below EDAC's by n 10
    test: $metric of xac-tp-onoff meets edac at n <= 10
  $xac.id-fewer-$metric-than-$rival.id:
    says: $xac.name needs fewer $metric than $rival.name
    test: $metric of xac-$xac.id / $rival.id < 1
  vac-more-$metric:
    says: VAC needs more $metric than EDAC below n 18
    test: $metric of vac / edac > 1 where n < 18
  any-failure-$metric:
    says: Woken at any failure, TP+OnOff needs fewer $metric than EDAC
    test: $metric of tp-onoff-any-failure / edac < 1
  tp-onoff-fewer-checks-when-right:
    says: Leaving out its misses, TP+OnOff needs fewer checks than EDAC
    test: checks of xac-tp-onoff / edac < 1
    solvedOnly: true
