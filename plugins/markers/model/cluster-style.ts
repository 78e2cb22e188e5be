import { expected, setting, type Setting } from '../../../src/index.js';
import { length, type LabelPosition } from './style.js';

/** Each list is for the low, medium and high tier. */
export interface ClusterStyle {
  noCluster: boolean;
  clusterRadius: number;
  clusterMaxZoom: number | undefined;
  /** The counts at which the medium and the high tier begin. */
  clusterThresholds: number[];
  clusterColors: string[];
  clusterIcons: string[] | undefined;
  clusterSizes: number[];
  noClusterLabels: boolean;
  clusterLabelPosition: LabelPosition | 'top-right';
  clusterLabelColor: string | undefined;
  clusterLabelSize: number;
}

/** One value for all tiers, or one for each: an array, or text that `word` picks them from. */
function tiered<Value>(item: Setting<Value>, word: RegExp, initial?: Value[]): Setting {
  return {
    initial,
    parse(value) {
      const items = Array.isArray(value) ? value : String(value).match(word);
      if (!items) return initial;
      if (items.length !== 1 && items.length !== 3) return expected('one value or three');
      return [0, 1, 2].map((tier) => item.parse(items[tier] ?? items[0]) ?? initial?.[tier]);
    },
  };
}

const THRESHOLDS = 'two rising counts, like "10 100"';

export const CLUSTER_SETTINGS: Record<keyof ClusterStyle, Setting> = {
  noCluster: setting.flag(),
  clusterRadius: setting.number(1, 500, 60),
  clusterMaxZoom: setting.number(0, 24),
  clusterThresholds: {
    initial: [10, 100],
    parse(value) {
      const counts = setting.numbers(2, THRESHOLDS).parse(value);
      return counts && counts[0] > counts[1] ? expected(THRESHOLDS) : counts;
    },
  },
  clusterColors: tiered(setting.color(), /[^\s,(]+(\([^)]*\))?/g, [
    '#0f8478',
    '#2563eb',
    '#6d3fd1',
  ]),
  clusterIcons: tiered(setting.text(), /\S+/g),
  clusterSizes: tiered(length(), /[^\s,]+/g, [34, 40, 48]),
  noClusterLabels: setting.flag(),
  clusterLabelPosition: setting.choice('center', 'above', 'below', 'fit', 'top-right'),
  clusterLabelColor: setting.color(),
  clusterLabelSize: length(12),
};

export function tierOf({ clusterThresholds: [medium, high] }: ClusterStyle, count: number): number {
  return count >= high ? 2 : count >= medium ? 1 : 0;
}

/** A count in at most four characters, such as 950, 1.2k or 34k. It is never rounded up. */
export function shortCount(count: number): string {
  if (count < 1000) return String(count);

  const [unit, letter] = count < 1e6 ? [1e3, 'k'] : [1e6, 'M'];
  const tenths = Math.floor((10 * count) / unit);
  return `${tenths < 100 ? tenths / 10 : Math.floor(tenths / 10)}${letter}`;
}
