# yaml-language-server: $schema=../schema.json
title: Uncapacitated warehouse location
source: Gantan 2011, section 6.1
about: >
  The 20 instances of Table 6.6, by J. E. Beasley (cap) and by J. Kratica and colleagues (capmo). A solver
  solves an instance only if it finishes with the catalogue's optimum.
departs: >
  Limits on checks stand for the five hours. They are 2 × 10^9 for EDAC, TP and TP+OnOff, which is past all
  that the thesis lists for the cap instances but short of the capmo ones, and less for the other solvers.
instances:
  - catalogue: [cap51, cap61, cap62, cap63, cap64, cap71, cap72, cap73, cap74, cap81, cap82, cap84]
  - catalogue: [cap101, cap102, cap103, cap104, capmo1, capmo2, capmo3, capmo4]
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
    solvers: &none-with-own-limits
      - edac
      - xac-tp
      - xac-tp-onoff
      - xac-tp-exact
      - vac
      - xac
      - xac-onoff
      - xac-rp
      - xac-star
      - { name: xac-tp-raw, use: xac-tp, messages: raw }
    limits: { checks: 1e6 }
  paper: { solvers: *none-with-own-limits }

figures:
  solved: { title: Warehouse instances solved within a number of checks, cactus: { metric: checks } }

include:
  path: published.include.yaml
  with:
    experiment: chapter6/uwlp
    sizes: 5
    sizesCaption: The thesis's own model has a constraint for every store and warehouse, far more than its table lists.
    efforts:
      - number: 6
        name: constraint checks
        metric: checks
        format: "{:.2e}"
        solvers: "'edac', 'xac-tp', 'xac-tp-onoff', 'xac-tp-exact'"

claims:
  $variant-a-tenth:
    for:
      - { variant: tp, name: TP, figure: table-6-6 }
      - { variant: tp-onoff, name: TP+OnOff, figure: table-6-6 }
      - { variant: tp-raw, name: "With raw messages, TP", figure: solved }
    says: $name needs about a tenth of EDAC's checks, or fewer, on the cap instances
    figure: $figure
    compare: [xac-$variant, edac]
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
  $id:
    for:
      - { id: vac-fails, fail: VAC fails, solvers: "'vac'" }
      - id: other-variants-fail
        fail: The other xAC variants fail
        solvers: "'xac', 'xac-onoff', 'xac-rp', 'xac-star'"
    says: $fail on every instance
    figure: solved
    query: >
      select solver as cell, (not solved and not stopped)::int as low, (not solved)::int as high
      from runs where solver in ($solvers)
    exact: true
    mean: { atLeast: 1 }
  listed-are-solved:
    says: TP and TP+OnOff solve the instances for which the table lists checks
    figure: table-6-6
    query: >
      select solver as cell, solved::int as low, (solved or stopped)::int as high
      from runs join thesis using (instance, solver)
      where value is not null and solver like 'xac%'
    exact: true
    mean: { atLeast: 1 }
