// Finds who speaks each line, by how well each thing that looks like a label fits the document's convention.
import { countWords, endsSentence, isCapitals, nameKey } from "../words.js";
import { type Convention, countNames, findConvention, isTitleCase } from "./convention.js";
import { isDivisionHeading } from "./headings.js";
import { findLabels, type Label } from "./labels.js";
import { withoutLineNumbers } from "./line-numbers.js";
import { type Line, MIN_WRAPPED_CHARACTERS } from "./lines.js";
import { AND, COLUMN_TITLES, END_MARK, isSoundCue, MOVEMENT, NARRATOR, STAGE_ACTION } from "./vocabulary.js";

/** What stands above a line. */
type LineContext = "under a lone name" | "in a sentence" | "after a speech";

interface Surroundings {
  line: Line;
  place: LineContext;
  labelAbove: Label | undefined;
  below: Line | undefined;
}

const MIN_CAPITALS_SHARE = 0.7;

/** The label of each line that has one. It is empty where the document is prose. */
export function findSpeakers(lines: readonly Line[]): Map<Line, Label> {
  const texts = withoutLineNumbers(lines.map(({ text }) => text));
  const candidates = lines.map((line, index) => ({
    line,
    labels: mayHaveLabel(line) ? findLabels(texts[index] ?? "") : [],
  }));
  const convention = findConvention(candidates);
  const labels = new Map<Line, Label>();
  if (!convention) return labels;
  for (const [index, { line, labels: readings }] of candidates.entries()) {
    const above = lines[index - 1];
    const labelAbove = above && labels.get(above);
    const surroundings = { line, place: placeOf(line, above, labelAbove), labelAbove, below: lines[index + 1] };
    const accepted = readings.filter((label) => isAccepted(label, surroundings, convention));
    const label = accepted.find(({ style }) => style === convention.style) ?? accepted[0];
    if (label) labels.set(line, label);
  }
  for (const line of findSettings(lines, labels)) labels.delete(line);
  return isDialogue(lines, labels) ? labels : new Map();
}

function mayHaveLabel({ text }: Line): boolean {
  if (isDivisionHeading(text) || isSoundCue(text)) return false;
  return ![END_MARK, STAGE_ACTION, COLUMN_TITLES].some((pattern) => pattern.test(text));
}

function placeOf(line: Line, above: Line | undefined, labelAbove: Label | undefined): LineContext {
  if (labelAbove?.speech === "") return "under a lone name";
  if (!above || !line.mayContinue || line.indent > above.indent) return "after a speech";
  // People often type a short speech with no full stop.
  if (labelAbove && above.text.length < MIN_WRAPPED_CHARACTERS) return "after a speech";
  const isDirection = /[\])）]$/.test(above.text) || STAGE_ACTION.test(above.text) || isSoundCue(above.text);
  return isDirection || endsSentence(above.text) || /[—-]$/.test(above.text) ? "after a speech" : "in a sentence";
}

function isAccepted(label: Label, surroundings: Surroundings, convention: Convention): boolean {
  const { line, place, labelAbove, below } = surroundings;
  const isKnown = convention.names.has(nameKey(label.name));
  const isUsualStyle = label.style === convention.style;
  if (startsDirection(label, surroundings, convention)) return false;
  if (convention.isInCapitals && !isMostlyCapitals(label.name)) {
    return isKnown && isUsualStyle && place === "after a speech" && ["NAME:", "NAME alone"].includes(label.style);
  }
  if (line.isHeading) return isKnown && isUsualStyle;
  if (place === "under a lone name") {
    const isStacked = below?.mayContinue === true && convention.allNames.has(nameKey(label.name));
    return isUsualStyle && (isKnown || (isStacked && convention.isInCapitals));
  }
  if (label.style === "NAME aside. alone") {
    return convention.isInCapitals && convention.isAlone && !line.mayContinue && !MOVEMENT.test(label.aside ?? "");
  }
  if (line.mayContinue && !convention.isTight) {
    // Even a spaced play sets people who talk at once line under line.
    if (convention.isInCapitals && isKnown && labelAbove?.style === label.style) return true;
    const isPlain = convention.isInCapitals && label.style === "NAME:";
    return isUsualStyle && (isKnown || isPlain) && (place === "after a speech" || (isPlain && label.speech === ""));
  }
  if (isKnown && isUsualStyle) return true;
  if (place === "in a sentence" && !convention.isInCapitals) return false;
  return isKnown ? isLikelyInOtherStyle(label, line, convention) : isLikelyOnce(label, below, convention);
}

