import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { parseCases, type Case } from './cases.ts';

const CONFORMANCE = path.join(import.meta.dirname, '../../conformance');
const ALL_FOLDERS = ['cases', 'beyond'].map((name) => path.join(CONFORMANCE, name));

/** The cases in these files and folders; by default, all of the project's. */
export function readCaseFiles(targets = ALL_FOLDERS): { name: string; cases: Case[] }[] {
  return targets
    .flatMap((target) =>
      statSync(target).isDirectory()
        ? readdirSync(target).map((name) => path.join(target, name))
        : [target],
    )
    .filter((file) => file.endsWith('.cases'))
    .map((file) => ({ name: path.basename(file), cases: parseCases(readFileSync(file, 'utf8')) }));
}
