/** The fixed names inside a show folder. */
export const NARRATION_DIR = "narration";
export const RENDERED_DIR = "rendered";
export const STATE_DIR = ".narrate";
export const SETTINGS_FILE = "narrate.toml";
export const MANIFEST_FILE = "manifest.json";
export const DEFAULT_FIFO = "narration.fifo";
