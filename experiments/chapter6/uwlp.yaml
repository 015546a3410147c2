# yaml-language-server: $schema=../schema.json
title: Uncapacitated warehouse location
source: Gantan 2011, section 6.1
about: The 20 files of Table 6.6, by J. E. Beasley (cap) and by J. Kratica and colleagues (capmo). They hold 12 distinct problems.
departs:
  Limits on checks stand for the five hours. EDAC, TP and TP+OnOff get 2.5 × 10^9, where Table 6.6 lists up to 1.2 × 10^10.
  The printed EDAC and the other solvers get less.
include:
  - ../printed-edac.include.yaml
  - path: published.include.yaml
    with:
      sizes: 5
      efforts: [{ number: 6, metric: checks }]
      rawXac: { messages: raw }
      keptXac: { messages: raw, persist: true }
      plainChecks: 2.5e9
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
views:
  # TP's counts over each rival's. Two stopped runs say nothing of their ratio, just as two time-outs in the thesis do.
  rivals: select instance, b.solver as rival, a.checks / b.checks as checks, a.nodes / b.nodes as nodes,
    if(a.stopped, 'inf'::double, 1) as a_more, if(b.stopped, 'inf'::double, 1) as b_more
    from runs a join runs b using (instance) where a.solver = 'xac-tp' and a.is_cap and not (a.stopped and b.stopped)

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

statements:
  "*": { source: section 6.1.3 }
  a-tenth-of-edac:
    says: TP and TP+OnOff need an order of magnitude fewer checks than EDAC
    source: sections 6.1.3 and 6.4
    claims: [tp-a-tenth, tp-onoff-a-tenth]
    related: [tp-raw-a-tenth, tp-a-tenth-of-published]
  always-fewer-checks:
    says: On every instance that is solved in time, xAC needs fewer checks than EDAC
    claims: always-fewer-checks
    related: tp-onoff-fewest-*
  variants-comparable:
    says: TP and TP+OnOff need comparable numbers of checks
    source: sections 6.1.3 and 6.4
    claims: tp-comparable
  each-variant-wins-some:
    says: TP is ahead of TP+OnOff on some instances, and behind on others
    source: section 6.4
    claims: each-wins-some
  tp-beats-plain-xac:
    says: TP spares search that plain xAC does
    claims: tp-fewer-nodes-than-xac
  xac-solves-warehouses:
    says: TP and TP+OnOff solve the instances for which Table 6.6 lists checks
    source: Table 6.6 and section 7.1
    claims: listed-are-solved
  sizes:
    says: The instances have as many constraints as Table 6.5 lists
    source: Table 6.5
    claims: constraints-as-listed
  variable-counts:
    says: The instances have as many variables as Table 6.5 lists
    source: Table 6.5
    claims: variables-as-listed
  other-edacs-succeed:
    says: Other implementations of EDAC solve the cap instances
    claims: edac-solves-cap
  edac-times-out:
    says: EDAC runs out of time on most instances
    source: Table 6.6
    untestable: Section 6.1.3 puts this down to the author's own Java program, and to heuristics that it lacks.
    claims: edac-fails-mostly
  the-rest-time-out:
    says: VAC and the other xAC variants solve no instance in five hours
    untestable: These are five hours of the author's own program, and the thesis gives no counts for them.
    claims: [vac-fails, other-variants-fail]

# Section 6.1.3 speaks of named instances, not of a sample, and its counts meet the exact claims wherever it lists both.
claims:
  - "*": { where: is_cap, figure: table-6-6 }
    $id-a-tenth: { for: { id: [tp, tp-onoff, tp-raw] }, test: checks of xac-$id / edac <= 0.2 on each }
    tp-a-tenth-of-published: checks of xac-tp / published(checks of edac) <= 0.2 on each
    always-fewer-checks: checks of best(xac-tp, xac-tp-onoff) / edac < 1 on each
    tp-onoff-fewest-checks: checks of xac-tp-onoff / best(edac, vac) < 1
    tp-onoff-fewest-nodes: nodes of xac-tp-onoff / best(edac, vac) < 1
    edac-solves-cap: { says: EDAC solves every cap instance, test: solved of edac >= 1 on each }
  - edac-fails-mostly: { says: EDAC fails on most instances, test: solved of edac < 0.5, figure: solved }
    tp-fewer-nodes-than-xac:
      says: TP visits fewer nodes than plain xAC, on the cap instances that either finishes
      query: select instance, nodes / b_more as low, nodes * a_more as high from rivals where rival = 'xac'
      ratio: { below: 1 }
  - "*": { exact: true, figure: table-6-6 }
    tp-comparable:
      says: TP and TP+OnOff need comparable checks, on each cap instance that either finishes
      query: select instance, checks / b_more as low, checks * a_more as high from rivals where rival = 'xac-tp-onoff'
      ratio: { about: 1, within: 3 }
    each-wins-some:
      says: Each of TP and TP+OnOff needs fewer checks than the other on some instance
      query: >
        select least(count(*) filter (not a.stopped and a.checks < b.checks), count(*) filter (not b.stopped and b.checks < a.checks)) as low,
          least(count(*) filter (b.stopped or a.checks < b.checks), count(*) filter (a.stopped or b.checks < a.checks)) as high
        from runs a join runs b using (instance) where a.solver = 'xac-tp' and b.solver = 'xac-tp-onoff' having count(*) > 0
      mean: { above: 0 }
    $name:
      for:
        - { name: vac-fails, who: VAC fails, solvers: vac }
        - { name: other-variants-fail, who: The other xAC variants fail, solvers: xac(-onoff|-rp|-star)? }
      says: $who on every instance
      query: select instance, solver as cell, (not may_solve)::int as low, (not solves)::int as high from runs where solver ~ '$solvers'
      mean: { atLeast: 1 }
    listed-are-solved:
      says: TP and TP+OnOff solve the instances for which the table lists checks
      query: select instance, solver as cell, solves::int as low, may_solve::int as high
        from runs join own_published using (instance, solver) where value > 0 and solver like 'xac%'
      mean: { atLeast: 1 }
