# yaml-language-server: $schema=../schema.json
title: What each part of best is worth
about: Each solver is best with one part turned off. A part earns its place on some families, and costs a little on
  others. These are times to a proof, so they show neither conditioning, which betters unproved solutions, nor Russian
  dolls, which need longer runs.
seed: 9
instances:
  - catalogue: [graph06, CELAR6-SUB2, "404", capmo2, CELAR7-SUB2]
  - catalogue: [linkage_14, Promedus_19, Grids_17, GeomSurf-7-gm256, CSP_13]
  - { generator: uicop, params: { n: 26, d: 5, density: 0.5 } }
  - { generator: maxcsp, params: { n: 30, d: 10, e: 100, t: 60 } }
  - { generator: max2sat, params: { n: 170, m: 510 } }
solvers:
  - best
  - { ablate: best, options: [localSearch, neighbourhoods, probing, dominance, lastConflict, elimination] }
  - { ablate: best, options: [simplification, costShifting, orderSearch, russianDolls, conditioning, facilities] }
  - { name: no-simd, use: best, kernel: plain }
  - { name: no-splitting, use: best, branching: binary }
  - { name: index-direction, use: best, directionalOrder: index }
  - { name: $learning-learns, use: best, learning: [never, always] }
limits: { seconds: 5 }
timing: { minSeconds: 0.2 }
profiles:
  smoke: { instances: { generator: uicop, params: { n: [10, 12], d: 4, density: 0.5 } }, timing: { minSeconds: 1 ms } }
  paper: { instances: { replicates: 5 }, limits: { seconds: 30 } }

figures:
  slowdown:
    title: CPU time without each part, as a multiple of best's
    caption: Most families have one instance, run once, so a factor of three on a short run can be chance.
    slowdown: { against: best }
tables: { summary: {} }
