# What Mak's three experiments share: each is set beside his Table 5.$table, whose rows are named by three parameters.
seed: 2011
solvers: &all
  - minimax
  - alpha-beta
  - qnc
  - qac
  - qac-adv-unary
  - qac-adv-binary
  - { name: adv-binary-as-printed, use: qac-adv-binary, reading: printed }
limits: { seconds: 900 }
timing: { minSeconds: 10 ms }

profiles:
  smoke: { timing: { minSeconds: 1 ms } }
  paper: { departs: None. Our 900 seconds are on a far faster machine., solvers: *all }

views:
  ours: >
    select format('({}, {}, {})', params ->> '$first', params ->> '$second', params ->> '$third') as cell, solver, any_value($first) as size,
      count(*) filter (solved) as solved, count(*) filter (stopped) as stopped, avg(nodes) as least_nodes,
      avg(cpu_seconds) filter (solved) as seconds, avg(nodes) filter (solved) as nodes
    from runs group by all
  thesis: >
    select format('({}, {}, {})', params ->> '$first', params ->> '$second', params ->> '$third') as cell, solver,
      any_value(value) filter (metric = 'solved') as solved, any_value(value) filter (metric = 'mean_seconds') as seconds,
      any_value(value) filter (metric = 'mean_nodes') as nodes
    from published where experiment = 'qwcsp/$problem' group by all

figures:
  nodes:
    title: Our mean nodes against Table 5.$table's
    caption: >
      One point for each row and solver where the thesis solved all 20. The lines mark equality and a
      factor of 3. A triangle has stopped runs, so our mean is only a lower bound.
    query: >
      select cell, solver, thesis.nodes as published, least_nodes as ours, if(stopped > 0, 'lower bound', 'all solved') as mean
      from ours join thesis using (cell, solver) where thesis.solved = 20 and thesis.nodes is not null order by all
    chart:
      width: 360
      height: 360
      encoding:
        x:
          field: published
          title: Published nodes
          scale: &log { type: log, domain: [$axisFrom, 2e7], nice: false }
          axis: &powers { format: ~s, values: [1e2, 1e3, 1e4, 1e5, 1e6, 1e7] }
      layer:
        - data: { values: [{ published: [100, 2e7], factor: [0.3333, 1, 3] }] }
          transform:
            - flatten: [published]
            - flatten: [factor]
            - { calculate: datum.published * datum.factor, as: ours }
          mark: { type: line, color: "#999999", strokeWidth: 1, clip: true }
          encoding: { y: { field: ours, type: quantitative }, detail: { field: factor, type: nominal } }
        - mark: { type: point, filled: true, size: 55, opacity: 0.9 }
          encoding:
            y: { field: ours, title: Our nodes, scale: *log, axis: *powers }
            color: { field: solver, title: Solver }
            shape:
              field: mean
              type: nominal
              title: Our mean
              scale: { domain: [all solved, lower bound], range: [circle, triangle-up] }

tables:
  table-5-$table:
    title: "Table 5.$table: solved / seconds / nodes"
    caption: >
      Means are over solved instances only, as in the thesis, so read them with the count. The thesis's
      QeCode stands under minimax, and both count the root, every move and each leaf once more$moveNote. The other solvers count assignments.
    query: >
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
    figure: table-5-$table
    query: >
      select cell, least_nodes - thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where solver = 'minimax' and thesis.solved = 20
    exact: true
    mean: { atLeast: 0, atMost: 0 }
  nodes-match:
    says: Each node count for 20 solved instances is matched within a factor of 3
    figure: nodes
    query: >
      select [cell, solver] as cell, least_nodes / thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where thesis.solved = 20
    exact: true
    ratio: { about: 1, within: 3 }
