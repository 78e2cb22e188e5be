// Writes geo-elements.all.js: the loader and the everyday files of a build as one classic script.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { joinScript } from '../builder/join-script.mjs';
import { filesOf, reachOf } from './link-chunks.mjs';
import { root } from './root.mjs';

/** The modules that stay out, for their size. They load from `chunks` beside the script, if that is there. */
const LEFT_OUT = new RegExp(
  [
    String.raw`(entries|plugins)/(globe|offline|license)\b|maplibre-gl/`,
    String.raw`generated/(epsg|places/(region|cities))`,
    String.raw`formats/(parquet|geopackage|flatgeobuf|device|osm)/`,
    String.raw`tiles/(wmts|wms-capabilities|xml)\b`,
  ].join('|'),
);

/** What goes before and after the files. A script that travels alone carries its licences. */
export function frameOf({ build, linker, modules }, licences) {
  const { code } = modules.find(({ name }) => name === 'geo-elements');
  return {
    start: `"use strict";(()=>{var $geo=${linker}(document.currentScript?.src||document.baseURI,"${build}");`,
    end: `${code.replace(/export\{[^}]*\};\n$/, '')}})();\n/*!\n${licences.replaceAll('*/', '* /')}*/\n`,
  };
}

export function writeClassicScript(linked, frame) {
  const loader = linked.modules.find(({ name }) => name === 'geo-elements');
  const wanted = filesOf(reachOf([loader], ({ entryPoint }) => !LEFT_OUT.test(entryPoint)));
  const files = wanted.map((file) => [file, linked.files[file]]);
  writeFileSync(join(root, 'dist/cdn/geo-elements.all.js'), joinScript(frame, files));
}
