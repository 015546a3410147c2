# yaml-language-server: $schema=../schema.json
include: { path: effort.include.yaml, with: { problems: UICOPs, checks: 3, nodes: 4 } }
source: Gantan 2011, section 5.3
departs: The instances are generated here. Section 5.3 gives no domain size or density, so they are section 5.2's.
  A run stops after 3 × 10^8 checks, or 10^8 for xac-tp-exact. The other control is left out.
  Of the 50 instances a size, raw-kept and at-cap take 25, and after-try 20.
instances: { generator: uicop, params: { n: { from: 10, to: 19 }, d: 5, density: 0.5 }, replicates: 50 }
limits: { checks: 3e8, seconds: 120 }
profiles: { standard: &lean { solvers: { tp-onoff-any-failure: null } }, paper: *lean }

for:
  xac: [tp-onoff, tp]
  effort: [{ metric: checks, n: 16, past: 15 }, { metric: nodes, n: 14, past: 14 }]
  rival: [edac, vac]

statements:
  - "*": { source: "sections 5.3, 5.4 and 7.1" }
  - more-$effort.metric-when-small: On UICOPs, xAC needs more $effort.metric than EDAC and VAC below n $effort.n
    where: n < $effort.n
    claim xac-$effort.metric-small-$rival: $effort.metric of xac-tp-onoff / $rival > 1
    related $xac-more-$effort.metric-than-$rival-small: $effort.metric of xac-$xac / $rival > 1
  - fewer-checks-when-large: On UICOPs, xAC needs fewer checks than EDAC and VAC from n 16
    claim xac-checks-large-$rival: checks of xac-tp-onoff / $rival < 1 where n >= 16
    claim xac-checks-at-19-$rival: checks of xac-tp-onoff / $rival < 1 at largest n where n >= 16
    related xac-checks-meet-$rival: checks of xac-tp-onoff meets $rival at n about 16 +- 2
    related $xac-fewer-checks-than-$rival-large: checks of xac-$xac / $rival < 1 where n >= 16
  - fewer-nodes-when-large: On UICOPs, xAC needs fewer nodes than VAC from n 14
    claim xac-nodes-large-vac: nodes of xac-tp-onoff / vac < 1 where n >= 14
    claim xac-nodes-at-19-vac: nodes of xac-tp-onoff / vac < 1 at largest n where n >= 14
    related xac-nodes-meet-vac: nodes of xac-tp-onoff meets vac at n about 14 +- 2
    related $xac-fewer-nodes-than-vac-large: nodes of xac-$xac / vac < 1 where n >= 14
  - "*": { source: section 5.3 }
  - xac-$effort.metric-grow-slower: On UICOPs, xAC's $effort.metric grow more slowly than EDAC's and VAC's past n $effort.past
    source: sections 5.3 and 5.4
    claim xac-$effort.metric-growth-$rival: $effort.metric of xac-tp-onoff / $rival < 1 per n where n >= $effort.past
    related $xac-$effort.metric-grow-slower: $effort.metric of xac-$xac / edac < 1 per n where n >= $effort.past
  - vac-grows-slower: On the larger UICOPs, VAC's checks and nodes grow more slowly than EDAC's
    claim vac-$effort.metric-grow-slower: $effort.metric of vac / edac < 1 per n where n >= $effort.past
  - checks-follow-nodes: A search with more nodes makes more checks, so the two figures have one shape
    claim checks-follow-nodes:
      says: Over each solver's finished runs of one size, the logarithms of checks and nodes are correlated
      query: select solver as cell, corr(ln(checks), ln(nodes)) as value from runs where not stopped group by solver, n having count(*) > 2
      mean: { above: 0 }
  - four-hours: At n 19, most UICOPs take over four hours
    untestable: That is the author's own program and machine.
  - intervals-overlap: On UICOPs, the confidence intervals overlap only from n 14
    untestable: The intervals are of the thesis's own sample, and neither they nor their level are given.
  - levelling-is-local: The curves of xAC and VAC seem to level out near n 17 to 19, where xAC does better for each
      variable, but will rise again
    untestable: This is a forecast about sizes that the thesis did not run, and work for each variable is not defined.
