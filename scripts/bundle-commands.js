import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

// Node takes longer to find and read a thousand small modules than most commands take to run. So the command and its
// own threads are bundled. The library stays as the compiler wrote it.
const root = fileURLToPath(new URL('..', import.meta.url));

const COMMON = {
  absWorkingDir: root,
  // As deep as dist/files, from which packagePath finds the package.
  outdir: 'dist/bundle',
  bundle: true,
  platform: 'node',
  minifyWhitespace: true,
  metafile: true,
};

// Native code, packages that find their own files, and optional ones that are not installed.
const EXTERNAL = ['@resvg/resvg-js', 'piscina', 'react-devtools-core'];

/** The dashboard, in chunks that load when they are needed. */
const modules = buildSync({
  ...COMMON,
  entryPoints: { program: 'dist/cli/program.js', dashboard: 'dist/dashboard/worker.js' },
  format: 'esm',
  splitting: true,
  external: EXTERNAL,
  // React's development build is slower, and keeps a record of every frame.
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
  banner: {
    js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  },
});

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A function for `loadBundle` to call. Only scripts can keep their bytecode. */
function script(name, entry, options) {
  const build = buildSync({
    ...COMMON,
    entryPoints: { [name]: entry },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (module, require, bundleUrl) {'use strict';" },
    footer: { js: '})' },
    write: false,
    ...options,
  });
  // esbuild escapes all but regular expressions.
  for (const { path, text } of build.outputFiles) writeFileSync(path, text.replace(/[\u0080-\uffff]/g, escaped));
  return build;
}

const builds = [
  modules,
  script('program', 'dist/cli/program.js', { external: [...EXTERNAL, 'ink', 'react'] }),
  script('trials', 'dist/workloads/runner/trial.js', { external: EXTERNAL }),
  script('drawing', 'dist/report/drawing/svg.js', {
    // The build for Node awaits a native canvas, which a script cannot do and SVG does not need.
    alias: { 'vega-canvas': './node_modules/vega-canvas/build/vega-canvas.browser.js' },
  }),
];

/** A thread's entry as one CommonJS file, which Node starts sooner. */
function entry(from, outfile, options) {
  buildSync({
    absWorkingDir: root,
    entryPoints: [from],
    outfile,
    allowOverwrite: true,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    define: { 'import.meta.url': 'entryUrl' },
    banner: { js: "const entryUrl = require('node:url').pathToFileURL(__filename).href;" },
    ...options,
  });
}

entry('dist/report/drawing/pen-thread.js', 'dist/bundle/pen-thread.cjs', {
  external: EXTERNAL,
  supported: { 'dynamic-import': false },
});
// It alone in its folder is ever loaded.
entry('dist/cli/main.js', 'dist/cli/main.js', { external: ['../dashboard/opening.js'] });
writeFileSync(join(root, 'dist/cli/package.json'), '{ "type": "commonjs" }\n');

// Its output is of no use here, and it fails the build if a command does.
execFileSync(process.execPath, [join(root, 'scripts/warm-up.js')], { stdio: 'pipe' });

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
  const files = readdirSync(join(root, folder)).filter((file) => /^(licen[sc]e|notice)/i.test(file));
  return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(root, folder, file), 'utf8'))];
}

const packages = builds
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
writeFileSync(join(root, 'dist/bundle/LICENSES.txt'), [...new Set(packages)].sort().flatMap(licenceOf).join('\n\n'));
