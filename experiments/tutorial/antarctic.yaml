# yaml-language-server: $schema=../schema.json
title: Antarctic bases
source: Hofstetter and Gralla, sections 2.2 and 3.3
about: The tutorial's map is lost. Its trace fixes every distance that matters but the one from McMurdo to Neumayer,
  which is at most 8, so that is swept. The printed search never gives Neumayer back its frequency 101 after
  backtracking, and so misses a solution that scores 7.2 plus that distance.
departs: None.
instances: { generator: antarctic, params: { distance: { from: 4, to: 8, step: 0.1 }, objective: [sum, single] } }
solvers: [{ name: tutorial, use: bbmb, estimate: one-variable }, bbmb, bucket-elimination, best]
profiles: { smoke: { instances: { params: { distance: [5.8, 6.9] } } } }

figures:
  optimum:
    title: The optimum against the unknown distance
    plot: { x: distance, y: cost, solvers: [best], published: 13, xTitle: McMurdo to Neumayer, yTitle: Total range }

readings:
  distance:
    about: The distance from McMurdo to Neumayer is on the map, which our copy of the tutorial lacks.
    choices:
      near: { about: At most 5.8. }
      far: { about: From there to 8., columns: { is_assumed: distance > 5.8 } }

columns: { is_assumed: distance <= 5.8 }
statements:
  - best-range: The best assignment has a total range of 13.0
    source: section 3.3
    metric: cost
    exact: true
    claim optimum: { says: The optimum is 13.0 at the assumed distance, test: best = 13 where is_assumed }
    related optimum-when-near: { says: The optimum is 13.0 up to distance 5.8, test: best = 13 where distance <= 5.8 }
    related optimum-when-far: { says: The optimum is 13.0 past distance 5.8, test: best = 13 where distance > 5.8 }
