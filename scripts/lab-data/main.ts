import { writeFileSync } from 'node:fs';
import { GENERATED } from './datasets';

for (const [path, generate] of Object.entries(GENERATED)) writeFileSync(path, generate());
