# Sets our runs beside the thesis's tables.
# `sizes` is the number of the table of sizes, and `efforts` has a row for each table of checks or nodes.
seed: 2011
profiles:
  paper: { departs: None., limits: { checks: null, nodes: null, seconds: 5 h } }

views:
  thesis: from published where experiment = '$experiment'

tables:
  misses: { use: misses }
  table-6-$sizes:
    title: "Table 6.$sizes: the instances' sizes, published and real"
    caption: $sizesCaption
    query: >
      select instance,
        any_value(value) filter (metric = 'variables')::int as "published variables",
        any_value(metrics.variables::int) as "real variables",
        any_value(value) filter (metric = 'constraints')::int as "published constraints",
        any_value(metrics.binary_scopes::int) as "real binary constraints"
      from runs left join thesis using (instance)
      group by instance order by regexp_replace(instance, '\d+$', ''), length(instance), instance
  table-6-$number:
    for: $efforts
    title: "Table 6.$number: $name"
    query: >
      select instance, solver,
        case when paper.metric is null then '' else coalesce(format('$format', paper.value), 'timed out') end as "published $metric",
        if(stopped, '≥ ', '') || format('$format', $metric::double) as "our $metric",
        status, audit, cost, round(100 * (cost - optimum) / optimum, 2) as "gap to the optimum (%)"
      from runs left join (from thesis where metric = '$metric') as paper using (instance, solver)
      where solver in ($solvers)
      order by regexp_replace(instance, '\d+$', ''), length(instance), instance, solver
