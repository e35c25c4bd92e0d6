/** A form as the `body` and `headers` of a call, in bytes that can be sent again. */
export async function multipart(form: FormData): Promise<{ body: Uint8Array; headers: Record<string, string> }> {
  const encoded = new Response(form);
  const headers = { "content-type": encoded.headers.get("content-type") ?? "" };
  return { headers, body: new Uint8Array(await encoded.arrayBuffer()) };
}
