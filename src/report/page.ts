// Every page is made from the Markdown that is written beside it, so the two cannot disagree.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import MarkdownIt from "markdown-it";
import { PACKAGE_ROOT } from "../instances/files.ts";
import { isWithin, writeIfChanged } from "./output-files.ts";
import { VERDICTS } from "./palette.ts";
import { anchorOf, escapeHtml, FOLD_LINE } from "./text.ts";
import { bundleOf } from "./vega.ts";

const LIBRARIES = ["vega", "vega-lite", "vega-embed"] as const;
const VERDICT = new RegExp(`^(${VERDICTS.join("|")})( \\(.*\\))?$`);
/** A cell no longer than this is not wrapped. */
const SHORT_CELL = 16;
/** A page may use the files beside it, and nothing from the network. No script runs but those in assets/. */
const SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' file:",
  "style-src 'self' file: 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/**
 * A user's own notebook may also show remote images. Live charts fall under the same rule of the policy,
 * so beside them only the very addresses that the text names are allowed.
 */
function imageSources(remoteImages: readonly string[], hasCharts: boolean): string {
  const exactly = (address: string): string => {
    const { origin, pathname } = new URL(address);
    return origin + pathname.replaceAll(";", "%3B").replaceAll(",", "%2C");
  };
  const named = remoteImages.map(exactly).filter((source) => /^https?:\/\/[\w.:-]+\/.*[^/]$/.test(source));
  const remote = hasCharts || remoteImages.length === 0 ? named : ["http:", "https:"];
  return ["img-src 'self' file: data:", ...new Set(remote)].join(" ");
}

/** The scripts and styles that let the pages work with no network. */
export function writeAssets(results: string): void {
  const copy = (from: string, name: string): void =>
    writeIfChanged(join(results, "assets", name), readFileSync(from));
  for (const name of ["page.css", "page.js"]) copy(join(PACKAGE_ROOT, "assets", name), name);
  for (const library of LIBRARIES) copy(bundleOf(library), `${library}.js`);
}

function pageOf(markdownPath: string): string {
  return markdownPath.replace(/(^|[/\\])README\.md$/, "$1index.md").replace(/\.md$/, ".html");
}

/** Writes the page for a Markdown file under `results`, and returns its path. */
export function writePage(results: string, markdownPath: string, isUsersOwn = false): string {
  const folder = dirname(markdownPath);
  const root = relative(folder, results).replaceAll("\\", "/") || ".";
  const { body, title, hasCharts, remoteImages } = toHtml(
    readFileSync(markdownPath, "utf8"),
    folder,
    results,
  );
  const scripts = hasCharts
    ? [...LIBRARIES, "page"].map((name) => `<script defer src="${root}/assets/${name}.js"></script>\n`)
    : [];
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${SECURITY_POLICY}; ${imageSources(isUsersOwn ? remoteImages : [], hasCharts).replaceAll('"', "%22")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="stylesheet" href="${root}/assets/page.css">
${scripts.join("")}</head>
<body>
${root === "." ? "" : `<nav><a href="${root}/index.html">← All statements</a></nav>\n`}<main>
${body}</main>
</body>
</html>
`;
  writeIfChanged(pageOf(markdownPath), page);
  return pageOf(markdownPath);
}

/** The specification beside a picture, as JSON that is safe inside a script element. Only one under `results` is read. */
function specBeside(picture: string, results: string): string | undefined {
  const path = picture.replace(/\.svg$/, ".vl.json");
  if (path === picture || !existsSync(path) || !isWithin(realpathSync(results), realpathSync(path)))
    return undefined;
  try {
    return JSON.stringify(JSON.parse(readFileSync(path, "utf8"))).replaceAll("<", "\\u003c");
  } catch {
    // The still picture serves where its specification is damaged.
    return undefined;
  }
}

/** Raw HTML stays text, the two lines that fold a block aside. */
function toHtml(
  markdown: string,
  folder: string,
  results: string,
): { body: string; title: string; hasCharts: boolean; remoteImages: string[] } {
  const parser = new MarkdownIt({ html: false });
  const tokens = parser.parse(markdown, {});
  const textOf = (index: number): string =>
    (tokens[index].children ?? []).map(({ content }) => content).join("");
  let title: string | undefined;
  let headers: string[] = [];
  let column = 0;
  tokens.forEach((token, index) => {
    if (token.type === "heading_open") {
      title ??= textOf(index + 1);
      token.attrSet("id", anchorOf(textOf(index + 1)));
    } else if (token.type === "table_open") headers = [];
    else if (token.type === "th_open") headers.push(textOf(index + 1));
    else if (token.type === "td_open") {
      const text = textOf(index + 1);
      token.attrSet("data-label", headers[column++ % headers.length]);
      if (VERDICT.test(text)) token.attrJoin("class", `verdict ${text.split(" ")[0]}`);
      if (text.length <= SHORT_CELL) token.attrJoin("class", "short");
    } else if (token.type === "tr_open") column = 0;
    else if (token.type === "inline" && FOLD_LINE.test(token.content)) {
      token.type = "html_block";
      tokens[index - 1].hidden = true;
      tokens[index + 1].hidden = true;
    }
    for (const link of token.children?.filter(({ type }) => type === "link_open") ?? []) {
      const [, path, anchor = ""] = String(link.attrGet("href")).match(/^([^:#]*\.md)(#.*)?$/) ?? [];
      if (path !== undefined) link.attrSet("href", pageOf(path) + anchor);
    }
  });

  let hasCharts = false;
  const remoteImages: string[] = [];
  const { rules } = parser.renderer;
  const still = rules.image;
  rules.table_open = () => '<div class="scrolls"><table>\n';
  rules.table_close = () => "</table></div>\n";
  rules.image = (children, index, ...rest) => {
    const picture = still?.(children, index, ...rest) ?? "";
    const address = String(children[index].attrGet("src"));
    if (/^https?:/i.test(address) && URL.canParse(address)) remoteImages.push(address);
    const source = parser.normalizeLinkText(address);
    const spec = specBeside(resolve(folder, source), results);
    if (spec === undefined) return picture;
    hasCharts = true;
    // A specification curve is read as a whole, so on a narrow screen it shrinks where other charts scroll.
    const kind = /(^|\/)readings-[^/]*$/.test(source) ? "chart curve" : "chart";
    return `<span class="${kind}">${picture}<script type="application/json">${spec}</script></span>`;
  };
  const body = parser.renderer.render(tokens, parser.options, {});
  return { body, title: title ?? "softarc", hasCharts, remoteImages };
}
