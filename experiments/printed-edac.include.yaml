# For the experiments of Gantan 2011 that count EDAC's checks.
readings:
  edac:
    about: The thesis's EDAC may have done only the work that its definition needs, or have followed Function 9 and
      Procedure 13 to the letter. Those revisit every constraint at every node, and scan its whole table even where no
      support is lacking.
    choices:
      tuned: {}
      printed: { solvers: { edac: { use: printed-edac, limits: { checks: 2.5e9 } } } }

profiles: { smoke: { readings: { edac: tuned } } }
