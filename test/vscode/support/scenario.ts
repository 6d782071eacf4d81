import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { CAN_RUN_SERVER } from './install';
import type { ServerOptions } from './server';
import { Workbench } from './workbench';

/** Tests that share one VS Code. Each fails if our code logged an error or broke the CSP, and leaves a picture. */
export function describeInVsCode(name: string, body: (code: Workbench) => void, options?: ServerOptions) {
  describe.skipIf(!CAN_RUN_SERVER)(name, () => {
    const code = new Workbench();
    beforeAll(() => code.start(options));
    afterEach(async ({ task }) => {
      if (task.result?.state === 'fail') await code.screenshot(`failed/${task.name.replace(/\W+/g, '-')}`);
      const ours = code.errors.splice(0).filter((text) => /Content Security Policy|mlp-lab\.mlp-lab/.test(text));
      expect(ours).toEqual([]);
    });
    afterAll(() => code.stop());
    body(code);
  });
}
