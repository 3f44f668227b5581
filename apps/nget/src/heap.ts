/** Once a flag has changed, V8 refuses its cached code, so the start must be over. */
const AFTER_MS = 500;

/** With memory to spare, V8 lets garbage grow to three times what is in use. A long run then takes twice the memory. */
export function collectSooner(): void {
  const setFlag = (): void =>
    process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=40');
  setTimeout(setFlag, AFTER_MS).unref();
}
