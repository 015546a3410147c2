/** The solvers that take quantified problems. They are only named here, so that solving imports none. A test holds the list to the registry. */
export const FOR_QUANTIFIED = [
  "best",
  "minimax",
  "alpha-beta",
  "qnc",
  "qac",
  "qac-adv-unary",
  "qac-adv-binary",
  "printed-alpha-beta",
  "printed-qnc",
  "printed-qac",
  "soft-as-hard",
];
