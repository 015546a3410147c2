# yaml-language-server: $schema=../schema.json
include: [../gantan.include.yaml, ../printed-edac.include.yaml]
title: Whether VAC catches up with EDAC on the largest Max-CSPs
source: Gantan 2011, section 5.2
about: The two largest sizes of chapter5/maxcsp, under the readings of VAC and of the generator. Raw TP shows whether skew matters to xAC.
departs: The instances are generated here.
instances: { generator: skewed, params: { n: [18, 19], d: 5, density: 0.5, tightness: 0.5 }, replicates: 50 }
solvers: [edac, vac, { name: tp-raw, use: xac-tp, messages: raw }]
limits: { seconds: 120 }

readings:
  vac-stops:
    about: Section 3.4.1 gives neither ε nor the number of small rises after which VAC stops.
    choices:
      usual: {}
      early: { solverOptions: { epsilon: 1, patience: 1 } }
      late: { solverOptions: { epsilon: 0.001, patience: 20 } }
  skewed-variable:
    about: Section 4.2 does not say which variable of a constraint has the crowded values.
    choices: { first: {}, second: { instances: { params: { crowds: second } } } }
  skewed-share:
    about: Its "one third" may be a third of the constraints, or a part of every constraint.
    choices: { a-third: {}, all: { instances: { params: { skew: 1 } } } }
  mean:
    about: Chapter 5 does not name its mean.
    choices: { arithmetic: { claims: { "*": { means: arithmetic } } }, geometric: {} }

profiles:
  smoke:
    instances: { params: { n: [6, 7] }, replicates: 3 }
    readings: { vac-stops: usual, skewed-variable: first, skewed-share: a-third, mean: arithmetic }

for: { metric: [checks, nodes] }
statements:
  - vac-$metric-catch-up: On Max-CSPs, VAC stops needing clearly more $metric than EDAC at n 18
    source: section 5.2
    claim vac-$metric-alike: $metric of vac / edac < 2
  - raw-saves-under-any-skew: Under any skew, raw TP needs fewer checks than EDAC at n 19
    ours: true
    claim raw-fewer-checks: checks of tp-raw / edac < 1 at largest n
