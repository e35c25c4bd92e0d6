import unbzip2 from "unbzip2-stream";

/** The machine's own bzip2 where there is one: in JavaScript, a large model takes minutes to unpack. */
export async function createBunzip(): Promise<NodeJS.ReadWriteStream> {
  const { execa } = await import("execa");
  const { failed } = await execa("bzip2", ["--help"], { reject: false, stdio: "ignore" });
  return failed ? unbzip2() : execa("bzip2", ["-dc"], { buffer: false, encoding: "buffer" }).duplex();
}
