# yaml-language-server: $schema=../schema.json
include: [../gantan.include.yaml, ../printed-edac.include.yaml]
title: Quasigroups with holes
source: Gantan 2011, section 6.3
about: Latin squares of order 5 with holes. The search ends at the first solution of cost 0. The thesis runs the natural
  form, with a variable for every cell, and only proposes the preprocessed one.
departs: The instances are generated here. bnb stops after 10^6 nodes, raw messages after 3 × 10^9 checks, and kept ones after 5 × 10^8.
instances:
  generator: qwh
  params:
    - { order: 5, holes: { from: 5, to: 20 }, form: [natural, preprocessed] }
    - { order: 5, holes: { from: 5, to: 20 }, hard: true }
  replicates: 50
solvers:
  - use: [edac, vac, xac, xac-tp, xac-tp-onoff, xac-tp-exact]
  - { use: bnb, valueOrder: random, limits: { checks: 4e9, nodes: 1e6 } }
limits: { checks: 2e10, nodes: 5e6, seconds: 120 }
columns: { as_in_thesis: form = 'natural' and not hard, preprocessed: form = 'preprocessed', is_xac: solver = 'xac' }

readings:
  variant:
    about: Section 6.3.3 says only "xAC", and section 6.4 says that the chapter ran TP and TP+OnOff.
    choices:
      plain: {}
      tp:
        columns: { is_xac: solver = 'xac-tp' }
        claims:
          xac-*-edac: { compare: [xac-tp, edac] }
          xac-*-vac: { compare: [xac-tp, vac] }
          bnb-fewest-*: { compare: [bnb, { best: [xac-tp, edac, vac] }] }
          bnb-most-*: { compare: [bnb, { worst: [xac-tp, edac, vac] }] }
          vac-most-nodes: { compare: [vac, { worst: [xac-tp, edac] }] }
          xac-solves-most: { solver: xac-tp }
      tp-onoff:
        columns: { is_xac: solver = 'xac-tp-onoff' }
        claims:
          xac-*-edac: { compare: [xac-tp-onoff, edac] }
          xac-*-vac: { compare: [xac-tp-onoff, vac] }
          bnb-fewest-*: { compare: [bnb, { best: [xac-tp-onoff, edac, vac] }] }
          bnb-most-*: { compare: [bnb, { worst: [xac-tp-onoff, edac, vac] }] }
          vac-most-nodes: { compare: [vac, { worst: [xac-tp-onoff, edac] }] }
          xac-solves-most: { solver: xac-tp-onoff }
  messages:
    about: Section 3.3 does not say whether messages are normalised. Procedure 15 suggests that a node keeps its parent's.
    choices:
      normalised: {}
      raw:
        solvers: { xac: &raw { messages: raw, limits: { checks: 3e9 } }, xac-tp: *raw, xac-tp-onoff: *raw }
      raw-kept:
        solvers:
          xac: &kept { messages: raw, persist: true, limits: { checks: 5e8 } }
          xac-tp: *kept
          xac-tp-onoff: *kept
  first-bound:
    about: The thesis gives no first upper bound. It speaks of solutions of cost 1, which suggests none. But it also
      says that only xAC tries wrong values in filled cells, which random values avoid only from bound 1.
    choices:
      none: {}
      one: { columns: { as_in_thesis: hard } }
  mean:
    about: The figures show an "average" of 50 instances on a logarithmic axis.
    choices:
      arithmetic: { claims: { "*": { means: arithmetic } } }
      geometric: {}

profiles:
  smoke:
    instances: { params: { holes: [5, 6] }, replicates: 3 }
    solvers: { bnb: { limits: null } }
    limits: { checks: 1e6 }
    readings: { variant: plain, messages: normalised, first-bound: none, mean: arithmetic }
  paper:
    departs: The instances are generated here. bnb stops after 10^8 nodes, raw messages after 3 × 10^9 checks, and kept ones after 5 × 10^8.
    solvers: { bnb: { limits: { nodes: 1e8 } } }

