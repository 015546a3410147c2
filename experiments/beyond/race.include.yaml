# What the two races against toulbar2 share.
solvers: [best, toulbar2]

tables:
  ratios:
    title: CPU seconds on each instance
    query: >
      select instance, any_value(optimum) as optimum,
        any_value(if(stopped, '≥ ', '') || round(cpu_seconds, 2)) filter (solver = 'best') as "best, s",
        any_value(if(stopped, '≥ ', '') || round(cpu_seconds, 2)) filter (solver = 'toulbar2') as "toulbar2, s",
        case when not bool_or(stopped) then
          round(any_value(cpu_seconds) filter (solver = 'best') / any_value(cpu_seconds) filter (solver = 'toulbar2'), 3)
        end as ratio
      from runs group by instance order by instance
