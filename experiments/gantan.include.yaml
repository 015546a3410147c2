# The seed of Gantan's experiments, and his names for the solvers. A variant that the thesis lacks says how it differs.
seed: 2011
labels:
  edac: EDAC*
  vac: VAC
  bnb: Branch and bound
  xac: xAC
  xac-onoff: OnOff
  xac-tp: TP
  xac-rp: RP
  xac-tp-onoff: TP+OnOff
  xac-star: xAC*
  xac-tp-exact: Sound TP
  tp-onoff-any-failure: TP+OnOff (on at any failure)
  "*tp-raw": TP (raw messages)
  xac-tp-onoff-raw: TP+OnOff (raw messages)
  tp-conditioned: TP (conditioned)
  tp-*-iterations: TP (* iterations)
