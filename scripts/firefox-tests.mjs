// Runs the browser tests in Firefox. On Linux with no display it makes a virtual one, for WebGL.
import { spawnSync } from 'node:child_process';
import { root } from './root.mjs';

const { DISPLAY, WAYLAND_DISPLAY } = process.env;
const display =
  process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY ? ['xvfb-run', '-a'] : [];
const runner = [process.execPath, 'node_modules/@web/test-runner/dist/bin.js'];
const [command, ...parameters] = [...display, ...runner, ...process.argv.slice(2)];

const { status, error } = spawnSync(command, parameters, {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, TEST_BROWSER: 'firefox' },
});
if (error) throw error;
process.exitCode = status ?? 1;
