# yaml-language-server: $schema=../schema.json
title: Random quantified problems
source: Mak 2011, section 5.3.1
about: >
  Binary costs from 0 to 30, and each variable min or max at random. One node count of Table 5.1,
  printed as "118,40", has lost a digit and is left out.
departs: Node limits stand for the 900 seconds, except for qac-adv-binary. They stop the slower solvers sooner than the thesis did.
seed: 2011
instances:
  generator: qwcsp
  params: { n: [9, 12, 16, 18], d: 5, density: [0.4, 0.6] }
  replicates: 20
solvers:
  - { use: minimax, limits: { nodes: 5e6 } }
  - { use: alpha-beta, limits: { nodes: 8e6 } }
  - { use: qnc, limits: { nodes: 8e5 } }
  - { use: qac, limits: { nodes: 3e5 } }
  - { use: qac-adv-unary, limits: { nodes: 3e5 } }
  - qac-adv-binary
  - { name: adv-binary-as-printed, use: qac-adv-binary, reading: printed, limits: { nodes: 1e5 } }
limits: { seconds: 900 }
timing: { minSeconds: 0.01 }

profiles:
  smoke:
    instances: { params: { n: [5, 6] }, replicates: 3 }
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
    title: Our mean nodes against Table 5.1's
    caption: >
      One point for each row and solver where the thesis solved all 20. The lines mark equality and a
      factor of 3. A triangle has stopped runs, so our mean is only a lower bound.
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver, any_value(n) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/random' group by all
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
            scale: &log { type: log, domain: [100, 2e7], nice: false },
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
  table-5-1:
    title: "Table 5.1: solved / seconds / nodes"
    caption: >
      Means are over solved instances only, as in the thesis, so read them with the count. The thesis's
      QeCode stands under minimax, and both count the root, every move and each leaf once more. The other solvers count assignments.
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver, any_value(n) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/random' group by all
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
    figure: table-5-1
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver, any_value(n) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/random' group by all
      )
      select cell, least_nodes - thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where solver = 'minimax' and thesis.solved = 20
    exact: true
    mean: { atLeast: 0, atMost: 0 }
  alpha-beta-searches-less:
    says: Alpha-beta searches less than minimax, up to n 10
    figure: table-5-1
    compare: [alpha-beta, minimax]
    metric: nodes
    where: n <= 10
    ratio: { below: 1 }
  nc-searches-less:
    says: NC searches less than alpha-beta, up to n 12
    figure: table-5-1
    compare: [qnc, alpha-beta]
    metric: nodes
    where: n <= 12
    ratio: { below: 1 }
  ac-searches-less:
    says: AC searches less than NC, up to n 12
    figure: table-5-1
    compare: [qac, qnc]
    metric: nodes
    where: n <= 12
    ratio: { below: 1 }
  alpha-beta-faster:
    says: Alpha-beta is about 100 times faster than minimax, on the rows that QeCode solved
    figure: table-5-1
    compare: [minimax, alpha-beta]
    metric: cpu_seconds
    where: n <= 10
    ratio: { about: 100, within: 3 }
  adv-unary-beats-static:
    says: ADVUnary searches less than static order, up to n 12
    figure: table-5-1
    compare: [qac-adv-unary, qac]
    metric: nodes
    where: n <= 12
    ratio: { below: 1 }
  adv-binary-beats-static:
    says: ADVBinary searches less than static order, up to n 12
    figure: table-5-1
    compare: [qac-adv-binary, qac]
    metric: nodes
    where: n <= 12
    ratio: { below: 1 }
  adv-binary-best:
    says: ADVBinary searches less than ADVUnary
    figure: table-5-1
    compare: [qac-adv-binary, qac-adv-unary]
    metric: nodes
    ratio: { below: 1 }
  printed-adv-binary-best:
    says: As printed, ADVBinary searches less than ADVUnary, up to n 12
    figure: table-5-1
    compare: [adv-binary-as-printed, qac-adv-unary]
    metric: nodes
    where: n <= 12
    ratio: { below: 1 }
  nodes-match-small:
    says: Up to n 12, each node count is matched within a factor of 3
    figure: nodes
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver, any_value(n) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/random' group by all
      )
      select [cell, solver] as cell, least_nodes / thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where thesis.solved = 20 and size <= 12
    exact: true
    ratio: { about: 1, within: 3 }
  nodes-match:
    says: Each node count for 20 solved instances is matched within a factor of 3
    figure: nodes
    query: >
      with ours as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver, any_value(n) as size,
          count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
          avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
        from runs group by all
      ), thesis as (
        select format('({}, {}, {})', params ->> 'n', params ->> 'd', params ->> 'density') as cell, solver,
          any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
          any_value(value) filter (metric = 'mean_nodes') as nodes
        from published where experiment = 'qwcsp/random' group by all
      )
      select [cell, solver] as cell, least_nodes / thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where thesis.solved = 20
    exact: true
    ratio: { about: 1, within: 3 }
