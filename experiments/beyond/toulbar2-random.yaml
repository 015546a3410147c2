# yaml-language-server: $schema=../schema.json
title: The race against toulbar2, on random instances
about: >
  Sizes at which toulbar2 takes a few seconds. The claims count the instances that take it 1 to 10 seconds.
seed: 9
instances:
  - {
      generator: maxcsp,
      params: [{ n: 30, d: 10, e: 100, t: 60 }, { n: 18, d: 10, e: 90, t: 60 }],
      replicates: 5,
    }
  - {
      generator: uicop,
      params: [{ n: 26, d: 5, density: 0.5 }, { n: 17, d: 10, density: 0.6 }],
      replicates: 5,
    }
  - { generator: max2sat, params: [{ n: 200, m: 600 }, { n: 85, m: 600 }, { n: 55, m: 650 }], replicates: 5 }
solvers: [best, toulbar2]
limits: { seconds: 11 }

profiles:
  smoke:
    instances: { generator: uicop, params: { n: 10, d: 4, density: 0.5 }, replicates: 3 }
  paper:
    instances: { replicates: 50 }

figures:
  cactus:
    title: Random instances proved within a time
    cactus: { metric: cpu_seconds }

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

claims:
  twice-as-fast-maxcsp:
    says: On random Max-CSP, best takes at most half of toulbar2's time
    figure: ratios
    compare: [best, toulbar2]
    metric: cpu_seconds
    where: >
      instance like 'maxcsp%' and
      instance in (select instance from runs where solver = 'toulbar2' and not stopped and cpu_seconds between 1 and 10)
    ratio: { atMost: 0.5 }
  twice-as-fast-uicop:
    says: On random UICOP, best takes at most half of toulbar2's time
    figure: ratios
    compare: [best, toulbar2]
    metric: cpu_seconds
    where: >
      instance like 'uicop%' and
      instance in (select instance from runs where solver = 'toulbar2' and not stopped and cpu_seconds between 1 and 10)
    ratio: { atMost: 0.5 }
  twice-as-fast-max2sat:
    says: On random Max-2SAT, best takes at most half of toulbar2's time
    figure: ratios
    compare: [best, toulbar2]
    metric: cpu_seconds
    where: >
      instance like 'max2sat%' and
      instance in (select instance from runs where solver = 'toulbar2' and not stopped and cpu_seconds between 1 and 10)
    ratio: { atMost: 0.5 }
