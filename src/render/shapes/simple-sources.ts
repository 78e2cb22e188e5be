import type { FeatureTable } from '../../data/feature-table.js';
import type {
  PropertyReader,
  ResolvedSimpleStyle,
  SimpleStyleRules,
} from '../../style/simple-style.js';
import { packed, type Source, type StyleSources } from './shape-style.js';

/** The simple style of a table's features. A value that no column of the table bears on is worked out once. */
export function simpleSources(
  table: FeatureTable,
  rules: SimpleStyleRules,
  shown: Source,
): StyleSources {
  const sourceOf = (name: keyof ResolvedSimpleStyle): Source => {
    const valueOf = (read: PropertyReader): number => {
      const value = rules.resolveOne(name, read);
      return typeof value === 'number' ? value : packed(value);
    };

    // With every property missing, the rules ask for all that could matter.
    const asked = new Set<string>();
    const plain = valueOf((property) => void asked.add(property));
    const [first, ...others] = [...asked].filter((property) => table.column(property));
    if (others.length > 0)
      return (slot) => valueOf((property) => table.column(property)?.get(slot));

    let current: unknown;
    const read: PropertyReader = (property) => (property === first ? current : undefined);
    const convert = (value: unknown): number => {
      current = value;
      return valueOf(read);
    };
    return first === undefined ? plain : (table.column(first)?.mapper(convert) ?? plain);
  };

  return {
    shown,
    fill: sourceOf('fill'),
    stroke: sourceOf('stroke'),
    outline: sourceOf('outline'),
    lineWidth: sourceOf('lineWidth'),
    outlineWidth: sourceOf('outlineWidth'),
    dot: sourceOf('dot'),
    rim: sourceOf('rim'),
    rimWidth: sourceOf('rimWidth'),
    radius: sourceOf('radius'),
    isLayered: false,
    usesZoom: false,
    usesState: false,
  };
}
