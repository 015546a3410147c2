import { createRequire } from "node:module";
import { renderAsync } from "@resvg/resvg-js";
import type { Loader, LoggerInterface } from "vega";
import type { TopLevelSpec } from "vega-lite";
import { InputError, messageOf } from "../model/input-error.ts";
import type { Spec } from "./chart.ts";
import { vega, vegaLite } from "./vega.ts";

const refuse = (): Promise<never> =>
  Promise.reject(new Error("a chart draws its query's rows, and loads nothing else"));
const NO_LOADING: Loader = { load: refuse, sanitize: refuse, http: refuse, file: refuse };

/** The same specification always gives the same bytes. A fault in it is an InputError at `place`. */
export async function renderSvg(spec: Spec, place: string): Promise<string> {
  const faults: unknown[] = [];
  const ignore = (): LoggerInterface => logger;
  const logger: LoggerInterface = {
    level: () => 0 as never,
    error: (fault: unknown) => {
      faults.push(fault);
      return logger;
    },
    warn: ignore,
    info: ignore,
    debug: ignore,
  };
  try {
    const { spec: compiled } = vegaLite.compile(structuredClone(spec) as unknown as TopLevelSpec, { logger });
    vega.resetSVGDefIds();
    const view = new vega.View(vega.parse(compiled), { renderer: "none", loader: NO_LOADING, logger });
    const svg = await view.toSVG();
    view.finalize();
    if (faults.length > 0) throw faults[0];
    return svg;
  } catch (error) {
    throw new InputError(`Vega-Lite cannot draw this chart: ${messageOf(error).slice(0, 300)}`, place);
  }
}

/** At twice the size, in a bundled font, so that it looks the same on a machine with none. */
export async function renderPng(svg: string): Promise<Buffer> {
  const { resolve } = createRequire(import.meta.url);
  const fontFiles = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf"].map((file) =>
    resolve(`dejavu-fonts-ttf/ttf/${file}`),
  );
  const image = await renderAsync(svg, {
    fitTo: { mode: "zoom", value: 2 },
    font: { loadSystemFonts: false, fontFiles, defaultFontFamily: "DejaVu Sans" },
  });
  return image.asPng();
}
