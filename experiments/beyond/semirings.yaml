# yaml-language-server: $schema=../schema.json
title: xAC's value orderings in five semirings
about: Chapter 4's question in each semiring. xAC runs for up to 400 iterations, and its ranking of each variable's
  values is compared with that of the exact marginals. Variables that are observed, or whose exact marginals all tie,
  are left out. The random instances have costs from 0 to 10 and forbid nothing, so for Boolean and counting xAC a cost
  of 8 or more is forbidden. The UAI models keep their own zeros. Pedigree_11 and Promedus_17 come with evidence.
seed: 2011
instances:
  - { generator: uicop, params: { n: 10, d: 4, density: [0.2, 0.3, 0.45, 0.6, 0.8] }, replicates: 30 }
  - catalogue: [Pedigree_11, Promedus_17, Segmentation_13, Grids_12]
measure: semiring-ordering
solvers:
  - { name: weighted-$damping, use: xac-semiring, semiring: weighted, damping: &dampings [0, 0.5, 0.8] }
  - { name: probabilistic-$damping, use: xac-semiring, semiring: probabilistic, damping: *dampings }
  - { name: counting-$damping, use: xac-semiring, semiring: counting, forbidFrom: 8, damping: *dampings }
  - { name: fuzzy-0, use: xac-semiring, semiring: fuzzy }
  - { name: boolean-0, use: xac-semiring, semiring: boolean, forbidFrom: 8 }
# Damped messages move more slowly, so the thesis's 100 iterations would stop them short of converging.
solverOptions: { iterations: 400 }
limits: { seconds: 300 }
profiles:
  smoke: { instances: [{ generator: uicop, params: { n: 6, d: 3, density: [0.4, 0.8] }, replicates: 3 }] }

columns:
  rho: metrics.rho::double
  width: metrics.width::int
  semiring: split_part(solver, '-', 1)
  damping: split_part(solver, '-', 2)::double
  at_rest: metrics.converged::boolean::int
  is_ranked: rho is not null
  is_random: params.density is not null

figures:
  by-width:
    title: Agreement of xAC's ordering with the exact one, with no damping
    caption: Means over the random instances of each width, where there are at least five. The width is that of the exact method's order.
    query: select semiring, width, avg(rho) as rho from runs where is_random and damping = 0
      group by semiring, width having count(rho) >= 5 order by all
    chart:
      mark: { type: line, point: true }
      encoding:
        x: { field: width, type: quantitative, axis: { tickMinStep: 1 }, scale: { zero: false } }
        y: { field: rho, type: quantitative, title: "Spearman's ρ" }
        color: { field: semiring, type: nominal }
  $figure:
    for:
      - { figure: by-damping, value: rho, title: Agreement with the exact ordering, axis: "Spearman's ρ" }
      - { figure: convergence, value: at_rest, title: How often xAC converges, axis: Share of instances }
    title: $title, by damping
    caption: Means over the random instances.
    query: select semiring, density, damping::varchar as kept, avg($value) as value from runs
      where is_random and semiring not in ('fuzzy', 'boolean') group by semiring, density, kept order by all
    chart:
      facet: { column: { field: semiring, type: nominal, title: null } }
      spec:
        width: 170
        height: 170
        mark: { type: line, point: true }
        encoding:
          x: { field: density, type: quantitative, scale: { zero: false } }
          y: { field: value, type: quantitative, title: $axis }
          color: { field: kept, type: nominal, title: damping }
tables:
  random:
    title: Random instances
    query: select semiring, damping, count(rho) as "instances ranked", round(avg(rho), 3) as "ρ",
      round(avg(metrics.first_is_best::double), 3) as "first value is a best one", round(avg(at_rest), 2) as converged
      from runs where is_random group by semiring, damping order by semiring, damping
  uai:
    title: UAI models. An empty ρ means that no variable's exact marginals differ
    query:
      select instance, semiring, damping, width, metrics.ranked::int as "variables ranked", round(rho, 3) as "ρ", at_rest = 1 as converged
      from runs where not is_random order by instance, semiring, damping

for: { ring: [weighted, fuzzy, boolean, counting, probabilistic], mixed: [weighted, probabilistic] }
statements:
  - "*": { ours: true, where: is_random, figure: by-width }
  - ranks-well: In every semiring xAC's ordering of random instances has a ρ above 0.5
    claim ranks-well-$ring: rho of $ring-0 > 0.5 where is_random and is_ranked
  - width-hurts: In every semiring the ordering gets worse as the width grows
    claim width-hurts-$ring: rho of $ring-0 < 0 per density where is_random and is_ranked
  - sums-beat-minima: xAC ranks probabilities better than least costs
    claim probabilistic-beats-weighted: rho of probabilistic-0 - weighted-0 > 0
  - damping-helps: Damping improves weighted and probabilistic orderings
    claim damping-improves-$mixed: { test: rho of $mixed-0.5 - $mixed-0 > 0, figure: by-damping }
  - damping-converges: Damping makes weighted and probabilistic xAC converge more often within 400 iterations
    claim damping-settles-$mixed: { test: at_rest of $mixed-0.5 - $mixed-0 > 0, figure: convergence }
