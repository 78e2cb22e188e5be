import type { Feature, GeoJSON, MultiPolygon, Polygon } from 'geojson';
import type { PropertyDeclarations } from 'lit';
import {
  expected,
  GeoDataElement,
  setting,
  settings,
  type Corner,
  type FeatureId,
} from '../../src/index.js';
import type { IdStrategy } from './model/ids.js';
import { partsOf } from './model/lines.js';
import { polygonOf, type Units } from './model/measure.js';
import type { DrawRule } from './model/rules.js';
import { styleCheck, type FeatureStyle, type HandleStyle } from './screen/styles.js';

/** The polygons of a geometry, a feature or a collection, as one geometry. */
function toBoundary(value: unknown): MultiPolygon {
  const given = Object(value).toGeoJSON?.() ?? Object(value);
  const features: Feature[] = Array.isArray(given.features) ? given.features : [given];
  const coordinates = features.flatMap((feature) => partsOf(feature.geometry ?? feature).polygons);

  if (coordinates.length === 0 || !coordinates.every(polygonOf)) {
    return expected('GeoJSON with polygons that do not cross themselves');
  }
  return { type: 'MultiPolygon', coordinates };
}

/** The settings that the rules depend on. */
export const RULE_SETTINGS = {
  maxFeatures: setting.number(0),
  minArea: setting.number(0),
  maxArea: setting.number(0),
  within: setting.json(toBoundary),
  allowCrossing: setting.flag(),
  validate: setting.callback(),
  units: setting.choice('metric', 'imperial'),
  required: setting.flag(),
};

/** The attributes and properties of `<geo-draw>`, apart from what it does about them. */
export abstract class GeoDrawSettings extends GeoDataElement {
  static override properties: PropertyDeclarations = {
    ...settings({
      ...RULE_SETTINGS,
      mode: setting.text('simple_select'),
      controls: setting.text(),
      position: setting.choice('top-right', 'top-left', 'bottom-right', 'bottom-left'),
      noKeys: setting.flag(),
      noTouch: setting.flag(),
      noBoxSelect: setting.flag(),
      noDrop: setting.flag(),
      clickTolerance: setting.number(0, 100, 4),
      touchTolerance: setting.number(0, 100, 18),
      snap: setting.flag(),
      snapTo: setting.text(),
      snapTolerance: setting.number(0, 100, 10),
      featureStyle: setting.json(styleCheck('feature')),
      handleStyle: setting.json(styleCheck('handle')),
      idStrategy: setting.callback(),
      isValidId: setting.callback(),
      persist: setting.text(),
      name: setting.text(),
      disabled: setting.flag(),
      defaultValue: { ...setting.json((value) => value), attribute: 'value' },
    }),
    value: { attribute: false, noAccessor: true },
  };

  protected static override takesSource = false;

  /** The mode that was asked for. `getMode()` gives the present one. */
  declare mode: string;
  declare controls: string | undefined;
  declare position: Corner;
  declare noKeys: boolean;
  declare noTouch: boolean;
  declare noBoxSelect: boolean;
  declare noDrop: boolean;
  declare clickTolerance: number;
  declare touchTolerance: number;
  declare snap: boolean;
  declare snapTo: string | undefined;
  declare snapTolerance: number;
  declare units: Units;
  /** `{color, fill, fillOpacity, width, radius, dash, shape, icon, label}`, each a value or `(feature, state) => value`. */
  declare featureStyle: FeatureStyle | undefined;
  /** `{shape, color, fill, width, radius}`, each a value or `(feature, state, kind, coordPath) => value`. */
  declare handleStyle: HandleStyle | undefined;
  declare maxFeatures: number | undefined;
  declare minArea: number | undefined;
  declare maxArea: number | undefined;
  declare within: Polygon | MultiPolygon | undefined;
  declare allowCrossing: boolean;
  /** A rule of your own: it gets a feature, and returns the reason to refuse it. */
  declare validate: DrawRule | undefined;
  /** Makes the ids of new features. The default makes version 4 UUIDs. */
  declare idStrategy: IdStrategy | undefined;
  /** Checks the ids that the page supplies. One that it refuses makes `add` and `set` throw `invalid-id`, and is left out of a load. */
  declare isValidId: ((id: FeatureId) => boolean) | undefined;
  declare persist: string | undefined;
  declare name: string | undefined;
  declare required: boolean;
  declare disabled: boolean;
  /** The GeoJSON in the `value` attribute. */
  declare defaultValue: GeoJSON | undefined;
}
