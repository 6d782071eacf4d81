import { writeFile } from 'node:fs/promises';
import spanish from '../../l10n/bundle.l10n.es.json';

/** VS Code does not translate a JSON Schema, but the manifest can name another file for each language. */
export async function writeSpanishSchema(schema: object): Promise<void> {
  const bundle: Record<string, string> = spanish;
  const translate = (key: string, value: unknown): unknown =>
    typeof value === 'string' && ['title', 'description'].includes(key) ? bundle[value] || value : value;
  await writeFile('dist/experiment.schema.es.json', JSON.stringify(schema, translate));
}
