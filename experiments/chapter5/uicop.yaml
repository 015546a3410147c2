# yaml-language-server: $schema=../schema.json
include: { path: effort.include.yaml, with: { problems: UICOPs, checks: 3, nodes: 4 } }
source: Gantan 2011, section 5.3
departs: The instances are generated here. Section 5.3 gives no domain size or density, so they are section 5.2's.
  A run stops after 3 × 10^8 checks, or 10^8 for xac-tp-exact. The other control is left out.
  Of the 50 instances a size, raw-kept and at-cap take 25, and after-try 20.
instances: { generator: uicop, params: { n: { from: 10, to: 19 }, d: 5, density: 0.5 }, replicates: 50 }
limits: { checks: 3e8, seconds: 120 }
profiles: { standard: &lean { solvers: { tp-onoff-any-failure: null } }, paper: *lean }

statements:
  "*": { source: section 5.3 }
  more-$metric-when-small:
    for: &sizes [{ metric: checks, n: 16, rivals: EDAC and VAC }, { metric: nodes, n: 14, rivals: VAC }]
    says: On UICOPs, xAC needs more $metric than EDAC and VAC below n $n
    source: sections 5.3, 5.4 and 7.1
    claims: xac-$metric-small-*
    related: tp-*more-$metric-*
  fewer-$metric-when-large:
    for: *sizes
    says: On UICOPs, xAC needs fewer $metric than $rivals from n $n
    source: sections 5.3, 5.4 and 7.1
    claims: [xac-$metric-large-*, xac-$metric-at-19-*]
    related: [xac-$metric-meet-*, tp-*fewer-$metric-*]
  xac-$metric-grow-slower:
    for: [{ metric: checks, n: 15 }, { metric: nodes, n: 14 }]
    says: On UICOPs, xAC's $metric grow more slowly than EDAC's and VAC's past n $n
    source: sections 5.3 and 5.4
    claims: xac-$metric-growth-*
    related: tp-*$metric-grow-slower
  vac-grows-slower:
    says: On the larger UICOPs, VAC's checks and nodes grow more slowly than EDAC's
    claims: vac-*-grow-slower
  checks-follow-nodes:
    says: A search with more nodes makes more checks, so the two figures have one shape
    claims: checks-follow-nodes
  four-hours:
    says: At n 19, most UICOPs take over four hours
    untestable: That is the author's own program and machine.
  intervals-overlap:
    says: On UICOPs, the confidence intervals overlap only from n 14
    untestable: The intervals are of the thesis's own sample, and neither they nor their level are given.
  levelling-is-local:
    says: The curves of xAC and VAC seem to level out near n 17 to 19, where xAC does better for each variable, but will rise again
    untestable: This is a forecast about sizes that the thesis did not run, and work for each variable is not defined.

for:
  xac: [tp-onoff, tp]
  effort: [{ metric: checks, n: 16, past: 15 }, { metric: nodes, n: 14, past: 14 }]
  rival: [edac, vac]
  win:
    - { metric: checks, rival: edac, n: 16 }
    - { metric: checks, rival: vac, n: 16 }
    - { metric: nodes, rival: vac, n: 14 }

claims:
  xac-$effort.metric-small-$rival: $effort.metric of xac-tp-onoff / $rival > 1 where n < $effort.n
  xac-$win.metric-large-$win.rival: $win.metric of xac-tp-onoff / $win.rival < 1 where n >= $win.n
  xac-$win.metric-at-19-$win.rival: $win.metric of xac-tp-onoff / $win.rival < 1 at largest n where n >= $win.n
  xac-$win.metric-meet-$win.rival: $win.metric of xac-tp-onoff meets $win.rival at n about $win.n +- 2
  xac-$effort.metric-growth-$rival: $effort.metric of xac-tp-onoff / $rival < 1 per n where n >= $effort.past
  vac-$effort.metric-grow-slower: $effort.metric of vac / edac < 1 per n where n >= $effort.past
  checks-follow-nodes:
    says: Over each solver's finished runs of one size, the logarithms of checks and nodes are correlated
    query: select solver as cell, corr(ln(checks), ln(nodes)) as value from runs where not stopped group by solver, n having count(*) > 2
    mean: { above: 0 }
  $xac-more-$effort.metric-than-$rival-small: $effort.metric of xac-$xac / $rival > 1 where n < $effort.n
  $xac-fewer-$win.metric-than-$win.rival-large: $win.metric of xac-$xac / $win.rival < 1 where n >= $win.n
  $xac-$effort.metric-grow-slower: $effort.metric of xac-$xac / edac < 1 per n where n >= $effort.past
