// What can be sketched: a new line or polygon, more of a line, or a hole.
import type { Geometry } from 'geojson';
import { isPosition, positionsEqual } from '../../../src/geo/index.js';
import { GeoError, quote, type Position, type StoredFeature } from '../../../src/index.js';
import { makerOf } from './creating.js';
import { namedFeature } from './direct-select.js';
import type { DrawTools, ModeOptions } from './mode.js';
import type { Subject } from './sketch.js';

const ringOf = (vertices: Position[]): Position[] => [...vertices, vertices[0]];

function geometryOf(vertices: Position[], isRing: boolean): Geometry {
  return isRing && vertices.length > 2
    ? { type: 'Polygon', coordinates: [ringOf(vertices)] }
    : { type: 'LineString', coordinates: vertices };
}

function replace(tools: DrawTools, feature: StoredFeature): void {
  if (!tools.update([feature], 'change_coordinates')) return;
  tools.changeMode('simple_select', { featureIds: [feature.id] });
}

export function newShape(tools: DrawTools, options: ModeOptions, isRing: boolean): Subject {
  const maker = makerOf(tools, options);
  const featureOf: Subject['featureOf'] = (vertices) => maker.feature(geometryOf(vertices, isRing));
  return { isRing, featureOf, commit: (vertices) => maker.create(featureOf(vertices)) };
}

export function longerLine(tools: DrawTools, options: ModeOptions): Subject {
  const first = namedFeature(tools, options);
  if (first.geometry?.type !== 'LineString') {
    const message = `Feature ${quote(first.id)} is a ${first.geometry?.type}. Only a LineString can be continued.`;
    throw new GeoError('invalid-argument', message);
  }

  const line = first.geometry.coordinates;
  const last = line[line.length - 1];
  const { from = last } = options;
  const given: unknown = Object(from).geometry?.coordinates ?? Object(from).coordinates ?? from;
  const origin = [last, line[0]].find(
    (end) => isPosition(given) && positionsEqual(end.slice(0, 2), given.slice(0, 2)),
  );
  if (!origin) {
    const message = `from is ${quote(given)}. Give an end of the line: ${quote(line[0])} or ${quote(last)}.`;
    throw new GeoError('invalid-argument', message);
  }

  const featureOf = ([, ...added]: Position[]): StoredFeature => {
    const { bbox: _bbox, ...feature } = tools.get(first.id) ?? first;
    const old = feature.geometry?.type === 'LineString' ? feature.geometry.coordinates : line;
    const coordinates = origin === last ? [...old, ...added] : [...added.reverse(), ...old];
    return { ...feature, geometry: { type: 'LineString', coordinates } };
  };
  return {
    isRing: false,
    origin,
    featureId: first.id,
    featureOf,
    commit: (vertices) => replace(tools, featureOf(vertices)),
  };
}

export function hole(tools: DrawTools, options: ModeOptions): Subject {
  const isArea = (feature?: StoredFeature): boolean =>
    /Polygon$/.test(feature?.geometry?.type ?? '');
  const named = options.featureId === undefined ? undefined : namedFeature(tools, options);
  if (named && !isArea(named)) {
    const message = `Feature ${quote(named.id)} is a ${named.geometry?.type}. Only a polygon can have a hole.`;
    throw new GeoError('invalid-argument', message);
  }

  const subject: Subject = {
    isRing: true,
    featureId: named?.id,
    begins({ pixel }) {
      const areas = tools.idsAt(pixel).filter((id) => isArea(tools.get(id)));
      const host = named ? areas.find((id) => id === named.id) : areas[0];
      if (host === undefined) {
        tools.refuse('Start the hole inside a polygon.');
        return false;
      }
      subject.featureId = host;
      tools.select([host]);
      return true;
    },

    // Until it is a ring, it shows as a line of its own.
    featureOf: (vertices) =>
      cut(vertices) ?? { type: 'Feature', properties: {}, geometry: geometryOf(vertices, false) },
    commit(vertices) {
      const feature = cut(vertices);
      if (feature) replace(tools, feature);
      else tools.refuse('Start the hole inside a polygon.');
    },
  };

  function cut(vertices: Position[]): StoredFeature | null {
    const host = subject.featureId === undefined ? undefined : tools.get(subject.featureId);
    return host && vertices.length > 2 ? tools.shapes.cutHole(host, ringOf(vertices)) : null;
  }
  return subject;
}
