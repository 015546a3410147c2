# yaml-language-server: $schema=../schema.json
title: Radio link frequency assignment
source: Gantan 2011, section 6.2
about: >
  The 17 instances of Table 6.7, with duplex links merged. They were made by the Centre d'Electronique de
  l'Armement for the CALMA project, by Delft University of Technology and by ONERA/CERT, whom we thank.
  CELAR7-SUB1 and SUB2 are reconstructions. An interference constraint costs nothing when the gap exceeds
  the deviation: section 6.2.3 has that backwards. The raw solvers do not normalise their messages.
departs: >
  A run stops after 1.5 × 10^10 checks or a million nodes, not five hours. The thesis lists up to
  2.85 × 10^11 checks on the large instances.
instances:
  - catalogue: [CELAR6-SUB0, CELAR6-SUB1, CELAR6-SUB2, CELAR6-SUB3]
  - catalogue: [CELAR7-SUB0, CELAR7-SUB1, CELAR7-SUB2, CELAR7-SUB3]
  - catalogue: [graph05, graph06, graph07, graph11, graph12, graph13, scen06, scen07, scen09]
solvers:
  - xac-tp
  - xac-tp-onoff
  - xac-tp-exact
  - { name: xac-tp-raw, use: xac-tp, messages: raw }
  - { name: xac-tp-onoff-raw, use: xac-tp-onoff, messages: raw }
limits: { checks: 1.5e10, nodes: 1e6, seconds: 120 }

profiles:
  smoke: { instances: { catalogue: [CELAR6-SUB0] }, limits: { checks: 1e8 } }

figures:
  gaps:
    title: How far each run ended from the optimum
    caption: Instances whose optimum is open, and runs with no solution, are not drawn. Table 6.8 has them.
    query: >
      select instance, solver, cost / optimum as ratio, if(stopped, 'stopped', 'finished') as ending
      from runs where ratio is not null order by all
    chart:
      width: 420
      height: { step: 7 }
      mark: { type: point, size: 40, strokeWidth: 1.5, opacity: 1 }
      encoding:
        y: { field: instance, type: nominal, title: null, axis: { grid: true, tickBand: extent } }
        yOffset: { field: solver, type: nominal }
        x: { field: ratio, title: Cost ÷ optimum, scale: { type: log, padding: 12, nice: false } }
        color: { field: solver, title: Solver }
        shape:
          field: ending
          type: nominal
          title: Run
          scale: { domain: [finished, stopped], range: [circle, triangle-left] }

include:
  path: published.include.yaml
  with:
    experiment: chapter6/rlfap
    sizes: 7
    sizesCaption: null
    efforts:
      - number: 8
        name: constraint checks
        metric: checks
        format: "{:.2e}"
        solvers: "'xac-tp', 'xac-tp-onoff', 'xac-tp-exact'"
      - number: 9
        name: nodes
        metric: nodes
        format: "{:,.0f}"
        solvers: "'xac-tp', 'xac-tp-onoff', 'xac-tp-raw', 'xac-tp-onoff-raw'"

claims:
  onoff-solves-more:
    says: TP+OnOff solves more instances than TP
    figure: table-6-8
    query: >
      select count(*) filter (solver = 'xac-tp-onoff' and solved) - count(*) filter (solver = 'xac-tp' and audit <> 'suboptimal') as low,
        count(*) filter (solver = 'xac-tp-onoff' and audit <> 'suboptimal') - count(*) filter (solver = 'xac-tp' and solved) as high
      from runs having count(*) > 0
    exact: true
    mean: { above: 0 }
  onoff-more-nodes:
    says: Where both solve an instance, TP+OnOff searches more nodes than TP
    figure: table-6-9
    compare: [xac-tp-onoff, xac-tp]
    metric: nodes
    solvedOnly: true
    ratio: { above: 1 }
  listed-node-counts$raw:
    for:
      - { raw: "", subject: The, bound: " (at most three times as many)" }
      - { raw: -raw, subject: "With raw messages, the", bound: "" }
    says: $subject listed instances are solved in the listed node counts$bound
    figure: table-6-9
    query: >
      select runs.solver as cell, (solved and nodes <= 3 * value)::int as low,
        (audit <> 'suboptimal' and nodes <= 3 * value)::int as high
      from runs join thesis on metric = 'nodes' and value is not null
        and thesis.instance = runs.instance and thesis.solver = replace(runs.solver, '-raw', '')
      where runs.solver in ('xac-tp$raw', 'xac-tp-onoff$raw')
    exact: true
    mean: { atLeast: 1 }
