import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { indexerOrder } from '../../../engine/features/string-indexer';

it('orders equally common values as a real Spark 2.4 does', () => {
  const orders: string[][] = JSON.parse(readFileSync('test/fixtures/spark/ties.json', 'utf8'));
  const ours = orders.map((order) => indexerOrder(new Map(order.toSorted().map((value) => [value, 1])), 2));
  expect(ours).toEqual(orders);
});