figures:
  figure-6-$number:
    for: [{ number: 2, metric: checks }, { number: 3, metric: nodes }]
    title: "Figure 6.$number: $metric on quasigroups with holes"
    plot: { x: holes, y: $metric, panel: "if(hard, 'natural, from upper bound 1', form)", xTitle: Holes, log: true }
tables: { misses: {} }

for: { rival: [edac, vac], metric: [checks, nodes], kind: [preprocessed, hard] }
statements:
  - "*": { source: sections 6.3.3 and 6.4 }
  - xac-dear-with-few-holes: With few holes, xAC needs more checks than EDAC and VAC
    claim xac-more-checks-than-$rival: checks of xac / $rival > 1 where as_in_thesis and holes < 8
  - xac-grows-slower: As holes are added, xAC's checks grow more slowly than those of EDAC and VAC
    claim xac-grows-slower-than-$rival: checks of xac / $rival < 1 per holes where as_in_thesis
  - "*": { source: section 6.3.3 }
  - xac-more-nodes-below-16: Below 16 holes, xAC searches more nodes than EDAC and VAC
    claim xac-more-nodes-than-$rival: nodes of xac / $rival > 1 where as_in_thesis and holes < 16
  - xac-fewer-nodes-from-16: From 16 holes, xAC searches fewer nodes than EDAC and VAC
    source: section 6.3.3, and the abstract
    claim xac-fewer-nodes-than-$rival: nodes of xac / $rival < 1 where as_in_thesis and holes >= 16
  - vac-searches-most: From 11 holes, VAC searches more nodes than EDAC and xAC
    claim vac-most-nodes: nodes of vac / worst(xac, edac) > 1 where as_in_thesis and holes >= 11
  - bnb-cheap-with-few-holes: With few holes, plain branch and bound needs the fewest checks
    claim bnb-fewest-checks: checks of bnb / best(xac, edac, vac) < 1 where as_in_thesis and holes < 8
    related bnb-fewest-checks-$kind: checks of bnb / best(xac, edac, vac) < 1 where $kind and holes < 8
  - bnb-searches-most: Plain branch and bound searches the most nodes
    claim bnb-most-nodes: nodes of bnb / worst(xac, edac, vac) > 1 where as_in_thesis
    related bnb-most-nodes-$kind: nodes of bnb / worst(xac, edac, vac) > 1 where $kind
  - propagation-does-not-pay: With more holes, EDAC and VAC save few of the nodes of plain branch and bound
    claim $rival-nodes-against-bnb: nodes of $rival / bnb > 0.333 where as_in_thesis and holes >= 8
  - propagation-adds-checks: With more holes, EDAC and VAC need more checks than plain branch and bound
    claim $rival-checks-against-bnb: checks of $rival / bnb > 1 where as_in_thesis and holes >= 8
  - checks-are-in-propagation: Plain branch and bound is cheap because most checks are made in propagation
    untestable: The thesis offers this as a cause, and counts only each solver's total. The totals have their own verdict.
  - preprocessing-would-help: The preprocessed form should lower xAC's checks and nodes when holes are few
    claim preprocessed-fewer-$metric:
      says: Below 8 holes, xAC needs fewer $metric in the preprocessed form
      solvers: [xac, xac-tp, xac-tp-onoff]
      query:
        select a.instance, holes as cell, if(b.stopped, 0, a.$metric / b.$metric) as low, if(a.stopped, 'inf'::double, a.$metric / b.$metric) as high
        from runs a join runs b using (solver, holes, replicate) where a.is_xac and a.preprocessed and b.as_in_thesis and holes < 8
      ratio: { below: 1 }
  - xac-solves-quasigroups: xAC is able to solve quasigroup problems
    source: section 7.1
    claim xac-solves-most: { says: xAC solves most instances, test: solved of xac > 0.5 where as_in_thesis }
  - why-they-differ: xAC loses by changing the costs of filled cells, and VAC because hard instances have one solution
      and many of cost 1
    untestable: The thesis offers these as possible causes. It measures neither, and does not say which instances are hard.
