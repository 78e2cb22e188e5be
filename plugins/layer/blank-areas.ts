import type { ColumnStyle, FeatureTable, PluginContext } from '../../src/index.js';

/**
 * For rows that were placed by name: credits the places, and draws the areas that have no row in the
 * colour of "no data".
 */
export function showBlankAreas(
  context: PluginContext,
  table: FeatureTable,
  columns: ColumnStyle,
): void {
  let layer: { remove(): void } | undefined;
  let shown = '';

  const show = (): void => {
    const { blanks, credit } = table;
    const color = blanks && columns.blankColor;
    const wanted = `${color} ${credit?.text}`;
    if (wanted === shown || (!layer && !color && !credit)) return;

    shown = wanted;
    layer?.remove();
    layer = context.addLayer({
      data: (color && blanks) || { type: 'FeatureCollection', features: [] },
      style: color
        ? { colorBy: { column: '', valueOf: () => color, express: (convert) => convert(color) } }
        : {},
      attribution: credit,
      interactive: false,
      fit: false,
    });
  };

  const following = table.changes.subscribe(show);
  following.add(table.filters.changes.subscribe(show));
  following.add(columns.changes.subscribe(show));
  context.signal.addEventListener('abort', () => following.unsubscribe());
  show();
}
