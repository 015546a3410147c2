# yaml-language-server: $schema=../schema.json
include: { path: effort.include.yaml, with: { problems: Max-CSPs, checks: 1, nodes: 2 } }
source: Gantan 2011, section 5.2
departs: The instances are generated here, with the thesis's parameters. A run stops after 4 × 10^8 checks, or 10^8 for
  the controls. Of the 50 instances a size, raw-kept takes 25, after-try 20 and at-cap 5.
instances:
  { generator: skewed, params: { n: { from: 10, to: 19 }, d: 5, density: 0.5, tightness: 0.5 }, replicates: 50 }
limits: { checks: 4e8, seconds: 120 }
profiles: { standard: { readings: { messages: { choices: { at-cap: { instances: { replicates: 5 } } } } } } }

for: { xac: [tp-onoff, tp], metric: [checks, nodes], rival: [edac, vac] }
statements:
  - "*": { source: section 5.2 }
  - xac-fewer-$metric: On Max-CSPs, xAC needs fewer $metric than EDAC and VAC
    source: sections 5.2, 5.4 and 7.1, and the abstract
    claim xac-$metric-overall-$rival: $metric of xac-tp-onoff / $rival < 1
    claim xac-$metric-at-19-$rival: $metric of xac-tp-onoff / $rival < 1 at largest n
    related xac-$metric-at-10-$rival: $metric of xac-tp-onoff / $rival < 1 where n = 10
    related xac-$metric-meet-edac: $metric of xac-tp-onoff meets edac at n <= 10
    related any-failure-$metric: $metric of tp-onoff-any-failure / edac < 1
    related: tp-*fewer-$metric-*
  - vac-more-$metric: On Max-CSPs, VAC needs more $metric than EDAC below n 18
    claim vac-more-$metric: $metric of vac / edac > 1 where n < 18
  - intervals-overlap: The confidence intervals of EDAC and VAC overlap only at n 18 and 19
    untestable: The intervals are of the thesis's own sample, and neither they nor their level are given.
  - why-vac-trails: VAC trails xAC because its data structures are costly and few constraints are submodular
    untestable: The first cause lies in the author's program, and the thesis measures neither.
claims:
  $xac-fewer-$metric-than-$rival: $metric of xac-$xac / $rival < 1
  tp-onoff-fewer-checks-when-right: { test: checks of xac-tp-onoff / edac < 1, solvedOnly: true }
