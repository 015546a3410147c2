# yaml-language-server: $schema=../schema.json
title: Uncapacitated warehouse location
source: Gantan 2011, section 6.1
about: >
  The 20 instances of Table 6.6, by J. E. Beasley (cap) and by J. Kratica and colleagues (capmo). A solver
  solves an instance only if it finishes with the catalogue's optimum.
departs: >
  Limits on checks stand for the five hours. They are 2 × 10^9 for EDAC, TP and TP+OnOff, which is past all
  that the thesis lists for the cap instances but short of the capmo ones, and less for the other solvers.
seed: 2011
instances:
  catalogue:
    [
      cap51,
      cap61,
      cap62,
      cap63,
      cap64,
      cap71,
      cap72,
      cap73,
      cap74,
      cap81,
      cap82,
      cap84,
      cap101,
      cap102,
      cap103,
      cap104,
      capmo1,
      capmo2,
      capmo3,
      capmo4,
    ]
solvers:
  - edac
  - xac-tp
  - xac-tp-onoff
  - { name: xac-tp-raw, use: xac-tp, messages: raw, limits: { checks: 5e8 } }
  - { use: xac-tp-exact, limits: { checks: 5e8 } }
  - { use: vac, limits: { checks: 5e7 } }
  - { use: xac, limits: &brief { checks: 2e8, nodes: 1e6 } }
  - { use: xac-onoff, limits: *brief }
  - { use: xac-rp, limits: *brief }
  - { use: xac-star, limits: *brief }
limits: { checks: 2e9, nodes: 3e6, seconds: 120 }

profiles:
  smoke:
    instances: { catalogue: [cap71] }
    solvers:
      &all [
        edac,
        xac-tp,
        xac-tp-onoff,
        xac-tp-exact,
        vac,
        xac,
        xac-onoff,
        xac-rp,
        xac-star,
        { name: xac-tp-raw, use: xac-tp, messages: raw },
      ]
    limits: { checks: 1e6 }
  paper:
    departs: None.
    solvers: *all
    limits: { checks: null, nodes: null, seconds: 18000 }

figures:
  solved:
    title: Warehouse instances solved within a number of checks
    cactus: { metric: checks }

tables:
  misses: { use: misses }
  table-6-5:
    title: "Table 6.5: the instances' sizes, published and real"
    caption: The thesis's own model has a constraint for every store and warehouse, far more than its table lists.
    query: >
      select instance,
        any_value(value) filter (metric = 'variables')::int as "published variables",
        any_value(metrics.variables::int) as "real variables",
        any_value(value) filter (metric = 'constraints')::int as "published constraints",
        any_value(metrics.binary_scopes::int) as "real binary constraints"
      from runs left join (from published where experiment = 'chapter6/uwlp') using (instance)
      group by instance order by regexp_replace(instance, '\d+$', ''), length(instance), instance
  table-6-6:
    title: "Table 6.6: constraint checks"
    query: >
      select instance, solver,
        case when paper.metric is null then '' else coalesce(format('{:.2e}', paper.value), 'timed out') end as "published checks",
        if(stopped, '≥ ', '') || format('{:.2e}', checks::double) as "our checks",
        status, audit, cost, round(100 * (cost - optimum) / optimum, 2) as "gap to the optimum (%)"
      from runs left join (from published where experiment = 'chapter6/uwlp' and metric = 'checks') as paper using (instance, solver)
      where solver in ('edac', 'xac-tp', 'xac-tp-onoff', 'xac-tp-exact')
      order by regexp_replace(instance, '\d+$', ''), length(instance), instance, solver

claims:
  tp-a-tenth:
    says: TP needs about a tenth of EDAC's checks, or fewer, on the cap instances
    figure: table-6-6
    compare: [xac-tp, edac]
    metric: checks
    where: instance not like 'capmo%'
    ratio: { atMost: 0.2 }
  tp-onoff-a-tenth:
    says: TP+OnOff needs about a tenth of EDAC's checks, or fewer, on the cap instances
    figure: table-6-6
    compare: [xac-tp-onoff, edac]
    metric: checks
    where: instance not like 'capmo%'
    ratio: { atMost: 0.2 }
  tp-raw-a-tenth:
    says: With raw messages, TP needs about a tenth of EDAC's checks, or fewer, on the cap instances
    figure: solved
    compare: [xac-tp-raw, edac]
    metric: checks
    where: instance not like 'capmo%'
    ratio: { atMost: 0.2 }
  tp-comparable:
    says: TP and TP+OnOff need comparable checks on the cap instances
    figure: table-6-6
    compare: [xac-tp, xac-tp-onoff]
    metric: checks
    where: instance not like 'capmo%'
    ratio: { about: 1, within: 3 }
  edac-fails-mostly:
    says: EDAC fails on most instances
    figure: solved
    query: >
      select solver as cell, (not solved and not stopped)::int as low, (not solved)::int as high
      from runs where solver in ('edac')
    mean: { above: 0.5 }
  vac-fails:
    says: VAC fails on every instance
    figure: solved
    query: >
      select solver as cell, (not solved and not stopped)::int as low, (not solved)::int as high
      from runs where solver in ('vac')
    exact: true
    mean: { atLeast: 1 }
  other-variants-fail:
    says: The other xAC variants fail on every instance
    figure: solved
    query: >
      select solver as cell, (not solved and not stopped)::int as low, (not solved)::int as high
      from runs where solver in ('xac', 'xac-onoff', 'xac-rp', 'xac-star')
    exact: true
    mean: { atLeast: 1 }
  listed-are-solved:
    says: TP and TP+OnOff solve the instances for which the table lists checks
    figure: table-6-6
    query: >
      select solver as cell, solved::int as low, (solved or stopped)::int as high
      from runs join (from published where experiment = 'chapter6/uwlp') using (instance, solver)
      where value is not null and solver like 'xac%'
    exact: true
    mean: { atLeast: 1 }
