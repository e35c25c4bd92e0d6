// What scripts, settings and the files of a show must agree on.

export const MAX_TEXT_MEGABYTES = 10;
export const MAX_PAUSE_SECONDS = 3600;
export const MIN_SPEED = 0.25;
export const MAX_SPEED = 4;

export function isAudioFileName(name: string): boolean {
  return /\.(wav|wave|mp3|flac|ogg|oga|opus|m4a|aac|aif|aiff|aifc|caf|wma)$/i.test(name);
}

/** `OLD MAN`, `Old Man` and `old_man` are one cast member. */
export function foldCastName(name: string): string {
  // By way of capitals, so that ß meets SS and the Turkish ı meets I.
  return name
    .toUpperCase()
    .replaceAll("İ", "I")
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[\s_.-]+/g, " ")
    .trim();
}
