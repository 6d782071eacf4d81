import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeRealData, realFile } from '../../support/real-data';
import { read } from './support';

describeRealData('the course files', () => {
  it.each([
    ['iris.csv', 150, 5, 1, 'species'],
    ['sample_multiclass_classification_data.txt', 150, 2, 0, 'features'],
    ['sample_libsvm_data.txt', 100, 2, 0, 'features'],
    ['heart_scale', 270, 2, 0, 'features'],
    ['agaricus-zero-based.txt.test', 1611, 2, 0, 'features'],
    ['Iris-no-header.csv', 150, 5, 1, '_c4'],
    ['Iris-kaggle.csv', 150, 6, 1, 'Species'],
    ['bank.csv', 4521, 17, 10, 'y'],
    ['bank-full.csv', 45211, 17, 10, 'y'],
    ['titanic-train.csv', 891, 12, 5, 'Embarked'],
    ['breast-cancer-kaggle.csv', 569, 33, 2, '_c32'],
    ['penguins.csv', 344, 8, 3, 'year'],
    ['adult-train.csv', 32561, 15, 9, '_c14'],
    ['adult-test.csv', 16281, 15, 9, '_c14'],
    ['winequality-red.csv', 1599, 12, 0, 'quality'],
    ['ozone-decimal-comma.csv', 112, 14, 2, 'pluie'],
    ['vote.arff', 435, 17, 17, 'Class'],
    ['letter.arff', 20000, 17, 1, 'class'],
    ['ContainsNull.csv', 4, 3, 2, 'Sales'],
  ])('%s has %i rows and %i columns, %i of them text', async (name, rows, width, texts, last) => {
    const { table, findings } = await read(readFileSync(realFile(name)));
    const { rowCount, columns } = table;
    const textCount = columns.filter(({ type }) => type === 'string').length;
    expect([rowCount, columns.length, textCount, columns.at(-1)?.name]).toEqual([rows, width, texts, last]);
    expect(findings).toEqual([]);
  });
});
