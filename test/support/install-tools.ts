// Installs every outside tool that the tests can use. Each suite installs its own too, except for ONNX Runtime.

import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { setup as installSpark } from '../spark/support/install';
import { installCodeServer } from '../vscode/support/install';
import { cacheFolder, installOnce } from './cache';

const ONNX_RUNTIME = 'onnxruntime';

installCodeServer();
installSpark();

const onnx = cacheFolder('onnx');
installOnce(onnx, ONNX_RUNTIME, () => {
  execFileSync('python3', ['-m', 'venv', onnx], { stdio: 'inherit' });
  execFileSync(path.join(onnx, 'bin', 'pip'), ['install', '--quiet', ONNX_RUNTIME], { stdio: 'inherit' });
});
