import { parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetWriteBuffer } from 'hyparquet-writer';
import * as z from 'zod';
import { checkPages, readFooter } from '../../data/formats/parquet-pages';
import { message, quote } from '../../messages/message';
import { fail } from '../../messages/problem';

/** A folder's files, by their paths within it, with "/" between names. */
export type FolderFiles = Map<string, Uint8Array>;

/** One of Spark's saved models or transformers. */
export interface SavedStage {
  /** Without its package. */
  className: string;
  /** With the defaults. */
  params: Record<string, unknown>;
  /** The first row of what it learned. */
  data: Record<string, unknown>;
}

const values = z.record(z.string(), z.unknown());
const metadataSchema = z.object({ class: z.string(), paramMap: values, defaultParamMap: values.optional() });

const partsIn = (files: FolderFiles, folder: string): string[] =>
  [...files.keys()].filter((path) => path.startsWith(`${folder}/part-`) && files.get(path)?.length).sort();

/** `prefix` is empty, or a subfolder with its slash. */
export async function readStage(files: FolderFiles, prefix: string): Promise<SavedStage> {
  const [metadataPath] = partsIn(files, `${prefix}metadata`);
  if (metadataPath === undefined) fail(message('not-a-spark-model', { part: `${prefix}metadata` }));
  let current = metadataPath;
  try {
    const metadata = metadataSchema.parse(JSON.parse(new TextDecoder().decode(files.get(current))));
    const rows = [];
    for (current of partsIn(files, `${prefix}data`)) {
      const file = new Uint8Array(files.get(current) as Uint8Array).buffer;
      const footer = readFooter(file);
      checkPages(file, footer, current);
      rows.push(...(await parquetReadObjects({ file, metadata: footer, compressors })));
    }
    const params = { ...metadata.defaultParamMap, ...metadata.paramMap };
    return { className: metadata.class.slice(metadata.class.lastIndexOf('.') + 1), params, data: rows[0] ?? {} };
  } catch {
    fail(message('spark-model-damaged', { part: quote(current) }));
  }
}

/** Every release reads what Spark 2.4 wrote, but not the other way round. */
const WRITTEN_AS = '2.4.0';

export function writeMetadata(
  files: FolderFiles,
  prefix: string,
  className: string,
  uid: string,
  params: object,
): void {
  const metadata = {
    class: `org.apache.spark.ml.${className}`,
    timestamp: 0,
    sparkVersion: WRITTEN_AS,
    uid,
    paramMap: params,
    defaultParamMap: {},
  };
  files.set(`${prefix}metadata/part-00000`, new TextEncoder().encode(`${JSON.stringify(metadata)}\n`));
}

type Schema = NonNullable<Parameters<typeof parquetWriteBuffer>[0]['schema']>;

const parquetList = (name: string, type: 'INT32' | 'DOUBLE'): Schema => [
  { name, repetition_type: 'OPTIONAL', num_children: 1, converted_type: 'LIST' },
  { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
  { name: 'element', repetition_type: 'REQUIRED', type },
];

const field = (name: string, type: unknown, nullable = true): object => ({ name, type, nullable, metadata: {} });
const array = (elementType: string): object => ({ type: 'array', elementType, containsNull: false });
const struct = (...fields: object[]): object => ({ type: 'struct', fields });

/** Spark learns from this, not from Parquet's own schema, that a column is a vector. */
const VECTOR_TYPE = {
  type: 'udt',
  class: 'org.apache.spark.ml.linalg.VectorUDT',
  pyClass: 'pyspark.ml.linalg.VectorUDT',
  sqlType: struct(
    field('type', 'byte', false),
    field('size', 'integer'),
    field('indices', array('integer')),
    field('values', array('double')),
  ),
};

const parquetVector = (name: string): Schema => [
  { name, repetition_type: 'OPTIONAL', num_children: 4 },
  { name: 'type', repetition_type: 'REQUIRED', type: 'INT32', converted_type: 'INT_8' },
  { name: 'size', repetition_type: 'OPTIONAL', type: 'INT32' },
  ...parquetList('indices', 'INT32'),
  ...parquetList('values', 'DOUBLE'),
];

/** What a stage learned: lists of whole numbers, and dense vectors. */
export function writeData(files: FolderFiles, prefix: string, learned: Record<string, number[] | Float64Array>): void {
  const columns = Object.entries(learned).map(([name, value]) =>
    Array.isArray(value)
      ? { name, value, schema: parquetList(name, 'INT32'), type: array('integer') }
      : {
          name,
          value: { type: 1, size: null, indices: null, values: Array.from(value) },
          schema: parquetVector(name),
          type: VECTOR_TYPE,
        },
  );
  const sqlSchema = struct(...columns.map(({ name, type }) => field(name, type)));
  const buffer = parquetWriteBuffer({
    schema: [{ name: 'spark_schema', num_children: columns.length }, ...columns.flatMap(({ schema }) => schema)],
    columnData: columns.map(({ name, value }) => ({ name, data: [value] })),
    kvMetadata: [{ key: 'org.apache.spark.sql.parquet.row.metadata', value: JSON.stringify(sqlSchema) }],
    statistics: false,
  });
  files.set(`${prefix}data/part-00000.parquet`, new Uint8Array(buffer));
}
