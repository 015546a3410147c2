# The names of Gantan 2011, for figures. A variant that the thesis does not have says how it differs.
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
  xac-tp-raw: TP (raw messages)
  tp-raw: TP (raw messages)
  xac-tp-onoff-raw: TP+OnOff (raw messages)
  tp-conditioned: TP (conditioned)
  tp-3-iterations: TP (3 iterations)
  tp-10-iterations: TP (10 iterations)
  tp-30-iterations: TP (30 iterations)
