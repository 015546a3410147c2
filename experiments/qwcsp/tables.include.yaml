# What Mak's three experiments share: each is set beside his Table 5.$table, whose rows the parameters in $row name.
# $qecode.rows picks the rows that QeCode solved, and $rows those that all the other solvers solved in full.
seed: 2011
labels:
  minimax: Minimax
  soft-as-hard: Soft As Hard
  alpha-beta: Alpha-beta
  qnc: NC
  qac: AC (static)
  qac-adv-unary: AC (ADVUnary)
  qac-adv-binary: AC (ADVBinary)
  adv-binary-as-printed: AC (ADVBinary as printed)
# Each limit is 900 seconds at the thesis's own node rate for that solver, on the largest size that it solved.
solvers:
  - { use: minimax, limits: { nodes: $limit.minimax } }
  - { use: soft-as-hard, limits: { nodes: $limit.minimax } }
  - { use: alpha-beta, limits: { nodes: $limit.alphaBeta } }
  - { use: qnc, limits: { nodes: $limit.nc } }
  - { use: qac, limits: { nodes: $limit.ac } }
  - { use: qac-adv-unary, limits: { nodes: $limit.unary } }
  - { use: qac-adv-binary, limits: { nodes: $limit.binary } }
  - { name: adv-binary-as-printed, use: qac-adv-binary, reading: printed, limits: { nodes: $limit.binary } }
timing: { minSeconds: 10 ms }

readings:
  algorithms:
    about: The solvers may follow Definitions 4.3 to 4.15, or Figures 4.7 to 4.10 with their slips mended. NC's sum of
      greatest binary costs is "precomputed before search" (section 4.2.2), though Example 18 sums only the constraints
      that remain.
    choices:
      definitions: {}
      figures:
        solvers: &figures
          alpha-beta: { use: printed-alpha-beta }
          qnc: { use: printed-qnc }
          qac: { use: printed-qac }
          qac-adv-unary: { use: printed-qac, order: adv-unary }
          qac-adv-binary: { use: printed-qac, order: adv-binary }
          adv-binary-as-printed: { use: printed-qac, order: adv-binary }
      figures-fixed-sum: { solvers: { <<: *figures, qnc: { use: printed-qnc, binaryMax: before-search } } }
  neighbour-costs:
    about: The formula for ADVBinary leaves out the neighbour's unary costs, which the same term has in Definition 4.10.
    choices:
      added: {}
      left-out: { solvers: { qac-adv-binary: { reading: printed } } }
  quantifier:
    about: ADVBinary is printed with the neighbour's quantifier. The variable's own would make it equal ADVUnary in Table 5.3, as it does there.
    choices:
      neighbour: {}
      own: { againstText: true, solvers: { qac-adv-binary: { quantifier: own } } }
  clock:
    about: Which mode is faster rests on what a node costs in each, and so on the program. Times may be our own, or our
      nodes at the thesis's seconds per node for that solver and size.
    choices:
      ours: {}
      thesis-rates:
        claims: { "*-faster-than-*": { metric: at_thesis_rate }, "*-in-time": { metric: at_thesis_rate } }
        columns:
          planned_experiment: experiment
          planned_solver: solver
          planned_size: $row.size
          at_thesis_rate: >
            nodes * (
              select sum(t.value) / sum(k.value) from main.published t join main.published k using (experiment, params, solver)
              where t.experiment = planned_experiment and t.metric = 'mean_seconds' and k.metric = 'mean_nodes' and k.value > 0
                and t.solver = planned_solver and (t.params ->> '$row.size')::int = planned_size
            )
  qecode:
    about: QeCode ran minimax on the Soft As Hard model (section 5.2). Its time may be read as that of bare minimax, or
      of minimax that propagates the model's cost variables. Both visit its nodes.
    choices:
      minimax: {}
      soft-as-hard: { claims: { alpha-beta-faster: { compare: [soft-as-hard, alpha-beta] } } }

profiles:
  smoke:
    timing: { minSeconds: 1 ms }
    readings: { algorithms: definitions, neighbour-costs: added, quantifier: neighbour, clock: ours }

