# What the warehouse and frequency experiments share: xAC's readings, and our runs beside the thesis's tables.
include: ../gantan.include.yaml
columns: { solves: solved, may_solve: audit <> 'suboptimal' }

readings:
  messages:
    about: Section 3.3 does not say whether messages are normalised. Procedure 15 suggests that a node keeps its parent's.
    choices:
      normalised: {}
      raw: { solvers: { xac-tp: &raw { messages: raw }, xac-tp-onoff: *raw, xac: $xac.raw } }
      raw-kept: { solvers: { xac-tp: &kept { messages: raw, persist: true }, xac-tp-onoff: *kept, xac: $xac.kept } }
  search:
    about: TP may test only the nodes after an assignment, as line 17 of Procedure 14 suggests. OnOff may wake xAC at
      any failure, since the search seldom reaches the worse full assignment that section 3.3 waits for. That section
      asks TP to wait for convergence, but the tables suggest that the 100th iteration also counted.
    choices:
      plain: {}
      after-try: { solvers: { xac-tp: &after { treePruneWhen: after-try }, xac-tp-onoff: *after } }
      any-failure: { solvers: { xac-tp-onoff: { onAgain: any-failure } } }
      after-try-any-failure: { solvers: { xac-tp: *after, xac-tp-onoff: { <<: *after, onAgain: any-failure } } }
      at-cap: { againstText: true, solvers: { xac-tp: &at-cap { treeTest: at-cap }, xac-tp-onoff: *at-cap } }
  solved:
    about: The tables give no costs, so to solve an instance may be to find its optimum, or only to finish with a solution.
    choices:
      optimal: {}
      finished: { columns: { solves: not stopped and cost is not null, may_solve: stopped or cost is not null } }

views:
  # A row for each published count and reading. Files with one optimum hold one problem.
  matches: select distinct on (messages, search, solver, metric, coalesce(optimum::text, instance))
    reading ->> 'messages' as messages, reading ->> 'search' as search, solver, metric, stopped, value as published,
    greatest(if(metric = 'nodes', nodes, checks), 1) as ours, ours / value as ratio, 100 * (cost / optimum - 1) as gap
    from reading_runs join own_published using (instance, solver) where solver like 'xac%' and value > 0
  fingerprint: select messages, search, count(*) filter (not stopped and ratio between 1 / 3 and 3) as near,
    count(*) filter (ratio > 3 or not stopped and ratio < 1 / 3) as far, count(*) - near - far as open,
    round(exp(avg(abs(ln(ratio))) filter (not stopped)), 1) as "typical factor",
    round(median(gap) filter (not stopped), 2) as "median gap (%)"
    from matches group by all order by near / count(*) desc, far / count(*), "typical factor", 1, 2

figures:
  against-table-6-$number:
    for: $efforts
    title: Our $metric against those of Table 6.$number
    caption: A panel is a choice of messages and of search.
    width: 6in
    parity:
      query: select *, messages || ', ' || search as panel from matches where metric = '$metric' and search not like '%any%'
      within: 3

tables:
  misses: {}
  fingerprint:
    title: The readings, ranked by the share of published counts that they come near
    caption: Near is within a factor of 3, and open is a stopped run that could still end near. The factor between our
      count and the published one, and the gap to the optimum, are over the runs that finished.
    query: from fingerprint
  table-6-$sizes:
    title: "Table 6.$sizes: the instances' sizes, published and real"
    query: select instance, any_value(value) filter (metric = 'variables')::int as "published variables",
      any_value(metrics.variables::int) as "real variables",
      any_value(value) filter (metric = 'constraints')::int as "published constraints",
      any_value(metrics.binary_scopes::int) as "real binary constraints"
      from runs left join own_published using (instance) group by instance order by instance
  table-6-$number:
    for: $efforts
    title: "Table 6.$number: $metric"
    query: >
      select instance, solver,
        if(metric is null, '', coalesce(format('{:,.0f}', value), 'timed out')) as "published $metric",
        if(stopped, '≥ ', '') || format('{:,}', $metric) as "our $metric",
        status, audit, cost, round(100 * (cost / optimum - 1), 2) as "gap to the optimum (%)"
      from runs left join (from own_published where metric = '$metric') using (instance, solver)
      where solver similar to 'edac|xac-tp.*' order by instance, solver

claims:
  $size-as-listed:
    for: [{ size: variables, ours: variables }, { size: constraints, ours: binary_scopes }]
    says: The instances have as many $size as Table 6.$sizes lists
    test: metrics.$ours of xac-tp / published($size) about 1 within 1 on each
    figure: table-6-$sizes
