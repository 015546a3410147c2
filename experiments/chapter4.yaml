# yaml-language-server: $schema=./schema.json
title: Quality of value orderings
source: Gantan 2011, chapter 4
about: Each solver propagates once at the root. Its costs for each variable's values are ranked against the exact
  marginals, which are the best total costs that can be reached with each value.
departs: The instances are generated here, 50 a cell as section 4.4 says, where section 4.2 implies 100. Messages are normalised.
seed: 2011
instances:
  generator: skewed
  params: { n: { from: 5, to: 10 }, d: 5, density: [0.3, 0.5, 0.7, 0.9], tightness: 0.5 }
  replicates: 50
measure: value-ordering
labels: { ac-star-2001: W-AC*2001, edac: EDAC*, xac: xAC }
solvers: [ac-star-2001, edac, xac]
limits: { seconds: 60 }
columns: { rho: metrics.rho::double, rho_by_index: metrics.rho_by_index::double }
views: { spreads: "select [params::varchar, solver] as cell, stddev(rho) as value from runs group by all" }

readings:
  ties:
    about: Equation 4.1 holds only for distinct ranks, and most marginals tie.
    choices:
      average-ranks: {}
      by-index: { columns: { rho: metrics.rho_by_index::double } }
  skewed-variable:
    about: Section 4.2 does not say which variable of a constraint has its forbidden pairs crowded into few values.
    choices:
      first: {}
      second: { instances: { params: { crowds: second } } }
  skewed-share:
    about: The "one third" of section 4.2 may be a third of the constraints, or a part of every constraint.
    choices:
      a-third: {}
      all: { instances: { params: { skew: 1 } } }
  especially:
    about: That xAC's orderings are better "especially" at small width may be said of its lead, or of its own quality.
    choices:
      lead: {}
      quality:
        claims:
          lead-largest-when-sparse: { compare: null, difference: null, solver: xac, mean: { below: 0 } }
  spread:
    about: The error bars that section 4.4 leaves out may be standard deviations, as it says, or those of the plotted means.
    choices:
      deviation: {}
      standard-error:
        views:
          spreads: select [params::varchar, solver] as cell, stddev(rho) / sqrt(count(rho)) as value from runs group by all

profiles:
  smoke:
    instances: { params: { n: [5, 6] }, replicates: 3 }
    readings: { skewed-variable: first, skewed-share: a-third }
  paper:
    departs: The 100 instances a cell that section 4.2 implies, and also xAC with raw messages, which the thesis does not rule out.
    instances: { replicates: 100 }
    solvers: { xac-raw: { use: xac, messages: raw } }

figures:
  figure-4-2:
    title: "Figure 4.2: agreement of each value ordering with the exact one"
    caption: A mean over variables. A variable whose exact marginals all tie is left out, and a flat heuristic scores 0.
    plot: { x: n, y: rho, panel: density, yTitle: "Spearman's ρ, average ranks" }
  figure-4-2-ties-by-index:
    title: Figure 4.2 again, with ties broken by value index
    caption: Breaking ties by index on both sides makes two tied orderings agree, which raises every score.
    plot: { x: n, y: rho_by_index, panel: density, yTitle: "Equation 4.1, ties by index" }

tables:
  ties:
    title: Variables left out, and convergence of xAC
    query: select density, round(100 * avg(metrics.left_out::double), 1) as "variables whose marginals all tie (%)",
      count(*) filter (rho is null) as "instances with no other variable",
      round(100 * avg(metrics.converged::boolean::int), 1) as "xAC converged (%)"
      from runs where solver = 'xac' group by density order by density

for: { rival: [{ id: ac, solver: ac-star-2001 }, { id: edac, solver: edac }] }
statements:
  - "*": { source: section 4.4 }
  - xac-orders-best: xAC orders values better than W-AC*2001 and EDAC do
    source: sections 4.4 and 7.1, and the abstract
    claim xac-beats-$rival.id: rho of xac - $rival.solver > 0
    related xac-beats-$rival.id-by-index: rho_by_index of xac - $rival.solver > 0
  - edac-second: EDAC orders values slightly better than W-AC*2001
    claim edac-slightly-ahead: rho of edac - ac-star-2001 > 0 and < 0.1
    related edac-slightly-ahead-by-index: rho_by_index of edac - ac-star-2001 > 0 and < 0.1
  - best-at-small-width: xAC's orderings are especially good on graphs of small width
    claim lead-largest-when-sparse: rho of xac - edac < 0 per density
    related lead-largest-when-sparse-by-index: rho_by_index of xac - edac < 0 per density
  - no-visible-spread: The spread of ρ is too small to show as error bars
    claim spread-too-small-to-plot: { query: from spreads, test: mean < 0.02 }
    related spread-too-small-to-plot-by-index:
      says: The standard deviation of ρ within a cell is below 0.02, with ties by index
      figure: figure-4-2-ties-by-index
      query: select [params::varchar, solver] as cell, stddev(rho_by_index) as value from runs group by all
      test: mean < 0.02
