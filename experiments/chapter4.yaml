# yaml-language-server: $schema=./schema.json
title: Quality of value orderings
source: Gantan 2011, chapter 4
about: >
  Each solver propagates once at the root. The costs that it then gives each variable's values are
  ranked against the exact marginals: the best total cost that can be reached with that value.
departs: >
  None in size: 50 instances a cell, as section 4.4 says, where section 4.2 implies 100. The thesis
  defines skew loosely and is silent on ties, so both tie rules are drawn.
seed: 2011
instances:
  generator: skewed
  params: { n: { from: 5, to: 10 }, d: 5, density: [0.3, 0.5, 0.7, 0.9], tightness: 0.5 }
  replicates: 50
measure: value-ordering
solvers: [ac-star-2001, edac, xac]
limits: { seconds: 60 }

profiles:
  smoke:
    instances: { params: { n: [5, 6] }, replicates: 3 }
  paper:
    departs: >
      The 100 instances a cell that section 4.2 implies, and also xAC with raw messages, which the
      thesis does not rule out.
    instances: { replicates: 100 }
    solvers: [ac-star-2001, edac, xac, { name: xac-raw, use: xac, messages: raw }]

figures:
  figure-4-2:
    title: "Figure 4.2: agreement of each value ordering with the exact one"
    caption: >
      Spearman's coefficient on average ranks, as a mean over variables. A variable whose exact
      marginals all tie is left out, and a flat heuristic scores 0.
    plot: { x: n, y: metrics.rho, panel: density, yTitle: "Spearman's ρ, average ranks" }
  figure-4-2-ties-by-index:
    title: Figure 4.2 again, with ties broken by value index
    caption: >
      Equation 4.1 as printed needs distinct ranks. Breaking ties by index on both sides makes two
      tied orderings agree, which raises every score.
    plot: { x: n, y: metrics.rho_by_index, panel: density, yTitle: "Equation 4.1, ties by index" }

tables:
  ties:
    title: Variables left out, and convergence of xAC
    query: >
      select density,
        round(100 * avg(metrics.left_out::double), 1) as "variables whose marginals all tie (%)",
        count(*) filter (metrics.rho::double is null) as "instances with no other variable",
        round(100 * avg(metrics.converged::boolean::int), 1) as "xAC converged (%)"
      from runs where solver = 'xac' group by density order by density

claims:
  xac-beats-ac:
    says: xAC orders values better than W-AC*2001
    compare: [xac, ac-star-2001]
    metric: metrics.rho
    difference: { above: 0 }
  xac-beats-edac:
    says: xAC orders values better than EDAC
    compare: [xac, edac]
    metric: metrics.rho
    difference: { above: 0 }
  edac-slightly-ahead:
    says: EDAC is slightly ahead of W-AC*2001 (by less than 0.1)
    compare: [edac, ac-star-2001]
    metric: metrics.rho
    difference: { above: 0, below: 0.1 }
  lead-largest-when-sparse:
    says: xAC's lead over EDAC is largest on sparse graphs (it falls as density rises)
    compare: [xac, edac]
    metric: metrics.rho
    trend: density
    difference: { below: 0 }
  spread-too-small-to-plot:
    says: The standard deviation of ρ within a cell is too small to plot (below 0.02)
    query: select [params::varchar, solver] as cell, stddev(metrics.rho::double) as value from runs group by params, solver
    mean: { below: 0.02 }

  xac-beats-ac-by-index:
    says: With ties by index, xAC orders values better than W-AC*2001
    figure: figure-4-2-ties-by-index
    compare: [xac, ac-star-2001]
    metric: metrics.rho_by_index
    difference: { above: 0 }
  xac-beats-edac-by-index:
    says: With ties by index, xAC orders values better than EDAC
    figure: figure-4-2-ties-by-index
    compare: [xac, edac]
    metric: metrics.rho_by_index
    difference: { above: 0 }
  edac-slightly-ahead-by-index:
    says: With ties by index, EDAC is slightly ahead of W-AC*2001 (by less than 0.1)
    figure: figure-4-2-ties-by-index
    compare: [edac, ac-star-2001]
    metric: metrics.rho_by_index
    difference: { above: 0, below: 0.1 }
  lead-largest-when-sparse-by-index:
    says: With ties by index, xAC's lead over EDAC is largest on sparse graphs
    figure: figure-4-2-ties-by-index
    compare: [xac, edac]
    metric: metrics.rho_by_index
    trend: density
    difference: { below: 0 }
  spread-too-small-to-plot-by-index:
    says: With ties by index, the standard deviation of ρ is too small to plot (below 0.02)
    figure: figure-4-2-ties-by-index
    query: select [params::varchar, solver] as cell, stddev(metrics.rho_by_index::double) as value from runs group by params, solver
    mean: { below: 0.02 }
