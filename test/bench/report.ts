import { ENGINE } from './engine';
import { printTable, round } from './harness';
import type { Measurement } from './measure';
import { PEERS } from './peers';

type Time = 'stepMs' | 'fitMs';

export function printComparison(measurements: Measurement[]): void {
  const workloads = [...new Set(measurements.map(({ workload }) => workload))];
  const best = (workload: string, time: Time, contenders: string[], threads?: number) =>
    measurements
      .filter((each) => each.workload === workload && each[time] && contenders.includes(each.contender))
      .filter((each) => threads === undefined || each.threads === threads)
      .sort((a, b) => a[time]! - b[time]!)
      .at(0);

  function printBest(title: string, time: Time, cell: (measurement: Measurement) => string): void {
    const contenders = [ENGINE, ...PEERS].filter((name) => workloads.some((workload) => best(workload, time, [name])));
    const cellsOf = (workload: string) =>
      contenders.map((name) => best(workload, time, [name])).map((each) => (each ? cell(each) : ''));
    printTable(
      title,
      ['Workload', ...contenders],
      workloads.map((workload) => [workload, ...cellsOf(workload)]),
    );
  }
  printBest('Milliseconds per step (threads)', 'stepMs', ({ stepMs, threads }) => `${round(stepMs!)} (${threads})`);
  printBest('Milliseconds per fit (threads)', 'fitMs', ({ fitMs, threads }) => `${round(fitMs!)} (${threads})`);
  printBest(
    'Test accuracy (iterations)',
    'fitMs',
    ({ accuracy, iterations }) => `${accuracy!.toFixed(3)} (${iterations})`,
  );

  const ratio = (time: Time, slow?: Measurement, fast?: Measurement) =>
    slow && fast ? round(slow[time]! / fast[time]!) : '';
  const against = (workload: string, time: Time, peers: string[]) =>
    ratio(time, best(workload, time, peers), best(workload, time, [ENGINE]));
  const twoThreads = (workload: string, time: Time) =>
    ratio(time, best(workload, time, [ENGINE], 1), best(workload, time, [ENGINE], 2));
  printTable(
    'Times as fast',
    [
      'Workload',
      'Step, against Python',
      'Fit, against Python',
      'Fit, against Spark',
      'Step, 2 threads',
      'Fit, 2 threads',
    ],
    workloads.map((workload) => [
      workload,
      against(workload, 'stepMs', ['scikit-learn', 'PyTorch']),
      against(workload, 'fitMs', ['scikit-learn', 'PyTorch']),
      against(workload, 'fitMs', ['Spark']),
      twoThreads(workload, 'stepMs'),
      twoThreads(workload, 'fitMs'),
    ]),
  );
}
