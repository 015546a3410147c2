# yaml-language-server: $schema=../schema.json
include: race.include.yaml
title: The race against toulbar2, on random instances
about: Sizes at which toulbar2 takes a few seconds. The claims count the instances that take it 1 to 10 seconds.
seed: 9
instances:
  - { generator: maxcsp, params: [{ n: 30, d: 10, e: 100, t: 60 }, { n: 18, d: 10, e: 90, t: 60 }], replicates: 5 }
  - { generator: uicop, params: [{ n: 26, d: 5, density: 0.5 }, { n: 17, d: 10, density: 0.6 }], replicates: 5 }
  - { generator: max2sat, params: [{ n: 200, m: 600 }, { n: 85, m: 600 }, { n: 55, m: 650 }], replicates: 5 }
limits: { seconds: 11 }
profiles:
  smoke: { instances: { generator: uicop, params: { n: 10, d: 4, density: 0.5 }, replicates: 3 } }
  paper: { instances: { replicates: 25 } }

views: { counted: select instance from runs where solver = 'toulbar2' and not stopped and cpu_seconds between 1 and 10 }
statements:
  - twice-as-fast-$kind: On random $name, best takes at most half of toulbar2's time
    for: [{ kind: maxcsp, name: Max-CSP }, { kind: uicop, name: UICOP }, { kind: max2sat, name: Max-2SAT }]
    figure: ratios
    claim twice-as-fast-$kind: cpu_seconds of best / toulbar2 <= 0.5 where instance like '$kind%' and instance in (from counted)
