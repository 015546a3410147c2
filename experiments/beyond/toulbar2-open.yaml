# yaml-language-server: $schema=../schema.json
title: Bounds after a minute, beside toulbar2's
about: The four frequency assignment instances that toulbar2 does not close in 60 seconds.
instances: { catalogue: [scen06, scen07, graph11, graph13] }
solvers: [best, toulbar2]
limits: { seconds: 60 }
profiles: { smoke: { instances: { catalogue: [CELAR6-SUB0] } }, paper: { limits: { seconds: 10 min } } }

figures: { bounds: {} }
tables: { bounds-table: { use: bounds } }
