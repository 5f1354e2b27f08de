// The browser's own access to files that the user picked. It outlives a reload in IndexedDB.

const TYPES = [{ description: "TOML", accept: { "application/toml": [".toml"] } }];

// Firefox and Safari have no such dialogs, and a browser driven by a script has nobody to answer them.
export const canPick = () => "showSaveFilePicker" in window && !navigator.webdriver;

export const pickToOpen = () => showOpenFilePicker({ types: TYPES, multiple: true });
export const pickToSave = (suggestedName) =>
  showSaveFilePicker({ types: TYPES, suggestedName, excludeAcceptAllOption: true });

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function shelf(mode) {
  const opening = indexedDB.open("jikeng");
  opening.onupgradeneeded = () => opening.result.createObjectStore("handles");
  return (await done(opening)).transaction("handles", mode).objectStore("handles");
}

export const handleOf = async (id) => done((await shelf("readonly")).get(id));
export const keepHandle = async (id, handle) => done((await shelf("readwrite")).put(handle, id));
export const dropHandle = async (id) => done((await shelf("readwrite")).delete(id));

/** With the line ends that the file had. The browser replaces the file whole, or not at all. */
export async function writeHandle(handle, text) {
  const earlier = await (await handle.getFile()).text();
  const stream = await handle.createWritable();
  await stream.write(earlier.includes("\r") ? text.replaceAll("\n", "\r\n") : text);
  await stream.close();
}
