import { isAudioFileName } from "../text/script-rules.js";
import { suggest } from "../text/suggest.js";
import { type Cast, findMember, isOneSlipApart } from "./cast.js";

const NUMBER = String.raw`\d*[.,]?\d+`;
const LENGTH = `${NUMBER} ?(?:ms|s|secs?|seconds?)`;
const IS_NUMBER = new RegExp(`^(?:${LENGTH}|${NUMBER}[x%]?)$`);
const LENGTH_FIRST = new RegExp(`^(?:(${LENGTH})|(${LENGTH}|${NUMBER})[ -](?:of )?(?:pause|silence|break))$`);
const PAUSE_WORDS = /^(wait|break|silence|sleep|delay|gap|beat|hold|rest|p)$/;
const SPEED_WORDS = /^(rate|tempo|pace)$/;
/** One slip away from a keyword, but words in their own right. */
const REAL_WORDS =
  /^(cause|parse|pulse|purse|voices|voiced|voicey|vice|spend|speedy|speeds|steed|seed|sped|sounds|round|bound|found|wound|hound|mound|pound)$/;

/**
 * The direction that a bracket was probably meant as. A word near a keyword is not enough, or `[sad]` would be taken
 * for `[bed]`: what follows it has to fit too.
 */
export function findIntended(content: string, cast: Cast): string | undefined {
  const [, written = "", argument = ""] = /^([a-z]*)[ :=,_-]*(.*)$/i.exec(content) ?? [];
  const word = written.toLowerCase();
  const isSlipOf = (keyword: string): boolean =>
    word === keyword || (isOneSlipApart(word, keyword) && !REAL_WORDS.test(word));

  if (isAudioFileName(content)) {
    const hasKeyword = word !== "" && /^[a-z]+[ :=]/i.test(content);
    const isBed = hasKeyword && (isOneSlipApart(word, "bed") || /^(music|background)$/.test(word));
    return `${isBed ? "bed" : "sound"} ${hasKeyword ? argument : content}`;
  }
  if (IS_NUMBER.test(argument.toLowerCase())) {
    const keyword = PAUSE_WORDS.test(word)
      ? "pause"
      : SPEED_WORDS.test(word)
        ? "speed"
        : suggest(word, ["pause", "speed"]);
    if (
      keyword &&
      (word[0] === keyword[0] || isSlipOf(keyword) || !suggest(word, [keyword])) &&
      !/^(phase|page|part|verse)$/.test(word)
    ) {
      return `${keyword} ${argument}`;
    }
  }
  const [, length, lengthBeforeWord] = LENGTH_FIRST.exec(content.toLowerCase()) ?? [];
  if (length ?? lengthBeforeWord) return `pause ${length ?? lengthBeforeWord}`;
  if (/^(a )?(very )?(long|short|brief|small|slight|dramatic) pause$/i.test(content)) return "pause 1";
  if (argument.includes(" ") && !findMember(cast, argument)) return undefined;
  if (isSlipOf("pause") && (argument === "" || !/^pause[sd]$/.test(word))) return "pause 1";
  // `[voice-over]` is one word.
  if (argument === "" || content[written.length] === "-") return undefined;
  const isMember = findMember(cast, argument) !== undefined;
  if (isSlipOf("voice") || (isMember && (word === "speaker" || (word[0] === "v" && suggest(word, ["voice"])))))
    return `voice ${argument}`;
  return ["sound", "speed"]
    .filter((keyword) => word !== keyword && isSlipOf(keyword))
    .map((keyword) => `${keyword} ${argument}`)[0];
}
