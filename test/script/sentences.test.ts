import { expect, test } from "vitest";
import { textsOf } from "./support.js";

// A bar marks each cut, and stands for the space there; two bars mark a cut with no space.
const ENGLISH = [
  "The lights dim.|Who is there?|Nobody!|Really?!|Yes!!|Good.",
  "Dr. No met Mrs. Peel and Prof. A. B. Crane on Mt. Etna.",
  "J.K. Lark and T. S. Wren wrote it.|So did I.|Mira did not.",
  "Sam I. Hale came with Ann and me.|No.|I said no.|See No. 5 on p. 12.",
  "We hired Fox & Co. for a week.|We hired Fox & Co.|They were late.",
  "Bring rope, lamps, etc. and wait.|Bring rope, lamps, etc.|Then wait.",
  "Some birds, e.g. The Lark, sing.|That is Tom Jr.'s hat.",
  "She joined the U.N. Council.|She left the U.K.|Where is she now?",
  "At 7 p.m. Mr. Gray arrives.|He leaves at 11 P.M.|Mrs. Gray stays.",
  "By 6 a.m. I was up.|It costs £4.50.|3.5 is less.|We left at 10:30.",
  "Write to Ann.Lee@example.org.|Visit www.Example.Com/A.Html or use Node.js.|Go.",
  'He said, "Sit down."|She sat.|"Why?" she asked.|"Because!" Tom said.',
  "“Go. Now,” she said.|“It is late.|We must go.”|He stayed.",
  "The fox (It was old. It limped.) crossed the road.|(Nobody saw.)|Night fell.",
  "Well... I think… Maybe . . . I do not know.",
  "That was all....|Nobody spoke . . . .|The end.",
  "It was over.|. . . Years went by. . . .",
  '"The river [...] ran dry [...]" (Reed 12).',
  "She watches Jeopardy! every night.",
  "1. Sit down|2. Breathe|3. Begin",
  "1.) Sit down.|2.) Breathe.",
  "a) Sit down|b) Breathe",
  "• 4. Sit down|• 5. Breathe",
  "• Sit down|• Breathe",
  "Do this:|1. Sit down|2. Breathe",
  "The score was 1.|We lost.|3.|2.|1.|Go!",
  "It rained.||Then it stopped.||Mr. Gray paid 2,000.||That was all!||Really.",
  "no capitals here.|none at all?|none.",
  "Hmm.|Bob sat.|Ann went to mass.|Bob did not.",
];

const OTHERS = [
  ["zh", "灯亮了。||你在哪里？||“我在这里！”||“好。”"],
  ["zh", "他读了《你好！明天》以后就睡了。"],
  ["ja", "「もう遅い。」と彼は言った。||値は１．５です。"],
  ["ko", "네.|문이 열렸습니다."],
  ["ar", "أين أنت؟|وصل د. سامي.|أهلا."],
  ["hi", "रात हो गई।|चाँद कहाँ है?|डॉ. राव आए।"],
  ["el", "Πού είσαι;|Εδώ είμαι."],
  ["hy", "Լույսը վառվեց:|Բարև։"],
  ["ka", "ღამეა.|მთვარე ამოვიდა."],
  ["de", "Am 3. Oktober kam z. B. Hr. Lutz.|Er wurde 80.|Dann ging er.|»Gut.«|Ende."],
  ["fr", "« Bonsoir ! » dit M. Roux.|« Entrez. »|Qui est là ?|Moi."],
  ["es", "¿Vino la Sra. Ruiz?|¡Sí!|Llegó tarde."],
  ["ru", "Это было в 1990 г. на ул. Мира.|— Где? — спросил он."],
];

const unmarked = (marked) => marked.replaceAll("||", "").replaceAll("|", " ");

test.each([...ENGLISH.map((marked) => ["en", marked]), ...OTHERS])("%s: %s", (language, marked) => {
  expect(textsOf(unmarked(marked), { language })).toEqual(marked.split(/\|+/));
});

test.each(OTHERS.filter(([language]) => language !== "de"))("%s stops cut in an English show: %s", (_, marked) => {
  expect(textsOf(unmarked(marked))).toEqual(marked.split(/\|+/));
});

test("a cast member's sentences are cut by the rules of their language", () => {
  const cast = new Map([["ghost", { language: "de-AT" }]]);
  expect(textsOf("GHOST: Am 3. Mai.\nI was 3. Mai was 4.", { cast })).toEqual(["Am 3. Mai.", "I was 3.", "Mai was 4."]);
});
