/** An item of a list that is run into one line: `1. Sit down 2. Breathe`. */
export interface ListMarker {
  start: number;
  end: number;
}

interface Candidate extends ListMarker {
  /** Markers of one list share this. */
  style: string;
  position: number;
}

const MARKER = /(?<=^| )([•‣⁃◦▪●*-] ?)?(?:(\d{1,3})(\.\)|\.|\))|([a-z])(\.\)|\.|\))|([A-Z])(\.?\)))(?= \D)/g;
const BULLET = /(?<=^| )[•‣⁃◦▪●]/g;

/** Markers count where they open the text, or count up from an opening. A lone `2.` is a number and a full stop. */
export function findListMarkers(text: string): ListMarker[] {
  if (!/(?:^|[ •‣⁃◦▪●*-])(?:\d{1,3}|[a-zA-Z])[.)]|[•‣⁃◦▪●]/.test(text)) return [];
  const lists: Candidate[][] = [];
  for (const match of text.matchAll(MARKER)) {
    const candidate = candidateOf(match);
    const list = lists.at(-1);
    const last = list?.at(-1);
    const follows = last?.style === candidate.style && last.position + 1 === candidate.position;
    // `z. B.` and `p. q.` have nothing between them, and so are no items.
    if (follows && candidate.start > last.end + 1) list?.push(candidate);
    else if (candidate.start === 0 || (candidate.position === 1 && ":.!?".includes(text.charAt(candidate.start - 2)))) {
      lists.push([candidate]);
    }
  }
  const counted = lists.filter((list) => list.length > 1 || list[0]?.start === 0).flat();
  if (counted.length > 1 || text.search(BULLET) !== 0) return counted;
  return Array.from(text.matchAll(BULLET), ({ index }) => ({
    start: index,
    end: counted[0]?.start === index ? counted[0].end : index + 1,
  }));
}

function candidateOf(match: RegExpExecArray): Candidate {
  const [whole, , digits, afterDigits, small, afterSmall, capital, afterCapital] = match;
  return {
    start: match.index,
    end: match.index + whole.length,
    style: digits ? `1${afterDigits}` : small ? `a${afterSmall}` : `A${afterCapital}`,
    position: digits ? Number(digits) : Number.parseInt(small ?? capital ?? "", 36) - 9,
  };
}
