// One HTML file that needs nothing else, on which a reader goes through the frames.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../instances/files.ts";
import type { Network } from "../../model/network.ts";
import { escapeHtml } from "../text.ts";
import type { Frame } from "./frame.ts";
import { drawFrame } from "./picture.ts";

function asset(name: string): string {
  return readFileSync(join(PACKAGE_ROOT, "assets", name), "utf8").replaceAll("\r\n", "\n");
}

function unitsNote({ units }: Network): string {
  if (!units.maximise && units.decimals === 0 && units.offset === 0) return "";
  return `<p>Solvers minimise whole costs that are not negative, so this file's own numbers have been converted, and
the pictures show them in that form.</p>`;
}

export function stepsPage(network: Network, solver: string, frames: readonly Frame[]): string {
  const title = escapeHtml(`${solver} on ${network.name}, step by step`);
  const script = asset("steps.js");
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const sections = frames.map((frame, at) => {
    // Backtracking restores costs, and moves none.
    const before = at === 0 || frame.kind === "Backtrack" ? frame : frames[at - 1];
    const path = frame.decisions.length === 0 ? "none yet" : frame.decisions.join(", ");
    return `<section data-kind="${frame.kind}">
<h2>Step ${at + 1} of ${frames.length}: ${frame.kind}</h2>
<p class="caption">${escapeHtml(frame.caption)}</p>
<p class="decisions">Decisions: ${escapeHtml(path)}</p>
<div class="picture">${drawFrame(network, frame, before)}</div>
</section>`;
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${asset("steps.css")}</style>
</head>
<body>
<h1>${title}</h1>
<nav hidden>
<button id="back" type="button">← Back</button>
<button id="next" type="button">Next →</button>
<button id="decision" type="button">Next decision</button>
<input id="slider" type="range" min="1" max="${frames.length}" value="1" aria-label="Step">
</nav>
<main aria-live="polite">
${sections.join("\n")}
</main>
<footer>
<p>The top grids hold the cost of each value, and those below hold the cost of each pair of values. Orange marks a cost that has
just fallen, and blue one that has risen. Grey cells are ruled out or already paid for. The arrow keys also step.</p>
${unitsNote(network)}
</footer>
<script>${script}</script>
</body>
</html>
`;
}
