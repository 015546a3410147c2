// Replaces each still picture with a live chart. A click on a legend entry hides or shows its rows.

/** The first colour encoding in a specification that has a field. */
function colourOf(part) {
  if (part === null || typeof part !== "object") return undefined;
  if (part.encoding?.color?.field !== undefined) return part.encoding.color;
  return [part.spec, ...(part.layer ?? part.concat ?? part.hconcat ?? part.vconcat ?? [])]
    .map(colourOf)
    .find(Boolean);
}

async function bringToLife(holder) {
  const spec = JSON.parse(holder.querySelector("script").textContent);
  const colour = colourOf(spec);
  const rows = spec.data.values;
  const values = new Set(
    colour === undefined || colour.type === "quantitative" ? [] : rows.map((row) => row[colour.field]),
  );
  // A fixed domain keeps a hidden value in the legend, and the others in their colours.
  if (values.size > 0) colour.scale = { domain: [...values], ...colour.scale };
  const hidden = new Set();
  const entryValue = (label) => label.__data__.datum.value;

  async function draw() {
    const data = { values: rows.filter((row) => !hidden.has(row[colour?.field])) };
    await window.vegaEmbed(holder, structuredClone({ ...spec, data }), { renderer: "svg", actions: false });
    for (const label of holder.querySelectorAll(".role-legend-label text")) {
      if (hidden.has(entryValue(label))) label.parentNode.parentNode.style.opacity = 0.3;
    }
  }

  holder.addEventListener("click", ({ target }) => {
    const label = target.closest(".role-scope > g")?.querySelector(":scope > g > .role-legend-label text");
    if (!label || !values.has(entryValue(label))) return;
    if (!hidden.delete(entryValue(label))) hidden.add(entryValue(label));
    draw();
  });
  await draw();
}

for (const holder of document.querySelectorAll(".chart")) bringToLife(holder);
