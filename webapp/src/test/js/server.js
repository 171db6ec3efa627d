// Runs the earmark command for the page's tests. EARMARK names another command than the launcher.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../../..", import.meta.url));

const command = process.env.EARMARK ?? join(root, "earmark");
const env = { ...process.env, LC_ALL: "C" };

export const earmark = (...args) => execFileSync(command, args, { env, stdio: "pipe" });

/** Finds a browser by its environment variable, or else on the PATH. */
export function browserPath(variable, ...names) {
  if (process.env[variable]) return process.env[variable];
  const found = spawnSync("which", names, { encoding: "utf8" }).stdout.split("\n")[0];
  if (!found) throw new Error(`install ${names[0]}, or set ${variable} to its path`);
  return found;
}

export class Server {
  messages = "";

  static async start(...args) {
    const server = new Server();
    server.process = spawn(command, ["serve", ...args, "--port", "0"], { env });
    server.address = await new Promise((resolve, reject) => {
      server.process.stderr.on("data", (text) => {
        server.messages += text;
        const found = server.messages.match(/Search at (\S+) /);
        if (found) resolve(found[1]);
      });
      server.process.on("exit", () => reject(new Error(server.messages)));
    });
    return server;
  }

  /** Calls the API, as a colleague's browser would. */
  async api(path, method = "GET", body = undefined) {
    const response = await fetch(`${this.address}api/${path}`, {
      method,
      headers: { "Content-Type": "application/json" },
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.status === 204 ? undefined : response.json();
  }

  async idOf(name) {
    return (await this.api(`recordings?name=${encodeURIComponent(name)}`)).recordings[0].id;
  }

  async stop() {
    if (this.process.kill()) await once(this.process, "exit");
  }
}
