// Replaces each still picture with a live chart. A click on a legend entry hides or shows its rows.

const refuse = () => Promise.reject(new Error("a chart draws its query's rows, and loads nothing else"));

/** A row's fields as a table of text. The usual tooltip would load a field named "image" as a picture. */
function formatTooltip(value, escapeHtml) {
  const text = (part) => escapeHtml(typeof part === "object" ? JSON.stringify(part) : String(part));
  if (value === null || typeof value !== "object" || Array.isArray(value)) return text(value);
  const { title, ...fields } = value;
  const rows = Object.entries(fields).map(
    ([name, field]) => `<tr><td class="key">${text(name)}</td><td class="value">${text(field)}</td></tr>`,
  );
  return `${title ? `<h2>${text(title)}</h2>` : ""}<table>${rows.join("")}</table>`;
}

/** A chart may come from an imported file. So it loads and links to nothing, and its expressions are never run as code. */
const EMBED_OPTIONS = {
  mode: "vega-lite",
  renderer: "svg",
  actions: false,
  ast: true,
  loader: { load: refuse, sanitize: refuse, http: refuse, file: refuse },
  tooltip: { formatTooltip },
};

/** The first colour encoding in a specification that has a field. */
function colourOf(part) {
  if (part === null || typeof part !== "object") return undefined;
  if (part.encoding?.color?.field !== undefined) return part.encoding.color;
  return [part.spec, ...(part.layer ?? part.concat ?? part.hconcat ?? part.vconcat ?? [])]
    .map(colourOf)
    .find(Boolean);
}

async function bringToLife(holder) {
  // Through these two keys, a specification could overrule the options above.
  const { usermeta, $schema, ...spec } = JSON.parse(holder.querySelector("script").textContent);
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
    await window.vegaEmbed(holder, structuredClone({ ...spec, data }), EMBED_OPTIONS);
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