/** "ANNA, in a grey coat," with "comes in." below it is the first line of a wrapped direction. */
function startsDirection({ style }: Label, { line, below }: Surroundings, convention: Convention): boolean {
  const isCarriedOn = below?.mayContinue === true && /^\p{Ll}/u.test(below.text);
  return isCarriedOn && style === "NAME alone" && (convention.style !== style || line.text.includes(","));
}

/** As in "ANNA and BEN", "McDONALD" or "2nd GUARD". */
function isMostlyCapitals(name: string): boolean {
  const names = name.split(AND).join(" ");
  if (/(?:^| )\p{Ll}/u.test(names)) return false;
  const letters = names.match(/\p{L}/gu) ?? [];
  return letters.filter(isCapitals).length >= letters.length * MIN_CAPITALS_SHARE;
}

/** Few documents keep to one style, but a speech may also start with a name, as in "Anna - wait!" */
function isLikelyInOtherStyle({ style, aside, speech }: Label, line: Line, { isInCapitals }: Convention): boolean {
  if (style === "NAME:" || style === "NAME. speech" || aside !== undefined) return true;
  return !line.mayContinue && (isInCapitals || speech === "");
}

/** Whether a name that does not recur is a speaker's all the same. */
function isLikelyOnce({ name, style, aside }: Label, below: Line | undefined, convention: Convention): boolean {
  const folded = nameKey(name);
  const isJoint = name.split(AND).every((part) => convention.names.has(nameKey(part)));
  if (style !== convention.style) {
    const isOfUsualLength = name.length > 3 && countWords(name) <= 4;
    const isBeforeSpeech =
      style === "NAME. speech" ||
      (style === "NAME Speech" && convention.isAlone && name.length > 4) ||
      (style === "NAME alone" && convention.isAlone && below?.mayContinue === true);
    const looksLikeLabel = aside !== undefined || style === "NAME:" || (isOfUsualLength && isBeforeSpeech);
    return looksLikeLabel && (isJoint || convention.isInCapitals);
  }
  if (convention.isInCapitals || isJoint || aside !== undefined) return true;
  if (["NAME:", "- NAME -", "NAME  speech", "NAME「speech」"].includes(style)) return !/[,，]/.test(name);
  if (style === "NAME. alone" && isTitleCase(name) && !name.includes(",")) return true;
  return convention.opening.some((line) => line === folded || line.startsWith(`${folded},`));
}

/** "Verona. A street." looks like a speech, but its name is only ever found right under a heading. */
function findSettings(lines: readonly Line[], labels: ReadonlyMap<Line, Label>): Line[] {
  const underHeadings = new Set(lines.filter((_, index) => isDivisionHeading(lines[index - 1]?.text ?? "")));
  const elsewhere = new Set([...labels].flatMap(([line, { name }]) => (underHeadings.has(line) ? [] : [name])));
  return [...underHeadings].filter((line) => {
    const label = labels.get(line);
    return label?.style === "NAME. speech" && !isCapitals(label.name) && !elsewhere.has(label.name);
  });
}

/** Prose has a few lines that look like labels; a play has little else. */
function isDialogue(lines: readonly Line[], labels: ReadonlyMap<Line, Label>): boolean {
  const counts = [...countNames(labels.values())];
  const recurring = counts.filter(([, count]) => count > 1);
  if (counts.some(([name]) => NARRATOR.test(name))) return true;
  const first = lines.findIndex((line) => labels.has(line));
  const last = lines.findLastIndex((line) => labels.has(line));
  const countParagraphs = (some: readonly Line[]): number =>
    some.filter((line) => labels.has(line) || (!line.mayContinue && countWords(line.text) > 0)).length;
  if (recurring.length === 0) return labels.size > 1 && labels.size >= countParagraphs(lines) * 0.5;
  const turnCount = recurring.reduce((sum, [, count]) => sum + count, 0);
  const share = turnCount / countParagraphs(lines.slice(first, last + 1));
  // A school edition has more notes than play.
  if (recurring.length > 3 && turnCount >= 50 && share >= 0.1) return true;
  const overallShare = labels.size / countParagraphs(lines);
  // With no colon, the refrain of a poem looks just like a name.
  const hasColons = [...labels.values()].filter(({ style }) => style === "NAME:").length > labels.size / 2;
  if (recurring.length > 1 && turnCount >= 6) return hasColons ? share >= 0.1 : share >= 0.25 && overallShare >= 0.1;
  return (hasColons || turnCount > 2) && share >= 0.25 && overallShare >= 0.2;
}
