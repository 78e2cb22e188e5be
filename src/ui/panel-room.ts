// Shares a map's height among the panels in its corners, so that none covers another or a control.

/** Pixels between two things in a corner, and of the map's height that its edges take. */
const [GAP, EDGES] = [8, 26];

/** Pixels. A lower panel would be of no use, even with its scroll bar. */
const LEAST = 64;

interface Member {
  /** The height that it would like. */
  height: number;
  /** The box of an open panel, which can do with less. */
  box?: HTMLElement;
}

const boxOf = (element: Element): HTMLElement | undefined =>
  element.shadowRoot?.querySelector<HTMLElement>('[part=panel].inside') ?? undefined;

function membersOf(corner: Element): Member[] {
  return [...corner.children]
    .flatMap((child) => (child instanceof HTMLSlotElement ? child.assignedElements() : child))
    .flatMap((element): Member | [] => {
      if (!(element instanceof HTMLElement) || element.offsetHeight === 0) return [];

      const box = boxOf(element);
      if (!box || box.matches('details:not([open])')) return { height: element.offsetHeight };

      const scroller = box.querySelector('[part=scroller]');
      const unseen = scroller ? scroller.scrollHeight - scroller.clientHeight : 0;
      return { box, height: box.scrollHeight + unseen };
    });
}

/** The height to which the tallest panels must keep, for all these to fit over each other. */
function levelFor(members: Member[], height: number): number {
  const wishes = members.flatMap((one) => (one.box ? one.height : [])).sort((a, b) => a - b);
  let left = members.reduce((rest, one) => rest - GAP - (one.box ? 0 : one.height), height + GAP);

  while (wishes.length > 1 && wishes[0] <= left / wishes.length) left -= wishes.shift() ?? 0;
  return Math.max(LEAST, Math.floor(left / wishes.length));
}

export const cornersOf = (map: HTMLElement): HTMLElement[] => [
  ...(map.shadowRoot?.querySelectorAll<HTMLElement>('.corner') ?? []),
];

/** Sets `--_room` on each open panel in a corner of a map. */
export function shareRoom(map: HTMLElement): void {
  const corners = cornersOf(map);

  // Buttons that do not fit go into a second column. Panels would hide the map that way.
  for (const corner of corners) {
    const hasPanel = corner.querySelector('slot')?.assignedElements().some(boxOf);
    corner.style.flexWrap = hasPanel ? 'nowrap' : '';
  }

  const credits = map.shadowRoot?.querySelector<HTMLElement>('[part=attribution]');
  const height = map.clientHeight - EDGES - (credits?.offsetHeight ?? 0);
  const measured = corners.map((corner) => ({
    row: corner.parentElement,
    rect: corner.getBoundingClientRect(),
    members: membersOf(corner),
  }));

  for (const { row, rect, members } of measured) {
    const facing = measured.filter(
      (other) => other.row !== row && other.rect.left < rect.right && other.rect.right > rect.left,
    );
    const level = Math.min(
      levelFor(members, height),
      ...facing.map((other) => levelFor([...members, ...other.members], height)),
    );
    for (const { box } of members) box?.style.setProperty('--_room', `${level}px`);
  }
}

/** Folds the other panels of a map, for one that has been opened where there is room for only one. */
export function foldOthers(map: HTMLElement, opened: Element): void {
  for (const child of map.children) {
    const box = child === opened ? undefined : boxOf(child);
    if (box?.querySelector('summary:not(.unused)')) box.removeAttribute('open');
  }
}
