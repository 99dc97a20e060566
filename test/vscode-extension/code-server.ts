// code-server is VS Code in a browser, and comes from npm. It is large, so it lives in a cache and not in package.json.

import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const VERSION = "4.100.3";
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "margo", `code-server-${VERSION}`);
const PACKAGE = join(CACHE, "node_modules/code-server");

function install() {
  const finished = join(CACHE, "installed");
  if (existsSync(finished)) return;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, "package.json"), '{ "private": true }');
  // `npm run` tells its children which package they are in, and this is another.
  const env = { ...process.env, npm_config_local_prefix: undefined };
  const npm = (cwd: string, command: string) => execSync(`npm ${command}`, { cwd, env });
  npm(CACHE, `install code-server@${VERSION} --ignore-scripts`);
  npm(join(PACKAGE, "lib/vscode"), "install --omit=dev --ignore-scripts");
  npm(join(PACKAGE, "lib/vscode/extensions"), "install --omit=dev --ignore-scripts");
  npm(CACHE, "rebuild argon2");
  writeFileSync(finished, "");
}

/** Starts VS Code on 127.0.0.1 with this extension and these settings. It keeps all that it writes in `scratch`. */
export async function startCodeServer(scratch: string, vsix: string, settings: object) {
  install();
  mkdirSync(join(scratch, "user/User"), { recursive: true });
  writeFileSync(join(scratch, "user/User/settings.json"), JSON.stringify(settings));
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: scratch, XDG_CONFIG_HOME: scratch };
  const command = [
    join(PACKAGE, "out/node/entry.js"),
    ...["--config", join(scratch, "config.yaml")],
    ...["--user-data-dir", join(scratch, "user")],
    ...["--extensions-dir", join(scratch, "extensions")],
  ];
  execFileSync(process.execPath, [...command, "--install-extension", vsix], { env, stdio: "pipe" });
  const quiet = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
  const server = spawn(process.execPath, [...command, "--auth", "none", "--bind-addr", "127.0.0.1:0", ...quiet], {
    env,
    detached: true,
  });
  let log = "";
  const address = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      log += chunk;
      const found = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (found) resolve(found[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server stopped:\n${log}`)));
  });
  const stop = async () => {
    // Its whole process group, or the extension host would wait hours for the browser to come back.
    process.kill(-server.pid, "SIGKILL");
    await once(server, "exit");
  };
  return { address, stop };
}
