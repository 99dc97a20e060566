import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { UsageError } from "../api/usage-error.ts";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
};
const PLAIN_TEXT = "text/plain; charset=utf-8";
/** A worker is bound by the policy that comes with its script, not by the page's. */
const SCRIPT_POLICY = "default-src 'none'; script-src 'self'; worker-src 'self'";

/** A request is only ever looked up among these names, so that none can reach the disk. Links are left out. */
function readFiles(folder: string): Map<string, Buffer> {
  if (!existsSync(join(folder, "index.html"))) {
    throw new UsageError(`the playground's files are missing from ${folder}; install Margo again`);
  }
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return new Map(files.map(({ name }) => [`/${name}`, readFileSync(join(folder, name))]));
}

function answer(files: ReadonlyMap<string, Buffer>, request: IncomingMessage, response: ServerResponse): void {
  const [asked] = (request.url ?? "").split("?");
  const path = asked === "/" ? "/index.html" : asked;
  const content = files.get(path);
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { "content-type": PLAIN_TEXT, allow: "GET, HEAD" }).end("Files can only be read.\n");
  } else if (!content) {
    response.writeHead(404, { "content-type": PLAIN_TEXT }).end("The playground has no such file.\n");
  } else {
    response.writeHead(200, {
      "content-type": CONTENT_TYPES[extname(path)] ?? PLAIN_TEXT,
      "content-length": content.length,
      "cache-control": "no-cache",
      "x-content-type-options": "nosniff",
      ...(path.endsWith(".js") && { "content-security-policy": SCRIPT_POLICY }),
    });
    response.end(content);
  }
}

function cannotListen(error: NodeJS.ErrnoException, port: number): UsageError {
  const causes: Record<string, string> = { EADDRINUSE: "is in use", EACCES: "is not open to this user" };
  const cause = causes[error.code ?? ""] ?? `cannot be opened (${error.message})`;
  return new UsageError(`port ${port} ${cause}; choose another with --port, or --port 0 for any free one`);
}

/** Serves the files directly inside a folder, to this machine alone. */
export async function serveFolder(folder: string, port: number): Promise<Server> {
  const files = readFiles(folder);
  const server = createServer((request, response) => answer(files, request, response));
  return new Promise((resolve, reject) => {
    server.on("error", (error) => reject(cannotListen(error, port)));
    server.listen(port, "127.0.0.1", () => resolve(server));
  });
}