columns: { cell: "format('({}, {}, {})', $row.size, $row.second, $row.third)" }
views:
  thesis:
    select format('({}, {}, {})', params ->> '$row.size', params ->> '$row.second', params ->> '$row.third') as cell, solver, 20 as tried, solved,
    mean_seconds as seconds, mean_nodes as nodes
    from (pivot own_published on metric in ('solved', 'mean_seconds', 'mean_nodes') using first(value))
  ours:
    select cell, solver, count(*) as tried, count(*) filter (solved) as solved, avg(cpu_seconds) filter (solved) as seconds,
    avg(nodes) filter (solved) as nodes, any_value($row.size) as size
    from runs group by all
  beside_qecode: select cell, ours.nodes - thesis.nodes as value
    from ours join thesis using (cell) where thesis.solver = 'minimax' and thesis.solved = 20
  # The tests of a whole table keep to the default reading, which has the most instances, and to its rows of five or more.
  by_default: select cell, solver, $row.size as size, count(distinct instance) as ran, avg(solved::int) as share,
    avg(nodes) filter (solved) as nodes from reading_runs
    where (reading ->> ['algorithms', 'neighbour-costs', 'quantifier']) = ['definitions', 'added', 'neighbour']
    group by all having ran >= 5
  fingerprint: >
    select reading ->> 'algorithms' as algorithms, reading ->> 'neighbour-costs' as "neighbour-costs", reading ->> 'quantifier' as quantifier,
      round(exp(avg(gap)), 3) as "all", round(exp(avg(gap) filter (solver = 'qnc')), 2) as NC,
      round(exp(avg(gap) filter (solver = 'qac-adv-binary')), 2) as ADVBinary
    from (
      select reading, solver, abs(ln(avg(run.nodes) / thesis.nodes)) as gap
      from (
        from reading_runs where solver <> 'soft-as-hard' and (reading ->> 'qecode') = 'minimax'
        qualify count(*) over (partition by instance) = 7 * count(distinct reading) over ()
      ) run
        join thesis using (cell, solver)
      where run.solved and solver <> 'minimax' group by reading, cell, solver, thesis.nodes having count(*) >= 5
    ) group by all order by "all", 1, 2, 3

figures:
  nodes:
    title: Our mean nodes against Table 5.$table's
    caption: A point is a row and a solver, and both means are over solved instances.
    parity:
      query: select solver, thesis.nodes as published, ours.nodes as ours from ours join thesis using (cell, solver) where ours.nodes + published > 0
      within: 3

tables:
  table-5-$table:
    title: "Table 5.$table: solved / seconds / nodes"
    caption: Means are over solved instances only, as in the thesis. Its QeCode stands under minimax. They and
      soft-as-hard count the root, every move and each leaf once more. The other solvers count assignments.
    query: >
      select * exclude (size) from (pivot (
        select size, cell as "row", source, solver, concat_ws(' / ', solved::int || ' of ' || tried, format('{:.3g}', seconds), format('{:,}', nodes::bigint)) as entry
        from (select *, 'ours' as source from ours union all select thesis.*, size, 'thesis' from thesis join ours using (cell, solver))
      ) on solver in ('minimax', 'soft-as-hard', 'alpha-beta', 'qnc', 'qac', 'qac-adv-unary', 'qac-adv-binary', 'adv-binary-as-printed') using first(entry))
      order by size, "row", source desc
  fingerprint:
    title: The readings, nearest to Table 5.$table first
    caption: The typical factor between our mean nodes and the published ones, either way, on the instances that every reading runs, in rows where five or more were solved.
    query: from fingerprint

statements:
  - "*": { source: sections 5.3.$table and 6.1, means: arithmetic, where: $rows, figure: table-5-$table }
  - searches-less-than-qecode: Even plain alpha-beta searches less than QeCode
    source: Table 5.$table, and the abstract
    claim alpha-beta-searches-less: nodes of alpha-beta / minimax < 1 where $qecode.rows
  - faster-than-qecode: Alpha-beta is $qecode.times times faster than QeCode
    untestable: It compares the thesis's own program with QeCode. Both of our stand-ins visit QeCode's nodes, but the
      ratio also rests on what a node costs in each of those two programs.
    claim alpha-beta-faster: cpu_seconds of minimax / alpha-beta about $qecode.times within 3 where $qecode.rows
  - consistency-pays: NC and AC both run faster than alpha-beta
    claim nc-faster-than-alpha-beta: cpu_seconds of qnc / alpha-beta < 1
    claim ac-faster-than-alpha-beta: cpu_seconds of qac / alpha-beta < 1
  - consistency-prunes: NC searches less than alpha-beta, and AC less than NC
    source: section 5.3.$table and its table
    claim nc-searches-less: nodes of qnc / alpha-beta < 1
    claim ac-searches-less: nodes of qac / qnc < 1
  - ac-fastest: AC is the fastest of the three modes
    source: section 5.3.$table
    claim ac-faster-than-nc: cpu_seconds of qac / qnc < 1
    claims: ac-faster-than-alpha-beta
  - "*": { ours: true, exact: true }
  - qecode-is-minimax: QeCode's node counts are those of plain minimax
    claim qecode-nodes: { solvers: [minimax], query: from beside_qecode, test: mean = 0 }
  - soft-as-hard-is-qecode: The Soft As Hard model with ordinary propagation visits QeCode's nodes
    claim soft-as-hard-nodes: { solvers: [soft-as-hard], query: from beside_qecode, test: mean = 0 }
  - counts-match: Under the default reading, our node counts are within a factor of 3 of the table's
    claim nodes-match:
      says: Each node count for 20 solved instances is matched within a factor of 3, on the rows where we ran 20
      query: select [cell, solver] as cell, by_default.nodes / thesis.nodes as value
        from by_default join thesis using (cell, solver) where solved = 20 and ran = 20 and value > 0
      ratio: { about: 1, within: 3 }
  - solved-counts-match: We solve about as many instances within the thesis's limits
    claim solved-match:
      says: On the large rows, the share solved is on average within 0.2 of the thesis's
      query: select avg(abs(share - solved / 20)) as value
        from by_default join thesis using (cell, solver) where size >= $large and solver <> 'minimax'
      mean: { atMost: 0.2 }
