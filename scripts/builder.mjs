// Builds the builder, and tells it which of the build's files a downloaded page needs.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { filesOf, reachOf } from './link-chunks.mjs';
import { root } from './root.mjs';

/**
 * What a page gets only for a need of its own. Its data is GeoJSON, so it needs no other reader, and
 * its styles have no expressions.
 */
const OPTIONAL = new RegExp(
  [
    String.raw`^generated/|^entries/|^src/ui/languages/|^node_modules/(proj4|maplibre-gl)/`,
    String.raw`^src/formats/(?!read\.|geojson|ids\.)|^plugins/tiles/`,
    String.raw`load-projection|spec-|layer-specs|expression-filter|style-source|tile-features|tile-adapter|layer/query`,
  ].join('|'),
);

const TAGS = ['markers', 'layer', 'legend', 'filter', 'list', 'search', 'profile'];

function partsOf(modules) {
  const matching = (pattern) => {
    const found = modules.filter(({ entryPoint }) => pattern.test(entryPoint));
    if (found.length === 0) throw new Error(`No module that loads on demand matches ${pattern}.`);
    return found;
  };
  const part = (always, ifUsed) => [
    filesOf(reachOf(matching(always), ({ entryPoint }) => !OPTIONAL.test(entryPoint))),
    ifUsed ? filesOf(reachOf(matching(ifUsed))) : [],
  ];
  const places = (lists) =>
    new RegExp(`formats/places/|topojson-client|generated/places/(${lists})\\.`);
  const projections = /load-projection|proj4|generated\/epsg/;

  return {
    'geo-map': part(/cdn\/basic/, /ui\/languages/),
    ...Object.fromEntries(TAGS.map((tag) => [`geo-${tag}`, part(RegExp(`^entries/${tag}\\.`))])),
    // The search box reads coordinates in any notation.
    'geo-search': part(/^entries\/search\.|formats\/(index|csv\/csv|table\/cells)/),
    world: part(/tiles\/world|generated\/world/),
    projection: part(/cdn\/basic/, projections),
    tiles: part(
      /^plugins\/tiles\/(?!world|wmts|xml|wms-)|spec-|tile-adapter|expression-filter|world-110m/,
      /^plugins\/tiles|load-projection|proj4|generated\/epsg/,
    ),
    countries: part(places('countries|country-shapes')),
    regions: part(places('countries|regions'), /region-shapes/),
    cities: part(places('countries|regions|cities')),
  };
}

export async function buildBuilder({ build: digest, modules }, frame) {
  const style = readFileSync(join(root, 'builder/page.css'), 'utf8');
  writeFileSync(
    join(root, `dist/cdn/chunks/${digest}-parts.json`),
    JSON.stringify({ frame, style, parts: partsOf(modules) }),
  );
  copyFileSync(join(root, 'builder/builder.html'), join(root, 'dist/cdn/builder.html'));

  // It stands on the same api.js as any page's script.
  const withApi = {
    name: 'api',
    setup: ({ onResolve }) =>
      onResolve({ filter: /\/cdn\/api\.js$/ }, () => ({ path: './api.js', external: true })),
  };
  await build({
    absWorkingDir: root,
    entryPoints: ['builder/builder.ts', 'builder/builder.css'],
    outdir: 'dist/cdn',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    legalComments: 'none',
    define: { BUILD: JSON.stringify(digest) },
    plugins: [withApi],
    logLevel: 'warning',
  });
}
