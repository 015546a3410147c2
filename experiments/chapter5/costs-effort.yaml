# yaml-language-server: $schema=../schema.json
include: both-costs.include.yaml
title: Whether a wider range of costs makes more work
solvers: [vac, xac-tp, xac-tp-onoff]
columns: { plotted: "'xac-tp-onoff'" }

readings:
  messages:
    about: Section 3.3 does not say whether messages are normalised.
    choices: { normalised: {}, raw: { solverOptions: { messages: raw } } }
  plotted:
    about: Chapter 5 runs TP and TP+OnOff, and speaks of one "xAC".
    choices: { tp-onoff: {}, tp: { columns: { plotted: "'xac-tp'" } } }

profiles:
  smoke: { instances: { params: { n: [6, 7] }, replicates: 3 }, readings: { messages: normalised } }
  paper: { instances: { replicates: 50 } }

statements:
  uicops-cost-$id-more:
    for: &solvers [{ id: xac, name: xAC, is: uicop.plotted }, { id: vac, name: VAC, is: "'vac'" }]
    says: $name needs more checks and nodes on UICOPs than on Max-CSPs
    source: sections 5.3 and 5.4
    claims: $id-more-*

claims:
  $solver.id-more-$metric:
    for: { solver: *solvers, metric: [checks, nodes] }
    says: $solver.name needs more $metric on UICOPs than on Max-CSPs
    query: >
      select cell, instance, if(maxcsp.stopped, 0, uicop.${metric} / maxcsp.${metric}) as low,
        if(uicop.stopped, 'infinity'::double, uicop.${metric} / maxcsp.${metric}) as high
      from pairs where solver = $solver.is
    ratio: { above: 1 }
