import { Subscription } from 'rxjs';
import type { FeatureId, FeatureTable, Handle, PluginContext } from '../../src/index.js';

/** Makes taps and hovers on the map select and mark the features of a table, while a list shows them. */
export function linkToMap(context: PluginContext, table: FeatureTable): Subscription {
  const following = new Subscription();
  const shows = (element: unknown): boolean => Reflect.get(Object(element), 'store') === table;
  const choose = (id: FeatureId | undefined, element: unknown): void => {
    // A layer that is selectable does so itself.
    const isOurs = shows(element) && !Reflect.get(Object(element), 'selectable');
    if (isOurs && id !== undefined && table.has(id)) Object(element).select(id);
  };

  following.add(
    context.on('geo-tap').subscribe(({ feature, layer }) => choose(feature?.id, layer)),
  );
  following.add(
    context
      .on('geo-popup-open')
      .subscribe(({ popup }) => choose(popup.featureId, popup.parentElement)),
  );

  let hovering: Handle[] = [];
  const listen = (): void => {
    for (const handle of hovering) handle.remove();
    hovering = context.map.layers.filter(shows).map((target) =>
      context.addInteraction({
        type: 'hover',
        target,
        passive: true,
        handler: ({ phase, feature }) =>
          phase !== 'move' && table.selection.hover(phase === 'enter' ? feature?.id : undefined),
      }),
    );
  };

  listen();
  following.add(context.on('geo-layers').subscribe(listen));
  following.add(() => {
    for (const handle of hovering) handle.remove();
    table.selection.hover(undefined);
  });
  return following;
}
