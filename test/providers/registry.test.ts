import { describe, expect, it } from "vitest";
import { defaultProviderName, PROVIDER_NAMES } from "../../src/providers/registry.js";
import { openSpeaker } from "../support/local-voices.js";

describe("the registry", () => {
  it("defaults to Flite for English alone", () => {
    expect(["en", "en-GB", "EN_us", "eo", "fr"].map(defaultProviderName)).toEqual([
      "flite",
      "flite",
      "flite",
      "espeak",
      "espeak",
    ]);
  });

  it.each([
    ["flit", 'Did you mean "flite"?'],
    ["constructor", `Use ${PROVIDER_NAMES.join(", ")}, or a module`],
  ])("refuses the name %s", async (name, message) => {
    await expect(openSpeaker(name)).rejects.toThrow(message);
  });
});
