import type { Experiment } from '../experiment/schema';
import type { Json } from '../messages/problem';
import { DEFAULT_GRID, type Grid } from '../tuning/grid';

/** A setting that tuning varies, or could. */
export interface GridAxis {
  key: string;
  values: Json[];
  isSearched: boolean;
}

const WORTH_TRYING: Grid = {
  ...DEFAULT_GRID,
  'model.maxIter': [25, 100, 400],
  'prepare.scale': ['none', 'standard', 'min-max'],
  'model.activation': ['sigmoid', 'relu', 'tanh'],
  'model.l2': [0, 0.0001, 0.01],
};

/** The usual things to try, in a steady order, with the experiment's own values and keys where it has them. */
export function gridAxes({ tune }: Experiment): GridAxis[] {
  const grid = Object.keys(tune?.grid ?? {}).length > 0 ? (tune?.grid as Grid) : DEFAULT_GRID;
  return Object.entries({ ...WORTH_TRYING, ...grid }).map(([key, values]) => ({
    key,
    values,
    isSearched: Object.hasOwn(grid, key),
  }));
}
