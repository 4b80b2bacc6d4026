// Makes a stand-in for the Dockerfile's base image where no registry can be reached: a minimal Debian with
// conda-forge's Node. Needs root, buildah and debootstrap, and prints the name of the image.
import { dirname, join } from "node:path";
import { cached } from "../servers/downloads/cache.js";
import { fromCondaForge } from "../servers/downloads/conda-forge.js";
import { run } from "../servers/processes/processes.js";

const IMAGE = "localhost/accountd-stand-in-base";
const EXTRA_CERTIFICATES = "/etc/ssl/extra-ca.pem";

const debian = await cached("debian-bookworm-minbase", (target) =>
  run("debootstrap", ["--variant=minbase", "bookworm", join(target, "root")]),
);
const node = dirname(dirname(await fromCondaForge("nodejs", "24", "node")));

const container = `accountd-stand-in-${process.pid}`;
const inside = (...command: string[]): Promise<string> =>
  run("buildah", ["run", "--isolation=chroot", container, "--", ...command]);

await run("buildah", ["from", `--name=${container}`, "scratch"]);
try {
  await run("buildah", ["copy", container, join(debian, "root"), "/"]);
  await run("buildah", ["copy", container, node, "/opt/node"]);
  await run("buildah", ["config", "--env=PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", container]);
  // conda's OpenSSL looks for this where it was installed, which may be a folder that the user node cannot enter.
  await run("buildah", ["config", "--env=OPENSSL_CONF=/opt/node/ssl/openssl.cnf", container]);
  await inside("ln", "--symbolic", "/opt/node/bin/node", "/opt/node/bin/npm", "/usr/local/bin");
  await inside("useradd", "--uid=1000", "--user-group", "--create-home", "node");
  // A network without a registry often reaches npm through a mirror that has its own authority.
  const certificates = process.env.NODE_EXTRA_CA_CERTS;
  if (certificates) {
    await run("buildah", ["copy", container, certificates, EXTRA_CERTIFICATES]);
    await run("buildah", ["config", `--env=NODE_EXTRA_CA_CERTS=${EXTRA_CERTIFICATES}`, container]);
  }
  await run("buildah", ["commit", "--format=docker", container, IMAGE]);
} finally {
  await run("buildah", ["rm", container]);
}
console.log(IMAGE);
