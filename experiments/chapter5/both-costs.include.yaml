# Max-CSPs beside UICOPs. Instances of one size and replicate number are paired, and are otherwise independent.
include: ../gantan.include.yaml
source: Gantan 2011, sections 5.3 and 5.4
departs: The instances are generated here, and stop at n 13 so that every run finishes. UICOPs have section 5.2's domain size and density.
instances:
  - { generator: uicop, params: { n: { from: 10, to: 13 }, d: 5, density: 0.5 }, replicates: 25 }
  - { generator: skewed, params: { n: { from: 10, to: 13 }, d: 5, density: 0.5, tightness: 0.5 }, replicates: 25 }
limits: { seconds: 120 }
views:
  pairs:
    select solver, n as cell, uicop.instance, uicop, maxcsp from runs as uicop join runs as maxcsp using (solver, n, replicate)
    where uicop.tightness is null and maxcsp.tightness is not null

readings:
  messages:
    about: Section 3.3 does not say whether messages are normalised.
    choices: { normalised: {}, raw: { solverOptions: { messages: raw } } }

profiles:
  smoke: { instances: { params: { n: [6, 7] }, replicates: 3 }, readings: { messages: normalised } }
