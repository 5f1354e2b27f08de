// Talks to the server.

import { say, setup } from "./words.js";

/** A refusal, with the faults that the server found. Its status is 0 when the server did not answer. */
export class Refusal extends Error {
  constructor(status, { error, faults = [], bare, linked }) {
    super(error);
    Object.assign(this, { status, faults, bare, linked });
  }

  get lines() {
    return this.faults.length ? this.faults.map(({ labels, reason }) => say("fault", { where: labels.join(say("label_joint")), reason })) : [this.message];
  }
}

async function request(route, body, signal) {
  const options = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  try {
    const response = await fetch(`${route}?lang=${setup.lang}`, { ...options, signal });
    const type = response.headers.get("Content-Type");
    if (type === "application/x-ndjson") return response;
    const isJson = type === "application/json";
    const answer = await (isJson ? response.json() : response.blob());
    if (response.ok) return answer;
    throw new Refusal(response.status, isJson ? answer : { error: say("failed") });
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(0, { error: say("offline") });
  }
}

export const get = (route) => request(route);
export const post = (route, body = {}) => request(route, body);

/** For a route that answers in lines of JSON: its `progress` as it goes, then its `answer` or `refusal`. */
export async function stream(route, body, signal, onProgress) {
  const response = await request(route, body, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ;) {
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    if (done) throw new Refusal(0, { error: say("broken_off") });
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    for (const { progress, answer, refusal } of lines.map((text) => JSON.parse(text))) {
      if (refusal) throw new Refusal(422, refusal);
      if (answer) return answer;
      onProgress(progress);
    }
  }
}

/**
 * A line on which only the newest question counts. Asking resolves to `{answer}` or `{refusal}`,
 * or to null once a newer question has been asked or the line has been dropped.
 */
export function line(route) {
  let newest;
  return {
    drop: () => newest?.abort(),
    async ask(body) {
      newest?.abort();
      const { signal } = (newest = new AbortController());
      const outcome = await request(route, body, signal).then(
        (answer) => ({ answer }),
        (refusal) => ({ refusal }),
      );
      return signal.aborted ? null : outcome;
    },
  };
}

/** A file as the API takes it. */
export async function upload(file) {
  if (file.size > setup.largest_upload) {
    throw new Refusal(413, {
      error: say("file_too_large", { name: file.name, limit: setup.largest_upload / 2 ** 20 }),
    });
  }
  const address = await new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(new Refusal(400, { error: say("unreadable", { name: file.name }) }));
    reader.readAsDataURL(file);
  });
  return { name: file.name, base64: address.split("base64,")[1] ?? "" };
}
