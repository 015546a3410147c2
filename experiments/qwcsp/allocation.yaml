# yaml-language-server: $schema=../schema.json
title: Min-max resource allocation
source: Mak 2011, section 5.3.3
about: >
  Each activity gets 0 to N − 1 units. The thesis prints 1 to N, under which every row would be
  infeasible, and QeCode's node counts confirm the correction.
departs: The thesis does not give its costs, so ours are drawn from 0 to 30.
seed: 2011
instances:
  generator: allocation
  params:
    - { activities: 10, resources: 8, scenarios: 7 }
    - { activities: 12, resources: 8, scenarios: 7 }
    - { activities: 12, resources: 9, scenarios: 7 }
    - { activities: 13, resources: 9, scenarios: 7 }
    - { activities: 13, resources: 9, scenarios: 8 }
  replicates: 20
solvers:
  - minimax
  - alpha-beta
  - qnc
  - qac
  - qac-adv-unary
  - qac-adv-binary
  - { name: adv-binary-as-printed, use: qac-adv-binary, reading: printed }
limits: { seconds: 900 }
timing: { minSeconds: 0.01 }

profiles:
  smoke:
    instances: { params: [{ activities: [4, 5], resources: 4, scenarios: 3 }], replicates: 3 }
    timing: { minSeconds: 0.001 }
  paper:
    departs: None. Our 900 seconds are on a far faster machine.
    solvers:
      [
        minimax,
        alpha-beta,
        qnc,
        qac,
        qac-adv-unary,
        qac-adv-binary,
        { name: adv-binary-as-printed, use: qac-adv-binary, reading: printed },
      ]

figures:
  nodes:
    title: Our mean nodes against Table 5.3's
    caption: >
      One point for each row and solver where the thesis solved all 20. The lines mark equality and a
      factor of 3. A triangle has stopped runs, so our mean is only a lower bound.
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver, any_value(activities) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/allocation' group by all
      )
      select cell, solver, thesis.nodes as published, least_nodes as ours, if(stopped > 0, 'lower bound', 'all solved') as mean
      from ours join thesis using (cell, solver) where thesis.solved = 20 and thesis.nodes is not null order by all
    chart:
      width: 360
      height: 360
      encoding:
        x:
          {
            field: published,
            title: Published nodes,
            scale: &log { type: log, domain: [1000, 2e7], nice: false },
            axis: &powers { format: ~s, values: [1e2, 1e3, 1e4, 1e5, 1e6, 1e7] },
          }
      layer:
        - data: { values: [{ published: [100, 2e7], factor: [0.3333, 1, 3] }] }
          transform:
            [
              { flatten: [published] },
              { flatten: [factor] },
              { calculate: datum.published * datum.factor, as: ours },
            ]
          mark: { type: line, color: "#999999", strokeWidth: 1, clip: true }
          encoding: { y: { field: ours, type: quantitative }, detail: { field: factor, type: nominal } }
        - mark: { type: point, filled: true, size: 55, opacity: 0.9 }
          encoding:
            y: { field: ours, title: Our nodes, scale: *log, axis: *powers }
            color: { field: solver, title: Solver }
            shape:
              {
                field: mean,
                type: nominal,
                title: Our mean,
                scale: { domain: [all solved, lower bound], range: [circle, triangle-up] },
              }

tables:
  table-5-3:
    title: "Table 5.3: solved / seconds / nodes"
    caption: >
      Means are over solved instances only, as in the thesis, so read them with the count. The thesis's
      QeCode stands under minimax, and both count the root, every move and each leaf once more (a whole allocation is one move). The other solvers count assignments.
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver, any_value(activities) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/allocation' group by all
      )
      select cell as "row", source,
        any_value(entry) filter (solver = 'minimax') as "minimax",
        any_value(entry) filter (solver = 'alpha-beta') as "alpha-beta",
        any_value(entry) filter (solver = 'qnc') as "qnc",
        any_value(entry) filter (solver = 'qac') as "qac",
        any_value(entry) filter (solver = 'qac-adv-unary') as "qac-adv-unary",
        any_value(entry) filter (solver = 'qac-adv-binary') as "qac-adv-binary",
        any_value(entry) filter (solver = 'adv-binary-as-printed') as "adv-binary-as-printed"
      from (
        select cell, size, solver, source, concat_ws(' / ', solved::int, format('{:.3g}', seconds), format('{:,}', nodes::bigint)) as entry
        from (
          select cell, size, solver, 'ours' as source, solved, seconds, nodes from ours
          union all select cell, size, solver, 'thesis', thesis.solved, thesis.seconds, thesis.nodes from thesis join ours using (cell, solver)
        )
      ) group by size, cell, source order by size, cell, source desc

claims:
  qecode-nodes:
    says: QeCode's node counts are those of plain minimax
    figure: table-5-3
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver, any_value(activities) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/allocation' group by all
      )
      select cell, least_nodes - thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where solver = 'minimax' and thesis.solved = 20
    exact: true
    mean: { atLeast: 0, atMost: 0 }
  alpha-beta-searches-less:
    says: Alpha-beta searches less than minimax
    figure: table-5-3
    compare: [alpha-beta, minimax]
    metric: nodes
    ratio: { below: 1 }
  nc-searches-less:
    says: NC searches less than alpha-beta
    figure: table-5-3
    compare: [qnc, alpha-beta]
    metric: nodes
    ratio: { below: 1 }
  ac-searches-less:
    says: AC searches less than NC
    figure: table-5-3
    compare: [qac, qnc]
    metric: nodes
    ratio: { below: 1 }
  alpha-beta-faster:
    says: Alpha-beta is about 10 times faster than minimax, on the rows that QeCode solved
    figure: table-5-3
    compare: [minimax, alpha-beta]
    metric: cpu_seconds
    ratio: { about: 10, within: 3 }
  static-beats-adv-unary-in-nodes:
    says: Static order searches less than ADVUnary
    figure: table-5-3
    compare: [qac, qac-adv-unary]
    metric: nodes
    ratio: { below: 1 }
  static-beats-adv-unary-in-time:
    says: Static order is faster than ADVUnary
    figure: table-5-3
    compare: [qac, qac-adv-unary]
    metric: cpu_seconds
    ratio: { below: 1 }
  static-beats-adv-binary-in-nodes:
    says: Static order searches less than ADVBinary
    figure: table-5-3
    compare: [qac, qac-adv-binary]
    metric: nodes
    ratio: { below: 1 }
  static-beats-adv-binary-in-time:
    says: Static order is faster than ADVBinary
    figure: table-5-3
    compare: [qac, qac-adv-binary]
    metric: cpu_seconds
    ratio: { below: 1 }
  ac-removes-90-percent:
    says: AC removes up to 90% of NC's nodes (85% to 95%, on its best row)
    figure: table-5-3
    query: >
      select max(removed) as value from (
        select 1 - avg(nodes) filter (solver = 'qac') / avg(nodes) filter (solver = 'qnc') as removed
        from runs group by params having not bool_or(stopped)
      )
    exact: true
    mean: { atLeast: 0.85, atMost: 0.95 }
  nodes-match:
    says: Each node count for 20 solved instances is matched within a factor of 3
    figure: nodes
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver, any_value(activities) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'activities', params ->> 'resources', params ->> 'scenarios') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/allocation' group by all
      )
      select [cell, solver] as cell, least_nodes / thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where thesis.solved = 20
    exact: true
    ratio: { about: 1, within: 3 }
