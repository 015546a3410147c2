# yaml-language-server: $schema=../schema.json
include: both-costs.include.yaml
title: Whether a wider range of costs makes more work
solvers: [vac, xac-tp, xac-tp-onoff]
columns: { plotted: "'xac-tp-onoff'" }

readings:
  plotted:
    about: Chapter 5 runs TP and TP+OnOff, and speaks of one "xAC".
    choices: { tp-onoff: {}, tp: { columns: { plotted: "'xac-tp'" } } }

profiles: { paper: { instances: { replicates: 50 } } }

for:
  solver: [{ id: xac, name: xAC, is: uicop.plotted }, { id: vac, name: VAC, is: "'vac'" }]
  metric: [checks, nodes]

statements:
  - uicops-cost-$solver.id-more: $solver.name needs more checks and nodes on UICOPs than on Max-CSPs
    source: sections 5.3 and 5.4
    claim $solver.id-more-$metric:
      says: $solver.name needs more $metric on UICOPs than on Max-CSPs
      query: select cell, instance, if(maxcsp.stopped, 0, uicop.$metric / maxcsp.$metric) as low,
        if(uicop.stopped, 'infinity'::double, uicop.$metric / maxcsp.$metric) as high
        from pairs where solver = $solver.is
      ratio: { above: 1 }
