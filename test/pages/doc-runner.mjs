// Bundles the manual's script examples as a reader's bundler would, each with its check.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { root } from '../../scripts/root.mjs';

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The source of one of the package's entries. */
const sourceOf = (name) =>
  join(
    root,
    exports[name.replace('geo-map-elements', '.')].replace(/^.\/dist\/npm\/(.*)js$/, '$1ts'),
  );

const TOOLS = `
  const [results, errors, logged] = [[], [], []];
  const console = { log: (...values) => logged.push(values), error: (value) => errors.push(String(value)) };
  document.addEventListener('geo-error', ({ detail }) => errors.push(detail.code));
  async function colorAt(position) {
    const picture = await createImageBitmap(await map.toBlob());
    const canvas = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
    canvas.drawImage(picture, 0, 0);
    return [...canvas.getImageData(...map.camera.project(position), 1, 1).data.slice(0, 3)];
  }`;

/** The example, with the value of each top-level expression added to `results`. */
function recording(text) {
  const file = ts.createSourceFile('example.js', text, ts.ScriptTarget.Latest, true);
  return file.statements
    .map((statement) =>
      ts.isExpressionStatement(statement)
        ? `results.push(${statement.expression.getText()});`
        : statement.getText(),
    )
    .join('\n');
}

const moduleOf = ({ text, given = '', check, isAlone }) => `
  ${isAlone ? '' : "import 'geo-map-elements/all';"}
  ${TOOLS}
  await map.whenIdle();
  ${given}
  ${recording(text)}
  export default [${check}, errors];`;

/** The files to serve, by path. `/examples/<index>.js` exports the check's value and the errors' codes. */
export async function bundleExamples(examples) {
  const plugin = {
    name: 'examples',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^example-/ }, ({ path }) => ({ path, namespace: 'example' }));
      onResolve({ filter: /^geo-map-elements/ }, ({ path }) => ({ path: sourceOf(path) }));
      onResolve({ filter: /^\.\/dist\/cdn\/api\.js$/ }, () => ({
        path: join(root, 'entries/cdn/api.ts'),
      }));
      onLoad({ filter: /./, namespace: 'example' }, ({ path }) => ({
        contents: moduleOf(examples[path.slice('example-'.length)]),
      }));
    },
  };
  const { outputFiles } = await build({
    entryPoints: examples.flatMap(({ check }, i) =>
      check ? { in: `example-${i}`, out: String(i) } : [],
    ),
    outdir: join(root, 'examples'),
    ...{
      bundle: true,
      splitting: true,
      format: 'esm',
      target: 'es2022',
      write: false,
      minify: true,
    },
    plugins: [plugin],
    logLevel: 'error',
  });

  return new Map([
    ...outputFiles.map(({ path, text }) => [
      `/${relative(root, path).replaceAll('\\', '/')}`,
      text,
    ]),
    ...examples.flatMap(({ servedAs, text }) => (servedAs ? [[servedAs, text]] : [])),
  ]);
}
