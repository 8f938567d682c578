// WebKitGTK, through WebDriver. It has no headless mode, so it gets a display of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import process from "node:process";
import { createInterface } from "node:readline";
import { programPath } from "./programs.mjs";
import { PATIENCE_MS, until } from "./until.mjs";

// WebDriver's code for that key.
const CONTROL = "\ue009";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function stop(child) {
  if (child.kill()) await once(child, "exit");
}

/** Xvfb picks a free display, and writes its number once it is ready. */
async function displayOf(xvfb) {
  // It writes the line end apart, and dies if the pipe is closed before that.
  for await (const line of createInterface(xvfb.stdout)) return `:${line}`;
  throw new Error("Xvfb did not start");
}

async function ask(method, url, body) {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(url, { method, signal, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${method} ${url}: ${value.error}: ${value.message}`);
  return value;
}

async function connect(address, stopPrograms) {
  await until(() => ask("GET", `${address}/status`).then(({ ready }) => ready, String), true);
  const { sessionId, capabilities } = await ask("POST", `${address}/session`, {
    capabilities: { alwaysMatch: { timeouts: { script: PATIENCE_MS, pageLoad: PATIENCE_MS } } },
  });
  const session = `${address}/session/${sessionId}`;
  const post = (path, body = {}) => ask("POST", `${session}/${path}`, body);
  async function onElement(selector, command, body) {
    const [id] = Object.values(await post("element", { using: "css selector", value: selector }));
    await post(`element/${id}/${command}`, body);
  }
  return {
    version: `WebKitGTK/${capabilities.browserVersion}`,
    open: (url) => post("url", { url }),
    evaluate: (work, ...args) =>
      post("execute/sync", { script: `return (${work})(...arguments)`, args }),
    click: (selector) => onElement(selector, "click"),
    type: (selector, text) => onElement(selector, "value", { text }),
    pickFile: (selector, path) => onElement(selector, "value", { text: path }),
    pressControl(key) {
      const actions = [
        ...[CONTROL, key].map((value) => ({ type: "keyDown", value })),
        ...[key, CONTROL].map((value) => ({ type: "keyUp", value })),
      ];
      return post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
    },
    close: () => ask("DELETE", session).finally(stopPrograms),
  };
}

export async function launchWebKit(folder) {
  const driverPath = programPath("WEBKIT_DRIVER", "WebKitWebDriver");
  const xvfb = spawn(
    programPath("XVFB", "Xvfb"),
    ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"],
    { stdio: ["ignore", "pipe", "ignore"] },
  );
  const programs = [xvfb];
  async function stopPrograms() {
    for (const program of programs) await stop(program);
  }
  try {
    // With so little of the environment, it finds no desktop, proxy or profile of the user's.
    const env = {
      PATH: process.env.PATH,
      HOME: folder,
      DISPLAY: await displayOf(xvfb),
      LANG: "C.UTF-8",
    };
    const port = await freePort();
    programs.unshift(
      spawn(driverPath, ["--host=127.0.0.1", `--port=${port}`], { env, stdio: "ignore" }),
    );
    return await connect(`http://127.0.0.1:${port}`, stopPrograms);
  } catch (error) {
    await stopPrograms();
    throw error;
  }
}
