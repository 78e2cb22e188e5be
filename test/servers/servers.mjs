// Debian's MapServer and MapCache, run as CGI programs behind the test site.
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { canInstall, installPackages } from '../../scripts/debian.mjs';
import { startSite } from '../support/site.mjs';

const CGI = process.env.CGI_BIN ?? '/usr/lib/cgi-bin';

/** The centres of the parks, red squares of 0.02°. The second is in the area of EPSG:31467. */
export const PARKS = [
  [14.3, 52.5],
  [9, 50],
];

/** The extent and the units of a tile grid in each system. */
export const GRIDS = {
  3035: ['4000000 2700000 5024000 3724000', 'm', 4000],
  2180: ['100000 100000 1124000 1124000', 'm', 4000],
  4258: ['0 40 20.48 60.48', 'dd', 0.08],
  31467: ['3200000 5200000 4224000 6224000', 'm', 4000],
};

/** 250 wells in rows of 25, a tenth of a degree apart. */
export const WELLS = Array.from({ length: 250 }, (_, i) => [
  +(13 + (i % 25) / 10).toFixed(1),
  +(52 + Math.floor(i / 25) / 10).toFixed(1),
]);

const collectionOf = (...features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([type, coordinates, properties]) => ({
      type: 'Feature',
      properties,
      geometry: { type, coordinates },
    })),
  });

const layer = (name, type, metadata = '') => `LAYER
  NAME "${name}" TYPE ${type} STATUS ON CONNECTIONTYPE OGR CONNECTION "${name}.geojson" TEMPLATE "query"
  PROJECTION "init=epsg:4326" END
  METADATA "ows_title" "${name}" "ows_include_items" "all" "gml_include_items" "all" "gml_featureid" "n" "gml_types" "auto" ${metadata} END
  CLASS STYLE COLOR 255 0 0 END END
END`;

const mapFile = (origin, systems, formats) => `MAP
  NAME "land" EXTENT 5 45 25 60 UNITS DD SIZE 256 256
  PROJECTION "init=epsg:4326" END
  OUTPUTFORMAT NAME "geojson" DRIVER "OGR/GEOJSON" MIMETYPE "application/json; subtype=geojson"
    FORMATOPTION "STORAGE=stream" FORMATOPTION "FORM=SIMPLE" END
  WEB METADATA
    "ows_title" "Land" "ows_enable_request" "*" "ows_srs" "${systems.map((code) => `EPSG:${code}`).join(' ')}"
    "ows_onlineresource" "${origin}?" "oga_onlineresource" "${origin}/land/ogcapi"
    "wfs_maxfeatures" "100" "wfs_compute_number_matched" "true" "oga_max_limit" "60" ${formats}
  END END
  ${layer('parks', 'POLYGON', '"wms_attribution_title" "Survey <Office>" "wms_attribution_onlineresource" "https://survey.test/"')}
  ${layer('wells', 'POINT')}
END`;

const cacheFile = (origin, folder) => `<mapcache>
  <cache name="disk" type="disk"><base>${folder}/tiles</base></cache>
  <source name="parks" type="wms">
    <getmap><params><FORMAT>image/png</FORMAT><LAYERS>parks</LAYERS></params></getmap>
    <http><url>${origin}/mapserv</url></http>
  </source>
  ${Object.entries(GRIDS)
    .map(
      ([code, [extent, units, first]]) => `<grid name="g${code}">
        <srs>EPSG:${code}</srs><extent>${extent}</extent><units>${units}</units><size>256 256</size>
        <resolutions>${[0, 1, 2, 3, 4, 5, 6, 7].map((z) => first / 2 ** z).join(' ')}</resolutions>
      </grid>`,
    )
    .join('')}
  <tileset name="parks">
    <source>parks</source><cache>disk</cache><format>PNG</format>
    <metadata><wgs84boundingbox>8 49 15 53</wgs84boundingbox></metadata>
    ${Object.keys(GRIDS)
      .map((code) => `<grid>g${code}</grid>`)
      .join('')}
  </tileset>
  <service type="wmts" enabled="true"/>
  <locker type="disk"><directory>${folder}</directory></locker>
</mapcache>`;

function writeConfiguration(folder, origin) {
  const parks = PARKS.map(([x, y], n) => {
    const ring = [-1, 1, 1, -1, -1].map((east, i) => [
      x + east / 100,
      y + [-1, -1, 1, 1, -1][i] / 100,
    ]);
    return ['Polygon', [ring], { n, name: 'Oak <Park>', trees: 41 }];
  });
  const json = '"wfs_getfeature_formatlist" "geojson" "wms_getfeatureinfo_formatlist" "geojson"';
  const files = {
    'parks.geojson': collectionOf(...parks),
    'wells.geojson': collectionOf(...WELLS.map((position, n) => ['Point', position, { n }])),
    'mapserv.map': mapFile(`${origin}/mapserv`, [4326, 3857, ...Object.keys(GRIDS)], json),
    'national.map': mapFile(`${origin}/national`, [2180], ''),
    'mapcache.xml': cacheFile(origin, folder),
    'mapserver.conf': `CONFIG ENV MS_MAP_PATTERN "^${folder}" END MAPS land "${folder}/mapserv.map" END END`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

async function runCgi(folder, request, response) {
  const { pathname, search, port } = new URL(request.url, `http://${request.headers.host}`);
  const [, name, path] = /^\/(\w+)(.*)/.exec(pathname);
  const env = {
    MAPSERVER_CONFIG_FILE: join(folder, 'mapserver.conf'),
    MAPCACHE_CONFIG_FILE: join(folder, 'mapcache.xml'),
    ...(!path && { MS_MAPFILE: join(folder, `${name}.map`) }),
    REQUEST_METHOD: 'GET',
    QUERY_STRING: search.slice(1),
    PATH_INFO: path,
    SCRIPT_NAME: `/${name}`,
    SERVER_NAME: '127.0.0.1',
    SERVER_PORT: port,
  };
  const program = join(CGI, name === 'mapcache' ? name : 'mapserv');
  const { stdout } = await promisify(execFile)(program, { env, encoding: 'buffer', cwd: folder });

  const end = stdout.indexOf('\r\n\r\n');
  const lines = String(stdout.subarray(0, end)).split('\r\n');
  const { Status = '200', ...headers } = Object.fromEntries(
    lines.map((line) => line.split(/: (.*)/)),
  );
  response.writeHead(parseInt(Status), headers).end(stdout.subarray(end + 4));
}

/**
 * The test site, with `/mapserv` (WMS, WFS and `/mapserv/land/ogcapi`), `/national` (only
 * EPSG:2180 and no JSON) and `/mapcache/wmts`. `asked` lists their requests.
 */
export async function startServers() {
  const hasBoth = () => ['mapserv', 'mapcache'].every((name) => existsSync(join(CGI, name)));
  if (!hasBoth() && canInstall) installPackages(['cgi-mapserver', 'mapcache-cgi']);
  if (!hasBoth()) throw new Error(`There is no mapserv and mapcache in ${CGI}. Set CGI_BIN.`);

  const folder = mkdtempSync(join(tmpdir(), 'geo-servers-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

  const asked = [];
  const site = await startSite({
    async handle(request, response) {
      if (!/^\/(mapserv|national|mapcache)\b/.test(request.url)) return false;

      asked.push(request.url);
      await runCgi(folder, request, response);
      return true;
    },
  });
  writeConfiguration(folder, site.origin);
  return { ...site, asked };
}
