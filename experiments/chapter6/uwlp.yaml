# yaml-language-server: $schema=../schema.json
title: Uncapacitated warehouse location
source: Gantan 2011, section 6.1
about: The 20 files of Table 6.6, by J. E. Beasley (cap) and by J. Kratica and colleagues (capmo). They hold 12 distinct problems.
departs: Limits on checks stand for the five hours. EDAC, TP and TP+OnOff get 2.5 × 10^9, where Table 6.6 lists up to
  1.2 × 10^10. The printed EDAC and the other solvers get less.
include:
  - ../printed-edac.include.yaml
  - path: published.include.yaml
    with:
      sizes: 5
      efforts: [{ number: 6, metric: checks }]
      xac: { raw: { messages: raw }, kept: { messages: raw, persist: true } }
instances:
  - catalogue: [cap51, cap61, cap62, cap63, cap64, cap71, cap72, cap73, cap74, cap81, cap82, cap84]
  - catalogue: [cap101, cap102, cap103, cap104, capmo1, capmo2, capmo3, capmo4]
solvers:
  - use: [edac, xac-tp, xac-tp-onoff]
  - { name: xac-tp-raw, use: xac-tp, messages: raw, limits: { checks: 5e8 } }
  - { use: xac-tp-exact, limits: { checks: 2e8 } }
  - { use: vac, limits: { checks: 5e7 } }
  - { use: [xac, xac-onoff, xac-rp, xac-star], limits: { checks: 2e8, nodes: 2e5 } }
limits: { checks: 2.5e9, nodes: 3e6, seconds: 120 }
columns: { is_cap: instance not like 'capmo%' }

profiles:
  smoke:
    instances: { catalogue: [cap71] }
    solvers: { xac: &tiny { limits: { checks: 1e6 } }, xac-onoff: *tiny, xac-rp: *tiny, xac-tp-exact: *tiny }
    readings: { messages: normalised, search: plain }
  standard: { readings: { edac: { choices: { printed: { solvers: { edac: { limits: { checks: 5e8 } } } } } } } }
  paper:
    departs: A run stops after 1.2 × 10^10 checks, about the most in Table 6.6, or after 3 × 10^10 in the plain search.
      The printed EDAC stops after 2.5 × 10^9, and the variants that the table leaves out keep their small limits.
    solvers: { vac: { limits: null } }
    limits: { checks: 1.2e10, nodes: 1e7, seconds: 1 h }
    readings: { search: { choices: { plain: { limits: { checks: 3e10, nodes: 1e8 } } } } }

figures: { solved: { title: Warehouse instances solved within a number of checks, cactus: { metric: checks } } }

# Section 6.1.3 speaks of named instances, not of a sample, and its counts meet the exact claims wherever it lists both.
for: { tp: [tp, tp-onoff], metric: [checks, nodes] }
statements:
  - "*": { source: section 6.1.3, figure: table-6-6 }
  - a-tenth-of-edac: TP and TP+OnOff need an order of magnitude fewer checks than EDAC
    source: sections 6.1.3 and 6.4
    claim $tp-a-tenth: checks of xac-$tp / edac <= 0.2 on each where is_cap
    related tp-raw-a-tenth: checks of xac-tp-raw / edac <= 0.2 on each where is_cap
    related tp-a-tenth-of-published: checks of xac-tp / published(checks of edac) <= 0.2 on each where is_cap
  - always-fewer-checks: On every instance that is solved in time, xAC needs fewer checks than EDAC
    claim always-fewer-checks: checks of best(xac-tp, xac-tp-onoff) / edac < 1 on each where is_cap
    related tp-onoff-fewest-$metric: $metric of xac-tp-onoff / best(edac, vac) < 1 where is_cap
  - variants-comparable: TP and TP+OnOff need comparable numbers of checks
    source: sections 6.1.3 and 6.4
    claim tp-comparable: { test: xac-tp / xac-tp-onoff about 1 within 3 on each where is_cap, eitherFinished: true }
  - each-variant-wins-some: TP is ahead of TP+OnOff on some instances, and behind on others
    source: section 6.4
    claim each-wins-some:
      query:
        select least(count(*) filter (not a.stopped and a.checks < b.checks), count(*) filter (not b.stopped and b.checks < a.checks)) as low,
        least(count(*) filter (b.stopped or a.checks < b.checks), count(*) filter (a.stopped or b.checks < a.checks)) as high
        from runs a join runs b using (instance) where a.solver = 'xac-tp' and b.solver = 'xac-tp-onoff' having count(*) > 0
      test: mean > 0 on each
  - tp-beats-plain-xac: TP spares search that plain xAC does
    claim tp-fewer-nodes-than-xac: { test: nodes of xac-tp / xac < 1 where is_cap, eitherFinished: true }
  - xac-solves-warehouses: TP and TP+OnOff solve the instances for which Table 6.6 lists checks
    source: Table 6.6 and section 7.1
    claim listed-are-solved:
      solvers: [xac-tp, xac-tp-onoff]
      query: select instance, solver as cell, solves::int as low, may_solve::int as high
        from runs join own_published using (instance, solver) where value > 0
      test: mean >= 1 on each
  - $name: The instances have as many $size as Table 6.5 lists
    for: [{ name: sizes, size: constraints }, { name: variable-counts, size: variables }]
    source: Table 6.5
    claims: $size-as-listed
  - other-edacs-succeed: Other implementations of EDAC solve the cap instances
    claim edac-solves-cap: { says: EDAC solves every cap instance, test: solved of edac >= 1 on each where is_cap }
  - edac-times-out: EDAC runs out of time on most instances
    source: Table 6.6
    untestable: Section 6.1.3 puts this down to the author's own Java program, and to heuristics that it lacks.
    claim edac-fails-mostly: { says: EDAC fails on most instances, test: solved of edac < 0.5, figure: solved }
  - the-rest-time-out: VAC and the other xAC variants solve no instance in five hours
    untestable: These are five hours of the author's own program, and the thesis gives no counts for them.
    claim $name:
      for:
        - { name: vac-fails, who: VAC fails, solvers: [vac] }
        - { name: other-variants-fail, who: The other xAC variants fail, solvers: [xac, xac-onoff, xac-rp, xac-star] }
      says: $who on every instance
      solvers: $solvers
      query: select instance, solver as cell, (not may_solve)::int as low, (not solves)::int as high from runs
      test: mean >= 1 on each
