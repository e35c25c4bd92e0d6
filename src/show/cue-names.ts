import { NarrateError } from "../errors.js";
import { suggest } from "../text/suggest.js";

const fold = (name: string): string => name.normalize("NFC").toLowerCase();
const compareCodeUnits = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
const withoutLeadingZeros = (digits: string): string => digits.replace(/^0+(?=\d)/, "");

/** Sorts as text the way the name should sort: numbers by value, separators first, case and accents ignored. */
function orderKey(name: string): string {
  return name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .replace(/\d+/g, (digits) => {
      const number = withoutLeadingZeros(digits);
      return `0${String(number.length).padStart(3, "0")}${number}`;
    });
}

/** Natural order (2 before 10, 2 before 2.5 and 2a), the same in every locale. */
export function sortByCueName<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, key: orderKey(nameOf(item)) }))
    .sort((a, b) => compareCodeUnits(a.key, b.key) || compareCodeUnits(nameOf(a.item), nameOf(b.item)))
    .map(({ item }) => item);
}

/** The number a cue's name starts with: `2` for `02-introduction`, `2.5` for `02.5-extra`. */
export function cueNumber(name: string): string | undefined {
  const digits = /^\d+(?:\.\d+)*/.exec(name)?.[0];
  return digits && withoutLeadingZeros(digits);
}

export type CueLookup = { index: number } | { reason: string };

/** Finds a cue by its whole name, its leading number or an unambiguous part of its name; never by position. */
export function findCue(names: readonly string[], query: string): CueLookup {
  const wanted = fold(query.trim());
  const isNumber = /^\d+(\.\d+)*$/.test(wanted);
  const rules: ((name: string) => boolean)[] = isNumber
    ? [
        (name) => name === wanted,
        (name) => cueNumber(name) === withoutLeadingZeros(wanted) && !/^[\d.]+[a-z](?![a-z])/.test(name),
        (name) => cueNumber(name) === withoutLeadingZeros(wanted),
        // As a part, `2` must mean neither `12-finale` nor `05-act-2`: only unnumbered names, and whole numbers.
        (name) => !cueNumber(name) && (name.match(/\d+/g) ?? []).map(Number).includes(Number(wanted)),
      ]
    : [(name) => name === wanted, (name) => wanted !== "" && name.includes(wanted)];
  const folded = names.map(fold);
  for (const rule of rules) {
    const matches = folded.flatMap((name, index) => (rule(name) ? [index] : []));
    const [first] = matches;
    if (first === undefined) continue;
    if (matches.length === 1) return { index: first };
    const shown = matches.slice(0, 4).map((index) => names[index]);
    return { reason: `"${query}" could be ${shown.join(" or ")}${matches.length > 4 ? " or others" : ""}.` };
  }
  const near = isNumber ? undefined : suggest(query, names);
  return { reason: `There is no cue "${query}".${near ? ` Did you mean ${near}?` : ""}` };
}

/** As `findCue`, for a cue named on the command line: one that is not there is an error. */
export function requireCue(names: readonly string[], query: string): number {
  const found = findCue(names, query);
  if ("reason" in found) throw new NarrateError({ message: found.reason, remedy: "See `narrate list`." });
  return found.index;
}
