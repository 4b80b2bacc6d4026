// A process that holds the embedded PostgreSQL until its input ends. Ctrl-C only begins its drain.
import { openEmbeddedPostgres } from "../../infrastructure/postgres/embedded/embedded-postgres.js";

const [dataDir, uid] = process.argv.slice(2);
if (uid !== undefined) {
  process.setgid!(Number(uid));
  process.setuid!(Number(uid));
}
process.umask(0o077);

const quiet = (): void => undefined;
const postgres = await openEmbeddedPostgres(dataDir!, {
  debug: quiet,
  info: quiet,
  warn: quiet,
  error: quiet,
});
process.on("SIGINT", () => console.log("draining"));
process.stdin.on("end", () => void postgres.release()).resume();
console.log(postgres.url);
