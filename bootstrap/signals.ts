/** Aborts on the first SIGTERM or Ctrl-C. Later ones are ignored, since npm repeats the terminal's. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => stopping.abort());
  return stopping.signal;
}
