# yaml-language-server: $schema=../schema.json
title: Search effort on random UICOPs
source: Gantan 2011, section 5.3
about: >
  Each solver searches with MSAC, in index order. Tree pruning (TP) as published is not sound, so its
  runs are audited against EDAC's optimum, and the sound xac-tp-exact runs beside it. An effort claim
  counts a run that missed the optimum as it finished, which favours xAC, unless it says otherwise.
departs: The instances are the thesis's. A run stops after 3 × 10^8 checks, and xac-tp-exact after 10^8.
seed: 2011
instances:
  generator: uicop
  params: { n: { from: 10, to: 19 }, d: 5, density: 0.5 }
  replicates: 50
solvers: [edac, vac, xac-tp, xac-tp-onoff, { use: xac-tp-exact, limits: { checks: 1e8 } }]
limits: { checks: 3e8, seconds: 120 }

profiles:
  smoke:
    instances: { params: { n: [6, 7] }, replicates: 3 }
  paper:
    departs: None, except that a run stops after five hours.
    solvers: [edac, vac, xac-tp, xac-tp-onoff, xac-tp-exact]
    limits: { checks: null, seconds: 18000 }

figures:
  figure-5-3:
    title: "Figure 5.3: constraint checks on random UICOPs"
    caption: Hollow points level off at their solver's limit. In the standard profile, that is lower for xac-tp-exact.
    plot: { x: n, y: checks, log: true }
  figure-5-4:
    title: "Figure 5.4: nodes on random UICOPs"
    plot: { x: n, y: nodes, log: true }

tables:
  misses: { use: misses }

claims:
  tp-onoff-more-checks-than-edac-small:
    says: TP+OnOff needs more checks than EDAC below n 16
    figure: figure-5-3
    compare: [xac-tp-onoff, edac]
    metric: checks
    where: n < 16
    ratio: { above: 1 }
  tp-onoff-fewer-checks-than-edac-large:
    says: TP+OnOff needs fewer checks than EDAC from n 16
    figure: figure-5-3
    compare: [xac-tp-onoff, edac]
    metric: checks
    where: n >= 16
    ratio: { below: 1 }
  tp-onoff-more-nodes-than-edac-small:
    says: TP+OnOff needs more nodes than EDAC below n 14
    figure: figure-5-4
    compare: [xac-tp-onoff, edac]
    metric: nodes
    where: n < 14
    ratio: { above: 1 }
  tp-onoff-more-checks-than-vac-small:
    says: TP+OnOff needs more checks than VAC below n 16
    figure: figure-5-3
    compare: [xac-tp-onoff, vac]
    metric: checks
    where: n < 16
    ratio: { above: 1 }
  tp-onoff-fewer-checks-than-vac-large:
    says: TP+OnOff needs fewer checks than VAC from n 16
    figure: figure-5-3
    compare: [xac-tp-onoff, vac]
    metric: checks
    where: n >= 16
    ratio: { below: 1 }
  tp-onoff-more-nodes-than-vac-small:
    says: TP+OnOff needs more nodes than VAC below n 14
    figure: figure-5-4
    compare: [xac-tp-onoff, vac]
    metric: nodes
    where: n < 14
    ratio: { above: 1 }
  tp-onoff-fewer-nodes-than-vac-large:
    says: TP+OnOff needs fewer nodes than VAC from n 14
    figure: figure-5-4
    compare: [xac-tp-onoff, vac]
    metric: nodes
    where: n >= 14
    ratio: { below: 1 }
  tp-more-checks-than-edac-small:
    says: TP needs more checks than EDAC below n 16
    figure: figure-5-3
    compare: [xac-tp, edac]
    metric: checks
    where: n < 16
    ratio: { above: 1 }
  tp-fewer-checks-than-edac-large:
    says: TP needs fewer checks than EDAC from n 16
    figure: figure-5-3
    compare: [xac-tp, edac]
    metric: checks
    where: n >= 16
    ratio: { below: 1 }
  tp-more-nodes-than-edac-small:
    says: TP needs more nodes than EDAC below n 14
    figure: figure-5-4
    compare: [xac-tp, edac]
    metric: nodes
    where: n < 14
    ratio: { above: 1 }
  tp-more-checks-than-vac-small:
    says: TP needs more checks than VAC below n 16
    figure: figure-5-3
    compare: [xac-tp, vac]
    metric: checks
    where: n < 16
    ratio: { above: 1 }
  tp-fewer-checks-than-vac-large:
    says: TP needs fewer checks than VAC from n 16
    figure: figure-5-3
    compare: [xac-tp, vac]
    metric: checks
    where: n >= 16
    ratio: { below: 1 }
  tp-more-nodes-than-vac-small:
    says: TP needs more nodes than VAC below n 14
    figure: figure-5-4
    compare: [xac-tp, vac]
    metric: nodes
    where: n < 14
    ratio: { above: 1 }
  tp-fewer-nodes-than-vac-large:
    says: TP needs fewer nodes than VAC from n 14
    figure: figure-5-4
    compare: [xac-tp, vac]
    metric: nodes
    where: n >= 14
    ratio: { below: 1 }
  tp-onoff-checks-grow-slower:
    says: TP+OnOff's checks grow more slowly than EDAC's past n 15
    figure: figure-5-3
    compare: [xac-tp-onoff, edac]
    metric: checks
    where: n >= 15
    trend: n
    ratio: { below: 1 }
  tp-onoff-nodes-grow-slower:
    says: TP+OnOff's nodes grow more slowly than EDAC's past n 15
    figure: figure-5-4
    compare: [xac-tp-onoff, edac]
    metric: nodes
    where: n >= 15
    trend: n
    ratio: { below: 1 }
  tp-checks-grow-slower:
    says: TP's checks grow more slowly than EDAC's past n 15
    figure: figure-5-3
    compare: [xac-tp, edac]
    metric: checks
    where: n >= 15
    trend: n
    ratio: { below: 1 }
  tp-nodes-grow-slower:
    says: TP's nodes grow more slowly than EDAC's past n 15
    figure: figure-5-4
    compare: [xac-tp, edac]
    metric: nodes
    where: n >= 15
    trend: n
    ratio: { below: 1 }
  vac-checks-grow-slower:
    says: VAC's checks grow more slowly than EDAC's past n 15
    figure: figure-5-3
    compare: [vac, edac]
    metric: checks
    where: n >= 15
    trend: n
    ratio: { below: 1 }
  vac-nodes-grow-slower:
    says: VAC's nodes grow more slowly than EDAC's past n 15
    figure: figure-5-4
    compare: [vac, edac]
    metric: nodes
    where: n >= 15
    trend: n
    ratio: { below: 1 }
