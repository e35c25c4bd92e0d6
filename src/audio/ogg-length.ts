const VORBIS_HEADER = "\x01vorbis";
const GRANULE_OFFSET = 6;
const LAST_PAGE_START = "OggS\0\x04";

/** The frames in an Ogg Vorbis file, as its last page counts them; undefined for any other file, or a chain of them. */
export function vorbisFrames(file: Buffer): bigint | undefined {
  const header = file.indexOf(VORBIS_HEADER);
  const lastPage = file.lastIndexOf(LAST_PAGE_START);
  const isOneStream = header > 0 && file.lastIndexOf("OggS\0\x02") === 0;
  if (!isOneStream || lastPage < 0 || lastPage + GRANULE_OFFSET + 8 > file.length) return undefined;
  const frames = file.readBigInt64LE(lastPage + GRANULE_OFFSET);
  return frames > 0n ? frames : undefined;
}
