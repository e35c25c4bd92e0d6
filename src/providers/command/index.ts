import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import type { ProviderFactory, VoiceChoice } from "../provider.js";
import { ProviderError } from "../provider-error.js";
import { uses } from "./arguments.js";
import { type CommandSettings, readCommandSettings } from "./settings.js";

function chooseVoice({ run, voices }: CommandSettings, { voice = voices?.[0] }: VoiceChoice): string | undefined {
  if (!uses(run, "voice")) return undefined;
  if (voice === undefined) {
    throw new ProviderError("provider", {
      message: '"run" under [providers.command] holds {voice}, but no voice is chosen.',
      remedy: 'Set "voice", or list "voices" beside "run": the first is the default.',
    });
  }
  if (voices && !voices.includes(voice)) {
    throw new ProviderError("provider", {
      message: `The command provider has no voice "${voice}".`,
      remedy: `Use one of ${voices.join(", ")}, or add it to "voices" under [providers.command].`,
    });
  }
  return voice;
}

function unusedChoices({ run }: CommandSettings, { voice, speed }: VoiceChoice): string[] {
  const unused = (name: string, value: string | number): string =>
    `The ${name} ${value} has no effect, because "run" under [providers.command] holds no {${name}}.`;
  return [
    ...(voice !== undefined && !uses(run, "voice") ? [unused("voice", `"${voice}"`)] : []),
    ...(speed !== 1 && !uses(run, "speed") ? [unused("speed", speed)] : []),
  ];
}

export const createProvider: ProviderFactory = (setup) => {
  const settings = readCommandSettings(setup.settings);
  // Hashed, because an argument may be a key.
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([settings.run, settings.extension, settings.version]))
    .digest("hex");
  return {
    concurrency: settings.concurrency ?? availableParallelism(),
    profile: (choice) => ({
      voice: chooseVoice(settings, choice),
      fingerprint,
      maxCharacters: settings.maxCharacters,
      takesStyle: uses(settings.run, "style"),
      warnings: unusedChoices(settings, choice),
    }),
    async synthesize(request) {
      const { speakWithProgram } = await import("./speak.js");
      return { audio: await speakWithProgram(settings, setup, { ...request, voice: chooseVoice(settings, request) }) };
    },
    voices: async () => (settings.voices ?? []).map((id) => ({ id })),
  };
};
