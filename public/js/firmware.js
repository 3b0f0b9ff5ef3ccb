// What the Firmware view asks of the browser, beside the engines. src/programs/bindings.rs declares these.
import { engineUrl, isHidden } from './engines.js';

export {
  advanceDevice,
  cancelProgram,
  downloadNeeded,
  goLive,
  isProgramFile,
  openFiles,
  packFiles,
  runProgram,
} from './engines.js';

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Upload[]>}
 */
async function walk(entry) {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    const content = await new Promise((...settle) => /** @type {FileSystemFileEntry} */ (entry).file(...settle));
    return [{ path, content }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {Upload[][]} */
  const found = [];
  while (!isHidden(path)) {
    // A folder is read a hundred entries at a time.
    const entries = await new Promise((...settle) => reader.readEntries(...settle));
    if (entries.length === 0) break;
    found.push(...(await Promise.all(entries.map(walk))));
  }
  return found.flat();
}

/**
 * The files of a drop or a picker, and those in their folders. None is read yet.
 * @param {DataTransfer | FileList} source
 * @returns {Promise<Upload[]>}
 */
export async function gather(source) {
  const entries = source instanceof FileList ? [] : [...source.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.some((entry) => entry.isDirectory)) return (await Promise.all(entries.map(walk))).flat();
  return [...(source instanceof FileList ? source : source.files)]
    .map((content) => ({ path: content.webkitRelativePath || content.name, content }))
    .filter(({ path }) => !path.includes('/') || !isHidden(path));
}

/**
 * @param {HTMLElement} host
 * @param {boolean} isReadOnly
 * @param {object} listener
 */
export async function openEditor(host, isReadOnly, listener) {
  const { Editor } = await import(await engineUrl('editor.js'));
  return new Editor(host, isReadOnly, listener);
}

/** @type {Set<string>} */
const addedStyles = new Set();

/** @param {string} rules */
export function addStyles(rules) {
  if (addedStyles.has(rules)) return;
  addedStyles.add(rules);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
