import { createVSIX } from '@vscode/vsce';
import { VSIX } from './vsix';

void createVSIX({
  packagePath: VSIX,
  // Everything is bundled.
  dependencies: false,
  // The README's links and pictures point into the package, since there is no public repository to point at.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
