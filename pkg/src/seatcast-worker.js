// The worker's entry. The page sends the address of a module's glue and the compiled module, and
// after that requests. Each gets one answer, in order; `undefined` asks the page for a new worker.

/** @type {Promise<(message: unknown) => unknown> | undefined} */
let serve;

/** @param {[string, WebAssembly.Module]} message */
async function start([url, module]) {
  const glue = await import(url);
  await glue.default({ module_or_path: module });
  return glue.serve;
}

self.onmessage = async ({ data }) => {
  try {
    const first = !serve;
    serve ??= start(data);
    const answer = await serve;
    postMessage(first || answer(data));
  } catch (error) {
    console.error(error);
    postMessage(undefined);
  }
};
