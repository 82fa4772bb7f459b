// Servers and the simulator, run for a test.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { program } from "./command.js";

/** A Tuesday afternoon, when the simulated sites are busy. */
export const BUSY = "2026-10-27T14:20:00Z";

/** Writes a simulated feed. Later flags override the time. */
export function simulate(file, ...flags) {
  const simulator = program("SEATCAST_SIMULATE", "seatcast-simulate");
  execFileSync(simulator, ["--out", file, "--at", BUSY, ...flags], { stdio: "pipe" });
}

/** Starts a program. `firstLine` is of its output, and `stop` ends it and all that it started. */
export function start(command, args, options) {
  const stdio = ["ignore", "pipe", "ignore"];
  const child = spawn(command, args, { stdio, detached: true, ...options });
  const ended = once(child, "exit");
  const line = once(createInterface(child.stdout), "line").then(([text]) => text);
  return {
    firstLine: Promise.race([line, ended.then(() => undefined)]),
    async stop() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
      await ended;
    },
  };
}

/** Runs `seatcast serve`, or another command that serves, on a free port. */
export async function serve(args, options, command = "serve") {
  const server = start(program("SEATCAST", "seatcast"), [command, "--port=0", ...args], options);
  return { address: await server.firstLine, stop: server.stop };
}

/** A port on loopback, for a server that cannot choose its own. */
export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}
