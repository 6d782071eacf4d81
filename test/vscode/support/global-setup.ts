import { CAN_RUN_SERVER, installCodeServer } from './install';

export function setup() {
  if (CAN_RUN_SERVER) installCodeServer();
  else console.warn('The Playwright tests drive code-server, which is installed only on Linux. They are skipped.');
}
