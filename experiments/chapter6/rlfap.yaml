# yaml-language-server: $schema=../schema.json
title: Radio link frequency assignment
source: Gantan 2011, section 6.2
about: The 17 instances of Table 6.7, with duplex links merged. They were made by the Centre d'Electronique de
  l'Armement for the CALMA project, by Delft University of Technology and by ONERA/CERT, whom we thank. CELAR7-SUB1 and
  SUB2 are reconstructions. An interference constraint costs nothing when the gap exceeds the deviation, which section
  6.2.3 has backwards.
departs: TP and TP+OnOff stop after a million nodes, or 2 × 10^10 checks in the plain search and 6 × 10^9 in the others.
  The thesis allows five hours, and lists up to 2.85 × 10^11 checks.
include:
  path: published.include.yaml
  with:
    sizes: 7
    efforts: [{ number: 8, metric: checks }, { number: 9, metric: nodes }]
    xac: { raw: null, kept: null }
instances:
  - catalogue: [CELAR6-SUB0, CELAR6-SUB1, CELAR6-SUB2, CELAR6-SUB3, CELAR7-SUB0, CELAR7-SUB1, CELAR7-SUB2, CELAR7-SUB3]
  - catalogue: [graph05, graph06, graph07, graph11, graph12, graph13, scen06, scen07, scen09]
solvers:
  - use: [xac-tp, xac-tp-onoff]
  - { use: xac-tp-exact, limits: { checks: 6e9 } }
  - { name: xac-tp-raw, use: xac-tp, messages: raw, limits: { checks: 3e9 } }
  - { name: xac-tp-onoff-raw, use: xac-tp-onoff, messages: raw, limits: { checks: 3e9 } }
limits: { checks: 6e9, nodes: 1e6, seconds: 120 }
# The most checks in Table 6.8 stand for the thesis's five hours.
columns: { in_time: checks < 3e11 }

profiles:
  smoke:
    instances: { catalogue: [CELAR6-SUB0] }
    solvers: { xac-tp-exact: { limits: null } }
    readings: { messages: normalised, search: plain }
    limits: { checks: 1e8 }
  standard: { readings: { search: { choices: { plain: { limits: { checks: 2e10 } } } } } }
  paper:
    departs: The plain search stops after 3 × 10^11 checks, just past the most in Table 6.8, and the others after 6 × 10^10.
    limits: { checks: 6e10, nodes: 1e7, seconds: 1 h }
    readings: { search: { choices: { plain: { limits: { checks: 3e11, nodes: 1e8 } } } } }

figures: { gaps: {} }

statements:
  - "*": { source: section 6.2.4, figure: table-6-9 }
  - onoff-solves-more: TP+OnOff solves more instances in the time allowed than TP
    source: sections 6.2.4 and 6.4
    claim onoff-solves-more:
      figure: table-6-8
      solvers: [xac-tp, xac-tp-onoff]
      query: select sum(if(solver = 'xac-tp', -(may_solve and in_time)::int, solves::int)) as low,
        sum(if(solver = 'xac-tp', -solves::int, (may_solve and in_time)::int)) as high from runs having count(*) > 0
      test: mean > 0 on each
  - onoff-searches-more: On the instances that both solve, TP+OnOff searches more nodes than TP
    claim onoff-more-nodes:
      query: select instance, a.nodes / b.nodes as value from runs a join runs b using (instance)
        where a.solver = 'xac-tp-onoff' and b.solver = 'xac-tp' and a.solves and b.solves
      ratio: { above: 1 }
  - solved-in-few-nodes: TP and TP+OnOff solve these instances in the few nodes of Table 6.9
    source: Table 6.9 and section 7.1
    claim listed-node-counts: &listed
      says: The listed instances are solved in at most three times the listed nodes
      solvers: [xac-tp, xac-tp-onoff]
      query:
        select runs.instance, runs.solver as cell, (solves and nodes <= 3 * value)::int as low, (may_solve and nodes <= 3 * value)::int as high
        from runs join own_published paper on paper.instance = runs.instance and paper.solver = replace(runs.solver, '-raw', '')
        where metric = 'nodes' and value > 0
      test: mean >= 1 on each
    related listed-node-counts-raw:
      <<: *listed
      says: With raw messages, the listed instances are solved in at most three times the listed nodes
      solvers: [xac-tp-raw, xac-tp-onoff-raw]
  - sizes: The instances have as many constraints as Table 6.7 lists
    source: Table 6.7
    claims: constraints-as-listed
    related: variables-as-listed
  - nearly-trees: Nodes are few since the graphs are sparse. CELAR6-SUB1 has density 0.47, and is likely a tree once
      three variables are assigned
    untestable: This explains the author's own node counts by networks with Table 6.7's constraints, which the public
      ones are not. The density is that table's 43 of 91 pairs, and the table has its own verdict.
    figure: table-6-7
    claim sub1-density:
      says: CELAR6-SUB1 has density 0.47
      test: metrics.binary_scopes::int / (14 * 13 / 2) of xac-tp about 0.47 +- 0.01 on each where instance = 'CELAR6-SUB1'
    claim sub1-can-be-a-tree:
      says: Three of CELAR6-SUB1's 14 variables, which touch at most 36 constraints, can leave the 10 of a tree
      test: metrics.binary_scopes::int - 36 of xac-tp <= 10 on each where instance = 'CELAR6-SUB1'
