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
seed: 2011
instances:
  catalogue:
    [
      CELAR6-SUB0,
      CELAR6-SUB1,
      CELAR6-SUB2,
      CELAR6-SUB3,
      CELAR7-SUB0,
      CELAR7-SUB1,
      CELAR7-SUB2,
      CELAR7-SUB3,
      graph05,
      graph06,
      graph07,
      graph11,
      graph12,
      graph13,
      scen06,
      scen07,
      scen09,
    ]
solvers:
  - xac-tp
  - xac-tp-onoff
  - xac-tp-exact
  - { name: xac-tp-raw, use: xac-tp, messages: raw }
  - { name: xac-tp-onoff-raw, use: xac-tp-onoff, messages: raw }
limits: { checks: 1.5e10, nodes: 1e6, seconds: 120 }

profiles:
  smoke:
    instances: { catalogue: [CELAR6-SUB0] }
    limits: { checks: 1e8 }
  paper:
    departs: None.
    limits: { checks: null, nodes: null, seconds: 18000 }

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
          {
            field: ending,
            type: nominal,
            title: Run,
            scale: { domain: [finished, stopped], range: [circle, triangle-left] },
          }

tables:
  misses: { use: misses }
  table-6-7:
    title: "Table 6.7: the instances' sizes, published and real"
    query: >
      select instance,
        any_value(value) filter (metric = 'variables')::int as "published variables",
        any_value(metrics.variables::int) as "real variables",
        any_value(value) filter (metric = 'constraints')::int as "published constraints",
        any_value(metrics.binary_scopes::int) as "real binary constraints"
      from runs left join (from published where experiment = 'chapter6/rlfap') using (instance)
      group by instance order by regexp_replace(instance, '\d+$', ''), length(instance), instance
  table-6-8:
    title: "Table 6.8: constraint checks"
    query: >
      select instance, solver,
        case when paper.metric is null then '' else coalesce(format('{:.2e}', paper.value), 'timed out') end as "published checks",
        if(stopped, '≥ ', '') || format('{:.2e}', checks::double) as "our checks",
        status, audit, cost, round(100 * (cost - optimum) / optimum, 2) as "gap to the optimum (%)"
      from runs left join (from published where experiment = 'chapter6/rlfap' and metric = 'checks') as paper using (instance, solver)
      where solver in ('xac-tp', 'xac-tp-onoff', 'xac-tp-exact')
      order by regexp_replace(instance, '\d+$', ''), length(instance), instance, solver
  table-6-9:
    title: "Table 6.9: nodes"
    query: >
      select instance, solver,
        case when paper.metric is null then '' else coalesce(format('{:,.0f}', paper.value), 'timed out') end as "published nodes",
        if(stopped, '≥ ', '') || format('{:,.0f}', nodes::double) as "our nodes",
        status, audit, cost, round(100 * (cost - optimum) / optimum, 2) as "gap to the optimum (%)"
      from runs left join (from published where experiment = 'chapter6/rlfap' and metric = 'nodes') as paper using (instance, solver)
      where solver in ('xac-tp', 'xac-tp-onoff', 'xac-tp-raw', 'xac-tp-onoff-raw')
      order by regexp_replace(instance, '\d+$', ''), length(instance), instance, solver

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
  listed-node-counts:
    says: The listed instances are solved in the listed node counts (at most three times as many)
    figure: table-6-9
    query: >
      select runs.solver as cell, (solved and nodes <= 3 * value)::int as low,
        (audit <> 'suboptimal' and nodes <= 3 * value)::int as high
      from runs join published on published.experiment = 'chapter6/rlfap' and metric = 'nodes' and value is not null
        and published.instance = runs.instance and published.solver = replace(runs.solver, '-raw', '')
      where runs.solver in ('xac-tp', 'xac-tp-onoff')
    exact: true
    mean: { atLeast: 1 }
  listed-node-counts-raw:
    says: With raw messages, the listed instances are solved in the listed node counts
    figure: table-6-9
    query: >
      select runs.solver as cell, (solved and nodes <= 3 * value)::int as low,
        (audit <> 'suboptimal' and nodes <= 3 * value)::int as high
      from runs join published on published.experiment = 'chapter6/rlfap' and metric = 'nodes' and value is not null
        and published.instance = runs.instance and published.solver = replace(runs.solver, '-raw', '')
      where runs.solver in ('xac-tp-raw', 'xac-tp-onoff-raw')
    exact: true
    mean: { atLeast: 1 }
