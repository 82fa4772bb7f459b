// How much memory a WebAssembly module holds.

/**
 * Runs in a page or its worker. A module's memory never shrinks, so this is its peak.
 * @param {string} glue the address of the module's script
 * @returns {Promise<number>}
 */
export async function moduleBytes(glue) {
  const { memory } = await (await import(glue)).default();
  return memory.buffer.byteLength;
}
