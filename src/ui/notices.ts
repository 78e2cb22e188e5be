/** A button in a notice. */
export interface NoticeAction {
  label: string;
  run(): void;
}

export interface Notice {
  /** The element that it is about. It goes when that element leaves the map. */
  source: HTMLElement;
  topic: string;
  text: string;
  action?: NoticeAction;
}

/** More would cover the map. The rest move up as these are closed. */
const MOST_SHOWN = 3;

/** The messages on a map, for people who never open the console. */
export class Notices {
  #notices: Notice[] = [];
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The texts to show, each once. */
  get texts(): string[] {
    return [...new Set(this.#notices.map(({ text }) => text))].slice(0, MOST_SHOWN);
  }

  actionOf(text: string): NoticeAction | undefined {
    return this.#notices.find((notice) => notice.text === text)?.action;
  }

  /** One that replaces another on the same topic takes its place. */
  show(notice: Notice): void {
    const place = this.#notices.findIndex(
      ({ source, topic }) => source === notice.source && topic === notice.topic,
    );
    this.#notices[place < 0 ? this.#notices.length : place] = notice;
    this.#onChange();
  }

  /** Takes back an element's notice on one topic, or all of its notices. */
  withdraw(source: HTMLElement, topic?: string): void {
    this.#drop((notice) => notice.source === source && (topic ?? notice.topic) === notice.topic);
  }

  dismiss(text: string): void {
    this.#drop((notice) => notice.text === text);
  }

  #drop(isDropped: (notice: Notice) => boolean): void {
    if (!this.#notices.some(isDropped)) return;
    this.#notices = this.#notices.filter((notice) => !isDropped(notice));
    this.#onChange();
  }
}
