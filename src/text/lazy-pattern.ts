/** A pattern built at first use. As a literal, each `\p{…}` would cost start-up time even where it never runs. */
export function lazyPattern(source: string, flags = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
