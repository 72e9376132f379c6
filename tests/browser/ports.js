import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export function untilListening(port) {
  return expect(() => fetch(`http://127.0.0.1:${port}/`)).toPass({ timeout: 60_000 });
}
