import { name, version } from '../package.json';

export const VSIX = `${name}-${version}.vsix`;
