/** Where a statement stands in the literature. */
export interface Citation {
  /** Empty if it is in no paper. */
  readonly paper: string;
  /** Such as "section 5.2" or "Table 6.6". */
  readonly place: string;
  /** Such as "5.2", for ordering. */
  readonly section: string;
}

const PLACE =
  /(?:^|,\s*)((?:(?:sections?|chapters?|tables?|figures?|pages?|appendix|abstract|theorem|lemma|example|equation|algorithm)\b|§|figs?\.|pp?\.).*)$/is;

function split(source: string): { paper: string; place: string } {
  const found = source.match(PLACE) ?? source.match(/(?<=\b\d{4}),\s*(.*)$/s);
  return { paper: source.slice(0, found?.index).trim(), place: found?.[1].trim() ?? "" };
}

/** A statement's source may name only a place. Its paper is then its experiment's, and so is the section of a table. */
export function citationOf(source: string | null | undefined, experimentSource = ""): Citation {
  const [own, outer] = [source ?? experimentSource, experimentSource].map(split);
  const paper = own.paper || outer.paper;
  const sectionIn = (place: string): string | undefined =>
    place.match(/(?:sections?|chapters?|§)\s*([\d.]*\d)/i)?.[1];
  const section = sectionIn(own.place) ?? (paper === outer.paper ? sectionIn(outer.place) : undefined);
  return { paper, place: own.place, section: section ?? "" };
}

export function byCitation(one: Citation, other: Citation): number {
  const compare = (key: "paper" | "section"): number =>
    one[key].localeCompare(other[key], "en", { numeric: true });
  return compare("paper") || compare("section");
}
