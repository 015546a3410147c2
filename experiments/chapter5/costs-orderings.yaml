# yaml-language-server: $schema=../schema.json
include: both-costs.include.yaml
title: Whether a wider range of costs makes xAC's orderings worse
about: xAC propagates once at the root, and is scored as in chapter 4.
measure: value-ordering
solvers: [xac]
columns: { rho: metrics.rho::double, converged: metrics.converged::boolean::int }

readings:
  ties:
    about: Equation 4.1 holds only for distinct ranks, and most marginals of a Max-CSP tie.
    choices: { average-ranks: {}, by-index: { columns: { rho: metrics.rho_by_index::double } } }

profiles:
  standard: &more
    instances: { replicates: 1000 }
    readings: { messages: { choices: { raw: { instances: { replicates: 100 } } } } }
  paper: *more

figures:
  orderings:
    title: Agreement of xAC's value ordering with the exact one
    plot: { x: n, y: rho, panel: "if(tightness is null, 'UICOPs', 'Max-CSPs')", yTitle: Spearman's ρ }

statements:
  - "*": { source: section 5.4 }
  - converges-less: xAC seems to converge less often on UICOPs than on Max-CSPs
    claim lower-converged:
      says: xAC's share of converged runs is lower on UICOPs than on Max-CSPs
      query: select cell, instance, uicop.converged - maxcsp.converged as value from pairs
      mean: { below: 0 }
  - orders-worse: xAC's orderings seem worse on UICOPs than on Max-CSPs
    claim lower-rho:
      says: xAC's ρ is lower on UICOPs than on Max-CSPs
      query: select cell, instance, uicop.rho - maxcsp.rho as value from pairs
      mean: { below: 0 }
  - vac-converges-less: VAC seems to converge less often on UICOPs than on Max-CSPs
    untestable: The thesis does not say when VAC counts as converged, nor give its ε.
