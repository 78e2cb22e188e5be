// How features and handles look: the defaults, under the page's values and functions.
import type { Feature } from 'geojson';
import { copyData, expected } from '../../../src/index.js';

export type DrawState = 'inactive' | 'hovered' | 'selected' | 'uncommitted' | 'closing';

export type HandleKind = 'vertex' | 'midpoint';

/** Colours are CSS colours, and sizes are CSS pixels. */
export interface FeatureLook {
  /** Lines, outlines and points. */
  color: string;
  /** The inside of polygons. */
  fill: string;
  fillOpacity: number;
  width: number;
  /** Of a point. */
  radius: number;
  /** The lengths of dashes and gaps. Empty for a solid line. */
  dash: number[];
  /** Of a point. */
  shape?: 'round' | 'square';
  /** The address of an image that stands for a point. Its longer side is twice the radius. */
  icon?: string;
  /** Text beside a point, or in the middle of a line or an area. */
  label?: string | number;
}

export interface HandleLook {
  shape: 'round' | 'square';
  /** The rim. */
  color: string;
  fill: string;
  width: number;
  radius: number;
}

/** Each member is a value, or a function that gives one. `undefined` leaves the default. */
type Style<Look, Args extends unknown[]> = {
  [Name in keyof Look]?: Look[Name] | ((...args: Args) => Look[Name] | undefined);
};

export type FeatureStyle = Style<FeatureLook, [feature: Feature, state: DrawState]>;

export type HandleStyle = Style<
  HandleLook,
  [feature: Feature, state: DrawState, kind: HandleKind, coordPath: string | undefined]
>;

export interface StyleSettings {
  featureStyle?: FeatureStyle;
  handleStyle?: HandleStyle;
}

const PALETTES = {
  light: { calm: '#2563eb', active: '#d9600b', refused: '#dc2626', paper: '#fff', ink: '#1f2937' },
  dark: {
    calm: '#7cb0ff',
    active: '#fbac47',
    refused: '#ff7b7b',
    paper: '#1a1f27',
    ink: '#e8ecf1',
  },
};

const isColor = (value: unknown): boolean =>
  typeof value === 'string' && CSS.supports('color', value);
const isSize = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= 100;

const isText = (value: unknown): boolean => typeof value === 'string';
const isShape = (value: unknown): boolean => value === 'round' || value === 'square';

/** Pixels: the size of a label's font, and the width into which a long label is squeezed. */
export const [LABEL_SIZE, LABEL_WIDTH] = [13, 240];

const SHARED = { color: isColor, fill: isColor, width: isSize, radius: isSize, shape: isShape };
const MEMBERS = {
  feature: {
    ...SHARED,
    fillOpacity: isSize,
    icon: isText,
    label: isText,
    dash: (value: unknown) => Array.isArray(value) && value.every(isSize),
  },
  handle: SHARED,
};

/** The check of a style setting. */
export function styleCheck(of: keyof typeof MEMBERS): (style: unknown) => unknown {
  const checks = new Map(Object.entries(MEMBERS[of]));
  const names = [...checks.keys()].join(', ');

  return (style) => {
    if (typeof style !== 'object' || !style) return expected(`an object with any of ${names}`);

    for (const [name, value] of Object.entries(style)) {
      const isValid = checks.get(name) ?? expected(`only ${names}, and not ${name}`);
      if (value !== undefined && typeof value !== 'function' && !isValid(value)) {
        expected(`a function or a valid value for ${name}: sizes run from 0 to 100`);
      }
    }
    return style;
  };
}

function overrides<Look>(
  style: object | undefined,
  copyOfFeature: () => Feature,
  ...rest: (string | undefined)[]
): Partial<Look> {
  const entries = Object.entries(style ?? {}).map(([name, value]) => [
    name,
    typeof value === 'function' ? value(copyOfFeature(), ...rest) : value,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value != null));
}

/** A style function gets a copy, which is made when the first one asks. */
function copier(feature: Feature): () => Feature {
  let copy: Feature | undefined;
  return () => (copy ??= copyData(feature));
}

export class Styles {
  /** Pixels that the largest look so far reaches beyond its geometry. */
  reach = 12;
  palette = PALETTES.light;
  /** The image at an address, once it has loaded. The map that shows the drawing provides it. */
  iconAt: (address: string) => HTMLImageElement | ImageBitmap | undefined = () => undefined;

  readonly #settings: StyleSettings;
  /** The resting look of each feature, since all in view are drawn for every move of the map. */
  #resting = new WeakMap<Feature, FeatureLook>();

  constructor(settings: StyleSettings) {
    this.#settings = settings;
  }

  refresh(isDark: boolean): void {
    this.palette = PALETTES[isDark ? 'dark' : 'light'];
    this.#resting = new WeakMap();
  }

  ofFeature(feature: Feature, state: DrawState = 'inactive'): FeatureLook {
    const known = state === 'inactive' && this.#resting.get(feature);
    if (known) return known;

    const { stroke, fill, 'marker-color': marker } = feature.properties ?? {};
    const isCalm = state === 'inactive' || state === 'hovered';
    const own = overrides<FeatureLook>(this.#settings.featureStyle, copier(feature), state);
    const plain = isCalm
      ? ([stroke, marker].find(isColor) ?? this.palette.calm)
      : this.palette.active;
    const color = own.color ?? plain;

    const look: FeatureLook = {
      color,
      fill: isCalm && !own.color && isColor(fill) ? fill : color,
      fillOpacity: state === 'hovered' ? 0.28 : 0.16,
      width: state === 'inactive' ? 2 : 3,
      radius: (own.icon ? 14 : 6) + (state === 'inactive' ? 0 : 1),
      dash: state === 'uncommitted' ? [6, 6] : [],
      ...own,
    };
    const label = Math.min(LABEL_WIDTH, String(look.label ?? '').length * LABEL_SIZE * 1.5);
    this.reach = Math.max(this.reach, look.radius + look.width + 3 + (label && label + 8));
    if (state === 'inactive') this.#resting.set(feature, look);
    return look;
  }

  /** The looks of one feature's handles. Unless the page has a function for them, many share one. */
  ofHandles(
    feature: Feature,
  ): (state: DrawState, kind: HandleKind, coordPath?: string) => HandleLook {
    const style = this.#settings.handleStyle;
    const isByVertex = Object.values(style ?? {}).some((value) => typeof value === 'function');
    const known = new Map<string, HandleLook>();
    const copy = copier(feature);

    return (state, kind, coordPath) => {
      const look = known.get(kind + state) ?? {
        ...this.#plainHandle(state, kind),
        ...overrides<HandleLook>(style, copy, state, kind, coordPath),
      };
      if (!isByVertex) known.set(kind + state, look);
      return look;
    };
  }

  #plainHandle(state: DrawState, kind: HandleKind): HandleLook {
    const { active, paper } = this.palette;
    const isSolid = kind === 'midpoint' || state === 'selected' || state === 'closing';
    const isLarge = state === 'hovered' || state === 'selected' || state === 'closing';

    return {
      shape: 'round',
      color: isSolid ? paper : active,
      fill: isSolid ? active : paper,
      width: kind === 'midpoint' ? 1 : 2,
      radius: (kind === 'midpoint' ? 4 : 5) + (isLarge ? 2 : 0),
    };
  }
}
