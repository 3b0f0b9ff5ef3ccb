// The user's projects. The page reads and changes them here at once, and the database follows.
// src/state/store.rs declares these. An embed never calls openProjects, and so stores nothing.
import {
  eraseProject,
  opened,
  readProject,
  readProjects,
  readVersion,
  readVersionHeads,
  writeProject,
} from './database.js';

/** @typedef {import('./database.js').Project} Project */
/**
 * What the database lacks of a project: the stamps that it comes from, and versions to keep.
 * @typedef {{ bases: string[], versions: import('./database.js').Version[] }} Debt
 */

/** A closing page cannot wait for the database, so it leaves what is unsaved in localStorage, under this prefix. */
const JOURNAL = 'lcd-explorer.unsaved.';
const OPEN_IN_TAB = 'lcd-explorer.open';
const MOST_NAME_LENGTH = 80;
const LATE = 'Browser storage has not opened yet, so your projects are not listed. They will be once it does.';

export const newId = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

const writer = newId();
/** @type {Map<string, Project>} */
const held = new Map();
/** @type {Map<string, Debt>} */
const unsaved = new Map();
/** @type {BroadcastChannel | undefined} */
let otherTabs;
/** @type {Promise<void> | undefined} */
let writing;
let problem = '';
let isLate = false;
/** @type {(event: 'flush' | 'changed' | 'forked' | 'written' | 'late' | 'listed', id: string, detail: string) => void} */
let tell = () => {};

const newestFirst = () => [...held.values()].sort((a, b) => b.changed - a.changed);

/** @param {string} wanted */
function freeName(wanted) {
  const [taken, stem] = [new Set([...held.values()].map(({ name }) => name)), wanted.slice(0, MOST_NAME_LENGTH)];
  let name = stem;
  for (let number = 2; taken.has(name); number += 1) name = `${stem} ${number}`;
  return name;
}

/** @returns {boolean} whether everything unsaved is now in the journal */
function keepJournal() {
  try {
    const entries = [...unsaved].map(([id, debt]) => ({ project: held.get(id), debt }));
    if (entries.length > 0) localStorage.setItem(JOURNAL + writer, JSON.stringify(entries));
    else localStorage.removeItem(JOURNAL + writer);
    return true;
  } catch {
    return unsaved.size === 0;
  }
}

/**
 * Two tabs have changed one project, so this tab's state becomes a project of its own.
 * @param {Project} project
 * @param {Debt} debt
 */
function fork(project, { versions }) {
  const id = newId();
  held.set(id, { ...project, id, name: freeName(`${project.name} (second tab)`) });
  unsaved.set(id, { bases: [], versions });
  return id;
}

/**
 * @param {string} id
 * @param {Debt} debt
 */
async function write(id, debt) {
  const [project, versions] = [/** @type {Project} */ (held.get(id)), [...debt.versions]];
  debt.bases = [...debt.bases.filter((stamp) => stamp !== project.stamp), project.stamp];
  const rival = await writeProject(project, debt.bases, versions);
  if (rival) {
    const forkId = fork(held.get(id) ?? project, debt);
    held.set(id, rival);
    unsaved.delete(id);
    return tell('forked', id, forkId);
  }
  debt.bases = [project.stamp];
  debt.versions.splice(0, versions.length);
  if (held.get(id) === project && debt.versions.length === 0) unsaved.delete(id);
  otherTabs?.postMessage(id);
}

/**
 * @param {Error | undefined} error
 * @param {number} chars
 */
function whyNotStored(error, chars) {
  const LARGE = 50e6;
  if (chars > LARGE) return `This project is ${Math.round(chars / 1e6)} MB, which is too large for browser storage.`;
  if (error?.name === 'QuotaExceededError') return 'Browser storage is full.';
  return `Browser storage is blocked (${error?.message ?? error}).`;
}

async function writeAll() {
  /** One that does not fit must not hold up the others. */
  const failed = new Set();
  const next = () => [...unsaved].find(([id]) => !failed.has(id));
  let why = '';
  // Whatever else this turn changes goes into the same write.
  await undefined;
  for (let entry = next(); entry; entry = next()) {
    const [id, debt] = entry;
    await write(id, debt).catch((error) => {
      failed.add(id);
      why = whyNotStored(error, held.get(id)?.text.length ?? 0);
    });
  }
  [problem, writing] = [why, undefined];
  keepJournal();
  tell('written', '', problem);
}

const startWriting = () => (writing ??= writeAll());

/**
 * @param {string} id
 * @param {Partial<Project>} fields
 */
function change(id, fields) {
  const old = held.get(id);
  const debt = unsaved.get(id) ?? { bases: old ? [old.stamp] : [], versions: [] };
  unsaved.set(id, debt);
  held.set(id, /** @type {Project} */ ({ ...old, ...fields, id, writer, stamp: newId() }));
  startWriting();
  return debt;
}

/** Takes over what closed pages left unsaved. Their journals go only once it is safe elsewhere. */
async function replayJournals() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(JOURNAL));
  for (const { project, debt } of keys.flatMap((key) => JSON.parse(localStorage.getItem(key) ?? '[]'))) {
    const present = held.get(project.id);
    if (present?.lineage?.includes(project.stamp) || present?.stamp === project.stamp) continue;
    if (unsaved.has(project.id)) fork(project, debt);
    else {
      held.set(project.id, project);
      unsaved.set(project.id, debt);
    }
  }
  if (unsaved.size > 0) await startWriting();
  if (keepJournal()) keys.forEach((key) => localStorage.removeItem(key));
}

