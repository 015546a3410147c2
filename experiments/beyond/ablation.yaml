# yaml-language-server: $schema=../schema.json
title: What each part of best is worth
about: >
  Each solver is best with one part turned off. A part earns its place on some families, and costs a little on others.
  These are times to a proof, so they show neither conditioning, which betters unproved solutions, nor Russian dolls, which need longer runs.
seed: 9
instances:
  - catalogue: [graph06, CELAR6-SUB2, "404", capmo2, CELAR7-SUB2]
  - catalogue: [linkage_14, Promedus_19, Grids_17, GeomSurf-7-gm256, CSP_13]
  - { generator: uicop, params: { n: 26, d: 5, density: 0.5 } }
  - { generator: maxcsp, params: { n: 30, d: 10, e: 100, t: 60 } }
  - { generator: max2sat, params: { n: 170, m: 510 } }
solvers:
  - best
  - { name: no-simd, use: best, kernel: plain }
  - { name: no-local-search, use: best, localSearch: false }
  - { name: no-neighbourhoods, use: best, neighbourhoods: false }
  - { name: no-probing, use: best, probing: false }
  - { name: no-dominance, use: best, dominance: false }
  - { name: index-direction, use: best, directionalOrder: index }
  - { name: no-splitting, use: best, branching: binary }
  - { name: no-last-conflict, use: best, lastConflict: false }
  - { name: never-learns, use: best, learning: never }
  - { name: always-learns, use: best, learning: always }
  - { name: no-elimination, use: best, elimination: false }
  - { name: no-simplification, use: best, simplification: false }
  - { name: no-cost-shifting, use: best, costShifting: false }
  - { name: no-order-search, use: best, orderSearch: false }
  - { name: no-russian-dolls, use: best, russianDolls: false }
  - { name: no-conditioning, use: best, conditioning: false }
  - { name: no-facilities, use: best, facilities: false }
limits: { seconds: 5 }
timing: { minSeconds: 0.2 }
profiles:
  smoke: { instances: { generator: uicop, params: { n: [10, 12], d: 4, density: 0.5 } }, timing: { minSeconds: 1 ms } }
  paper: { instances: { replicates: 5 }, limits: { seconds: 30 } }

figures:
  slowdown:
    title: CPU time without each part, as a multiple of best's
    caption: A run that was stopped gives only a lower bound, marked ≥. Most families have one instance, run once, so a factor of three on a short run can be chance.
    query: >
      select part.family as problem, part.solver as variant, geomean(part.cpu_seconds / whole.cpu_seconds) as ratio,
        if(bool_or(part.stopped), '≥ ', '') || format('{:.1f}', ratio) as label
      from runs as part join runs as whole using (instance, replicate)
      where whole.solver = 'best' and not whole.stopped and part.solver <> 'best' group by problem, variant order by all
    chart:
      width: { step: 58 }
      height: { step: 26 }
      encoding: { x: { field: problem, title: null, axis: { labelAngle: -35 } }, y: { field: variant, title: null } }
      layer:
        - mark: rect
          encoding:
            color:
              field: ratio
              type: quantitative
              legend: null
              scale:
                { type: log, domain: [0.25, 1, 8], range: ["#56B4E9", white, "#E69F00"], clamp: true, interpolate: rgb }
        - { mark: text, encoding: { text: { field: label } } }
tables: { summary: { use: summary } }
