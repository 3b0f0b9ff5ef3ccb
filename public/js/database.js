// Projects and their earlier versions in IndexedDB.

/**
 * @typedef {object} Project
 * @property {string} id
 * @property {string} name
 * @property {string} chip
 * @property {string} text the document, as a project file
 * @property {number} changed when
 * @property {boolean} deleted
 * @property {string} stamp new at each change
 * @property {string[]} [lineage] the stamps that it last had in the database
 * @property {string} [writer] the tab that wrote it
 * @property {number} [versioned] when a version of it was last kept
 */

/**
 * One with no label was kept in passing, and gives way to newer ones. One with a label stays while
 * there is room. One with no `size` is from an earlier release, which promised that it would stay.
 * @typedef {{ project: string, time: number, label: string, text: string, size?: number }} Version
 * @typedef {Omit<Version, 'text'> & { key: number }} VersionHead
 */

const MOST_PASSING_VERSIONS = 20;
/** Of one project's versions together. */
const MOST_VERSION_CHARS = 50e6;
const MOST_STAMPS = 200;
const MS_BETWEEN_VERSIONS = 120_000;
/** Some browsers neither open a database nor refuse to. */
const MS_TO_OPEN = 8000;

/** @type {Promise<IDBDatabase> | undefined} */
let connection;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const answer = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function connect() {
  const request = indexedDB.open('lcd-explorer', 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore('projects', { keyPath: 'id' });
    const versions = request.result.createObjectStore('versions', { autoIncrement: true });
    versions.createIndex('project', 'project');
    versions.createIndex('label', ['project', 'label']);
  };
  const database = await answer(request);
  database.onclose = database.onversionchange = () => {
    database.close();
    connection = undefined;
  };
  return database;
}

/** Settles once the database has opened or refused to, however long that takes. */
export function opened() {
  connection ??= connect().catch((error) => {
    connection = undefined;
    throw error;
  });
  return connection;
}

async function openedInTime() {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  /** @type {Promise<never>} */
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new DOMException('it does not open', 'TimeoutError')), MS_TO_OPEN);
  });
  return Promise.race([opened(), late]).finally(() => clearTimeout(timer));
}

/**
 * All of the work is done, or none of it.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(projects: IDBObjectStore, versions: IDBObjectStore) => Promise<T>} work
 */
async function transact(mode, work) {
  const database = await openedInTime();
  const transaction = database.transaction(['projects', 'versions'], mode);
  const done = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error ?? new Error('the write was cut short'));
  });
  const outcome = work(transaction.objectStore('projects'), transaction.objectStore('versions')).catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  return (await Promise.all([outcome, done]))[0];
}

/** @returns {Promise<Project[]>} */
export const readProjects = () => transact('readonly', (projects) => answer(projects.getAll()));

/**
 * @param {string} id
 * @returns {Promise<Project | undefined>}
 */
export const readProject = (id) => transact('readonly', (projects) => answer(projects.get(id)));

/**
 * Read one at a time, so that their texts are never all in memory.
 * @param {IDBObjectStore} versions
 * @param {string} id
 * @returns {Promise<VersionHead[]>} oldest first
 */
async function headsIn(versions, id) {
  const heads = [];
  for (const key of await answer(versions.index('project').getAllKeys(id))) {
    const { project, time, label, size } = await answer(versions.get(key));
    heads.push({ project, time, label, size, key: Number(key) });
  }
  return heads;
}

/**
 * The largest go first, since those are imports, which their files can give again. The newest always stays.
 * @param {IDBObjectStore} versions
 * @param {string} id
 */
async function makeRoom(versions, id) {
  const older = (await headsIn(versions, id)).slice(0, -1);
  let total = older.reduce((sum, { size = 0 }) => sum + size, 0);
  for (const { key, size = 0 } of older.sort((a, b) => (b.size ?? 0) - (a.size ?? 0))) {
    if (total <= MOST_VERSION_CHARS) break;
    versions.delete(key);
    total -= size;
  }
}

/** @param {string} id */
export const readVersionHeads = (id) => transact('readonly', (_, versions) => headsIn(versions, id));

/**
 * @param {number} key
 * @returns {Promise<Version | undefined>}
 */
export const readVersion = (key) => transact('readonly', (_, versions) => answer(versions.get(key)));

/** @param {string} id */
export const eraseProject = (id) =>
  transact('readwrite', async (projects, versions) => {
    projects.delete(id);
    for (const key of await answer(versions.index('project').getAllKeys(id))) versions.delete(key);
  });

/**
 * Writes a project, unless the database has moved on from every state that it is known to come from.
 * @param {Project} project
 * @param {string[]} bases the stamps of those states
 * @param {Version[]} kept versions to go with it
 * @returns {Promise<Project | undefined>} what the database has instead
 */
export const writeProject = (project, bases, kept) =>
  transact('readwrite', async (projects, versions) => {
    /** @type {Project | undefined} */
    const old = await answer(projects.get(project.id));
    if (old && !bases.includes(old.stamp) && old.text !== project.text) return old;
    let versioned = old?.versioned ?? Date.now();
    const isDue = old?.writer !== project.writer || Date.now() - versioned > MS_BETWEEN_VERSIONS;
    if (old && isDue && ![project, ...kept].some(({ text }) => text === old.text)) {
      versioned = Date.now();
      versions.add({ project: project.id, time: old.changed, label: '', text: old.text, size: old.text.length });
      const passing = await answer(versions.index('label').getAllKeys([project.id, '']));
      for (const key of passing.slice(0, -MOST_PASSING_VERSIONS)) versions.delete(key);
    }
    for (const version of kept) versions.add({ ...version, project: project.id, size: version.text.length });
    if (kept.length > 0 || versioned !== old?.versioned) await makeRoom(versions, project.id);
    projects.put({ ...project, versioned, lineage: [...(old?.lineage ?? []), project.stamp].slice(-MOST_STAMPS) });
    return undefined;
  });
