# yaml-language-server: $schema=../schema.json
title: Quasigroups with holes
source: Gantan 2011, section 6.3
about: >
  Latin squares of order 5 with holes. The search ends at the first solution of cost 0. The thesis runs
  the natural form, with a variable for every cell, and only proposes the preprocessed one. It gives
  no first upper bound, so the natural form also runs from bound 1, where no rule may be broken.
departs: The instances are the thesis's. A run stops after 4 × 10^9 checks or five million nodes, and bnb after a million.
seed: 2011
instances:
  generator: qwh
  params:
    - { order: 5, holes: { from: 5, to: 20 }, form: [natural, preprocessed] }
    - { order: 5, holes: { from: 5, to: 20 }, hard: true }
  replicates: 50
solvers: [edac, vac, xac, xac-tp, xac-tp-exact, { use: bnb, valueOrder: random, limits: { nodes: 1e6 } }]
limits: { checks: 4e9, nodes: 5e6, seconds: 120 }

profiles:
  smoke: { instances: { params: { holes: [5, 6] }, replicates: 3 }, limits: { checks: 1e6 } }
  paper:
    departs: None, except that a run stops after five hours.
    solvers: { bnb: { limits: null } }
    limits: { checks: null, nodes: null, seconds: 5 h }

figures:
  figure-6-2:
    title: "Figure 6.2: constraint checks on quasigroups with holes"
    caption: From upper bound 1 and with many holes, xac-tp looks cheap only because it gives up without a solution. The table of misses counts such runs.
    plot: &by-form
      x: holes
      y: checks
      panel: if(hard, 'natural, from upper bound 1', form)
      xTitle: Holes
      log: true
  figure-6-3:
    title: "Figure 6.3: nodes on quasigroups with holes"
    caption: From upper bound 1 and with many holes, xac-tp looks cheap only because it gives up without a solution. The table of misses counts such runs. Zero nodes are drawn at 1.
    plot: { <<: *by-form, y: nodes }

tables: { misses: { use: misses } }

claims:
  xac-$case.amount-$case.metric-than-$rival.id:
    for:
      rival: &rivals [{ id: edac, name: EDAC }, { id: vac, name: VAC }]
      case:
        - { amount: more, metric: checks, holes: < 8, when: with few holes (below 8), figure: 2, is: above }
        - { amount: more, metric: nodes, holes: < 16, when: below 16 holes, figure: 3, is: above }
        - { amount: fewer, metric: nodes, holes: ">= 16", when: from 16 holes, figure: 3, is: below }
    says: xAC needs $case.amount $case.metric than $rival.name $case.when
    figure: figure-6-$case.figure
    compare: [xac, $rival.id]
    metric: $case.metric
    where: form = 'natural' and not hard and holes $case.holes
    ratio: { $case.is: 1 }
  xac-grows-slower-than-$rival.id:
    for: { rival: *rivals }
    says: xAC's checks grow more slowly with the holes than $rival.name's
    figure: figure-6-2
    compare: [xac, $rival.id]
    where: form = 'natural' and not hard
    trend: holes
    ratio: { below: 1 }
  bnb-fewest-checks$suffix:
    for: &forms
      - { suffix: "", subject: Plain, where: form = 'natural' and not hard }
      - { suffix: -preprocessed, subject: "In the preprocessed form, plain", where: form = 'preprocessed' }
      - { suffix: -hard, subject: "From upper bound 1, plain", where: hard }
    says: $subject branch and bound needs the fewest checks with few holes (below 8)
    figure: figure-6-2
    compare: [bnb, { best: [xac, edac, vac] }]
    where: $where and holes < 8
    ratio: { below: 1 }
  bnb-most-nodes$suffix:
    for: *forms
    says: $subject branch and bound needs the most nodes
    figure: figure-6-3
    compare: [bnb, { worst: [xac, edac, vac] }]
    metric: nodes
    where: $where
    ratio: { above: 1 }
  vac-most-nodes:
    says: VAC needs more nodes than EDAC and xAC from 11 holes
    figure: figure-6-3
    compare: [vac, { worst: [xac, edac] }]
    metric: nodes
    where: form = 'natural' and not hard and holes >= 11
    ratio: { above: 1 }
