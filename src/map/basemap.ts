import { BehaviorSubject } from 'rxjs';

/** The template of the element that shows a map's `basemap`, once a plugin has offered one. */
export const basemapTemplate = new BehaviorSubject<((src: string) => unknown) | undefined>(
  undefined,
);

/** Says how every map shows its `basemap` attribute: as a Lit template of an element that plugs in. */
export function provideBasemap(template: (src: string) => unknown): void {
  basemapTemplate.next(template);
}