/** @param {string} id */
async function followOtherTab(id) {
  const project = await readProject(id);
  tell('flush', '', '');
  // With changes of its own, this tab learns of the other's when it writes them.
  if (unsaved.has(id) || project?.stamp === held.get(id)?.stamp) return;
  if (project) held.set(id, project);
  else held.delete(id);
  tell('changed', id, '');
}

async function load() {
  for (const project of await readProjects()) if (!held.has(project.id)) held.set(project.id, project);
}

async function loadWhenOpen() {
  isLate = true;
  await opened().then(load);
  isLate = false;
  tell('listed', '', '');
  await startWriting();
}

/** Never rejects: without storage, projects last as long as the page, and each change says so. */
export async function openProjects() {
  otherTabs = new BroadcastChannel('lcd-explorer');
  const loaded = load().catch((error) => void (error?.name === 'TimeoutError' && loadWhenOpen().catch(() => {})));
  const ready = loaded.then(replayJournals);
  otherTabs.onmessage = ({ data }) => ready.then(() => followOtherTab(String(data))).catch(() => {});
  await ready.catch(() => {});
}

/** @param {typeof tell} listener */
export function watchProjects(listener) {
  tell = listener;
  const leave = () => (tell('flush', '', ''), keepJournal());
  addEventListener('beforeunload', (event) => leave() || event.preventDefault());
  addEventListener('pagehide', leave);
  document.addEventListener('visibilitychange', () => document.hidden && leave());
  if (isLate) tell('late', '', LATE);
  else if (problem) tell('written', '', problem);
}

/** @param {string} id */
export function noteOpen(id) {
  try {
    sessionStorage.setItem(OPEN_IN_TAB, id);
  } catch {
    // The history entry's state has it too.
  }
}

/** A reload loses the history entry's state if the address changes while it is under way. */
export function openBeforeReload() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType('navigation'));
  try {
    return navigation?.type === 'reload' ? sessionStorage.getItem(OPEN_IN_TAB) : null;
  } catch {
    return null;
  }
}

/** @param {string} chip empty for any */
export const projectsOn = (chip) =>
  newestFirst().flatMap((project) => (['', project.chip].includes(chip) && !project.deleted ? [project.id] : []));

/** @param {string} id */
export const projectName = (id) => held.get(id)?.name;

/** @param {string} id */
export const projectText = (id) => held.get(id)?.text;

/** @param {string} id */
export const isDeleted = (id) => held.get(id)?.deleted ?? false;

/** @param {string} id */
export const hasFailed = (id) => problem !== '' && unsaved.has(id);

/** @param {string} id */
export const projectChip = (id) => held.get(id)?.chip ?? '';

/** @param {string} id */
export const projectChanged = (id) => timeWords(held.get(id)?.changed ?? 0);

export const deletedProjects = () => newestFirst().flatMap(({ id, deleted }) => (deleted ? [id] : []));

/**
 * @param {string} id
 * @param {string} name for a project that is new
 * @param {string} chip
 * @param {string} text
 */
export function saveProject(id, name, chip, text) {
  const old = held.get(id);
  if (old?.text === text && !old.deleted) return;
  change(id, { name: old?.name ?? freeName(name), chip, text, changed: Date.now(), deleted: false });
}

/**
 * @param {string} id
 * @param {string} name
 */
export const renameProject = (id, name) => held.has(id) && change(id, { name: name.slice(0, MOST_NAME_LENGTH) });

/**
 * @param {string} id
 * @param {boolean} deleted
 */
export const setDeleted = (id, deleted) => held.has(id) && change(id, { deleted });

/** @param {string} id */
export async function removeForGood(id) {
  await writing;
  await eraseProject(id);
  held.delete(id);
  unsaved.delete(id);
  otherTabs?.postMessage(id);
  // There may now be room for what did not fit.
  await startWriting();
}

/**
 * @param {string} id
 * @param {string} label
 * @param {string} text
 */
export const keepVersion = (id, label, text) =>
  held.has(id) && change(id, {}).versions.push({ project: id, time: Date.now(), label, text });

/**
 * Newest first, without their texts. One that is not stored yet has minus its time for a key.
 * @param {string} id
 */
export async function listVersions(id) {
  await writing;
  const waiting = (unsaved.get(id)?.versions ?? []).map(({ time, label }) => ({ time, label, key: -time }));
  return [...(await readVersionHeads(id).catch(() => [])), ...waiting].reverse();
}

/**
 * @param {string} id
 * @param {number} key
 */
export async function versionText(id, key) {
  const version = key < 0 ? unsaved.get(id)?.versions.find(({ time }) => time === -key) : await readVersion(key);
  if (!version) throw new Error('That version is no longer there.');
  return version.text;
}

/**
 * Makes a project of a document that an earlier release left in localStorage. The original goes only once its copy
 * has been read back. The id comes from the text, so that two tabs, or two tries, make one project.
 * @param {string} key
 * @param {string} name
 * @param {string} chip
 * @param {string} text
 */
export async function migrate(key, name, chip, text) {
  let hash = 0;
  for (let at = 0; at < text.length; at += 1) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) >>> 0;
  const id = `${chip}-${text.length}-${hash}`;
  if (!held.has(id)) {
    saveProject(id, name, chip, text);
    keepVersion(id, 'As an earlier release saved it', text);
  }
  await writing;
  const heads = await readVersionHeads(id).catch(() => []);
  const copies = await Promise.all(heads.map(({ key }) => readVersion(key)));
  if (copies.some((copy) => copy?.text === text) && localStorage.getItem(key) === text) localStorage.removeItem(key);
}

/** @param {number} time */
export const timeWords = (time) => new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
