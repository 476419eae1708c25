// Collects the licences of the packages that went into the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './bundle.mjs';

/** `inputs` are the paths of all bundled and copied files. */
export function thirdPartyLicenses(inputs) {
  const folders = inputs.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]).filter(Boolean);
  const notices = folders
    .map((folder) => path.resolve(root, folder))
    .filter((folder, i, all) => all.indexOf(folder) === i)
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|third-?party-?notices)/i.test(file));
      if (files.length === 0) throw new Error(`The package ${name} comes without the text of its licence.`);
      return [
        `${name} ${version} (${license})`,
        ...files.map((file) => readFileSync(path.join(folder, file), 'utf8').trim()),
      ].join('\n\n');
    });
  return `${['Hornwork contains the following software.', ...new Set(notices.sort())].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}
