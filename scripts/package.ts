import { readFileSync, writeFileSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';
import { VSIX } from './vsix';

const EXTENSION_PAGE = 'dist/README.md';

/**
 * The README without what only a checkout has. An extension's page takes pictures and links from HTTPS alone, so those
 * must wait until package.json names a public repository.
 */
const page = readFileSync('README.md', 'utf8')
  .replace(/<!-- checkout -->[^]*?<!-- end checkout -->\n+/g, '')
  .replace(/^!\[.*\n+/gm, '')
  .replace(/\[([^\]]*)\]\(docs\/[^)]*\)/g, '$1');
writeFileSync(EXTENSION_PAGE, page);

// Everything is bundled, so no dependencies go in.
void createVSIX({ packagePath: VSIX, readmePath: EXTENSION_PAGE, dependencies: false, allowMissingRepository: true });
