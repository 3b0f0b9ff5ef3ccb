// Cases that others wrote, from the folder that LCD_EXPLORER_REFERENCE names. They are not in the repository.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { expect, test } from './support/engines.js';

const FAULTS = `${process.env.LCD_EXPLORER_REFERENCE}/faults`;
const GROUPS = ['verdict', 'glass', 'project', 'board'];
const cases = existsSync(FAULTS) ? JSON.parse(readFileSync(`${FAULTS}/cases.json`, 'utf8')) : [];

function filesAt(name) {
  const path = `${FAULTS}/inputs/${name}`;
  if (!statSync(path).isDirectory()) return { [name]: readFileSync(path) };
  const inside = readdirSync(path, { recursive: true }).filter((file) => statSync(`${path}/${file}`).isFile());
  return Object.fromEntries(inside.map((file) => [file, readFileSync(`${path}/${file}`)]));
}

function inputOf({ program, file, sketch }) {
  if (file) return { input: readFileSync(`${FAULTS}/inputs/${file}`) };
  if (program) return { files: filesAt(program) };
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  execFileSync('scripts/build-sketch.sh', [`${folder}/case.elf`, `${FAULTS}/inputs/${sketch}`]);
  return { files: { 'case.hex': readFileSync(`${folder}/case.hex`) } };
}

const hex = (byte) => byte.toString(16).toUpperCase().padStart(2, '0');
const inWords = ({ address, cd, bytes, bits }) =>
  bits ? `bits${bits}` : (address === undefined ? ['cmd', 'data'][cd] : `i2c${hex(address)}`) + bytes.map(hex).join('');

for (const wanted of cases.filter(({ group }) => GROUPS.includes(group))) {
  test(`${wanted.group}: ${wanted.program ?? wanted.file ?? wanted.sketch}`, async ({ api }) => {
    const request = { chip: wanted.chip, screens: 'reads' in wanted, ...wanted.options, ...inputOf(wanted) };
    const {
      findings = [],
      transfers,
      screens,
      refusal,
    } = await api.run(request).catch(({ message }) => ({ refusal: message }));
    const said = refusal ?? findings.map(({ message }) => message).join('\n');
    const faults = findings.filter(({ severity }) => severity !== 'note').map(({ code }) => code);
    if (wanted.unsaid) expect(said).not.toContain(wanted.unsaid);
    if (wanted.refused) return expect(said).toContain(wanted.refused);
    if (wanted.doubted && refusal) return expect(refusal).toMatch(/:\d+/);
    expect(refusal).toBeUndefined();
    if (wanted.traffic && !(wanted.orDoubted && faults.includes('program-fault'))) {
      expect(transfers.map(inWords).join('/'), said).toBe(wanted.traffic.replaceAll(' ', ''));
    }
    if (wanted.finding) expect(faults, said).toContain(wanted.finding);
    if (wanted.without) expect(faults, said).not.toContain(wanted.without);
    if (wanted.reads) expect(screens.at(-1).text).toBe(wanted.reads);
    if (wanted.right) expect(faults, said).toEqual([]);
    if (wanted.doubted) expect(faults).not.toEqual([]);
  });
}
