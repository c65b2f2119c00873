// Questions to the server. An answer that fails has an `error` in words, whatever went wrong, and
// the `status` of the refusal, which is 0 if the server was not reached.
const ROOT = new URL(document.documentElement.dataset.root ?? "./", location.href); // the server's front page
const SHARE_PREFIX = "#s="; // in an address, before a design
const TIMEOUT_MS = 30000;
const LONG_TIMEOUT_MS = 120000; // for work that may find the server still starting

async function ask(route, body, options = {}) {
  const { secret, method = body ? "POST" : "GET", timeout = TIMEOUT_MS, read = "json" } = options;
  const headers = { "Content-Type": "application/json", Prefer: "errors-in-body" };
  if (secret) headers.Authorization = `Bearer ${secret}`;
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), timeout);
  try {
    const request = { method, headers, body: body && JSON.stringify(body), signal: waiting.signal };
    const response = await fetch(new URL(`api/${route}`, ROOT), request);
    if (!response.ok) throw new Error("a proxy answered in its place");
    const status = Number(response.headers.get("Peermon-Status") ?? 200);
    return status === 200 ? await response[read]() : { ...(await response.json()), status };
  } catch {
    return { error: "The server did not answer. Check your connection, and that peermon is running.", status: 0 };
  } finally {
    clearTimeout(timer);
  }
}

// Whether a request failed for a reason that passes: it was lost, or the server was too busy.
function worthRetrying(answer) {
  return [0, 429, 503].includes(answer.status);
}

async function fetchWorld(scenario, seed) {
  return (await ask("world", { scenario, seed })).world;
}
