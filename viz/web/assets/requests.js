// Questions to the server. An answer that fails has an `error` in words, whatever went wrong.
const PATIENCE_MS = 30000;

async function ask(route, body) {
  try {
    const headers = { "Content-Type": "application/json", Prefer: "errors-in-body" };
    const signal = AbortSignal.timeout(PATIENCE_MS);
    return await (await fetch(`/api/${route}`, { method: "POST", headers, body: JSON.stringify(body), signal })).json();
  } catch {
    return { error: "The server did not answer. Check that peermon serve is still running." };
  }
}

async function fetchWorld(scenario, seed) {
  return (await ask("world", { scenario, seed })).world;
}
