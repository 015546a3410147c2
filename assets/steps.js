// Shows one step at a time. Without this script, the page lists all of them.
const steps = [...document.querySelectorAll("section")];
const [back, next, decision, slider] = ["back", "next", "decision", "slider"].map((id) =>
  document.getElementById(id),
);
const last = steps.length - 1;
let shown = 0;

function show(wanted) {
  steps[shown].hidden = true;
  shown = Math.max(0, Math.min(last, wanted));
  steps[shown].hidden = false;
  slider.value = shown + 1;
  back.disabled = shown === 0;
  next.disabled = shown === last;
  decision.disabled = shown === last;
}

back.addEventListener("click", () => show(shown - 1));
next.addEventListener("click", () => show(shown + 1));
decision.addEventListener("click", () => {
  const found = steps.findIndex((step, at) => at > shown && step.dataset.kind === "Decision");
  show(found < 0 ? last : found);
});
slider.addEventListener("input", () => show(slider.value - 1));
document.addEventListener("keydown", ({ key, target, altKey, metaKey }) => {
  // The slider heeds the arrow keys itself, and with a modifier they belong to the browser.
  if (target === slider || altKey || metaKey) return;
  if (key === "ArrowLeft") show(shown - 1);
  if (key === "ArrowRight") show(shown + 1);
});

for (const step of steps) step.hidden = true;
document.querySelector("nav").hidden = false;
show(0);
