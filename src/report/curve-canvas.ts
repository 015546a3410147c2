// Marks placed by pixel in one view. A view for each panel would take Vega-Lite many times as long to draw.
import type { Row, Spec } from "./chart.ts";

export const INK = "#222222";
export const FAINT_INK = "#666666";

const byPixel = (field: string): Spec => ({ field, type: "quantitative", scale: null, axis: null });
const asGiven = (field: string, type = "nominal"): Spec => ({ field, type, scale: null, legend: null });

export interface PointStyle {
  readonly color: string;
  readonly shape: string;
  readonly isHollow?: boolean;
}

export class Canvas {
  readonly rows: Row[] = [];

  box(x: number, y: number, x2: number, y2: number, color: string): void {
    this.add({ mark: "box", x, y, x2, y2, color });
  }

  line(x: number, y: number, x2: number, y2: number, color: string): void {
    this.add({ mark: "line", x, y, x2, y2, color });
  }

  /** `about` is its tooltip in a page. */
  point(x: number, y: number, { color, shape, isHollow }: PointStyle, about = ""): void {
    this.add({ mark: "point", x, y, color, shape, fill: isHollow ? "white" : color, about });
  }

  text(x: number, y: number, text: string, align: "left" | "right", color = INK): void {
    this.add({ mark: align, x, y, text, color });
  }

  /** Half pixels are exact enough, and keep the picture's file small. */
  private add(row: Row): void {
    for (const key of ["x", "y", "x2", "y2"]) if (key in row) row[key] = Math.round(2 * Number(row[key])) / 2;
    this.rows.push(row);
  }

  chart(width: number, height: number, pointSize: number): Spec {
    const layer = (name: string, mark: Spec, encoding: Spec): Spec => ({
      transform: [{ filter: { field: "mark", equal: name } }],
      mark: { aria: false, tooltip: null, opacity: 1, ...mark },
      encoding: { x: byPixel("x"), y: byPixel("y"), ...encoding },
    });
    const ends = { x2: { field: "x2" }, y2: { field: "y2" } };
    const [fill, stroke] = [asGiven("color"), asGiven("color")];
    const point = { stroke, fill: asGiven("fill"), shape: asGiven("shape"), tooltip: { field: "about" } };
    return {
      width,
      height,
      layer: [
        layer("box", { type: "rect" }, { ...ends, fill }),
        layer("line", { type: "rule" }, { ...ends, stroke }),
        layer("point", { type: "point", size: pointSize, strokeWidth: 1.2, tooltip: true }, point),
        ...["left", "right"].map((align) =>
          layer(align, { type: "text", align, fontSize: 11 }, { fill, text: { field: "text" } }),
        ),
      ],
    };
  }
}
