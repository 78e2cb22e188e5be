// The builder's state, and all that changes it.
import { keptTo, propose } from './proposal.js';
import type { Design, Project, ReadSettings } from './project.js';
import { read, type Reading } from './reading.js';
import { loadProject, saveProject } from './storage.js';

export class Workshop {
  project: Project | undefined;
  reading: Reading | undefined;
  isBusy = false;
  /** Why the last step failed. The work from before it stays. */
  problem = '';
  isStored = true;

  readonly #onChange: () => void;
  #step = new AbortController();

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The design, once there is something to show with it. */
  get design(): Design | undefined {
    return this.reading?.error ? undefined : this.project?.design;
  }

  resume(): Promise<void> {
    return this.open(() => loadProject().catch(() => undefined));
  }

  /** Reads the project that `make` gives. A later call takes the place of one that is under way. */
  async open(make: (signal: AbortSignal) => Promise<Project | undefined> | Project): Promise<void> {
    this.#step.abort();
    const { signal } = (this.#step = new AbortController());
    Object.assign(this, { isBusy: true, problem: '' });
    this.#onChange();

    try {
      const project = await make(signal);
      const reading = project && (await read(project, signal));
      signal.throwIfAborted();
      // A file of which nothing can be made must not cost the editor the map that they have.
      const isHopeless =
        reading?.error && !reading.sheet?.headers[1] && project?.source !== this.project?.source;
      if (isHopeless && this.design) throw new Error(reading.error);

      if (project && reading) {
        this.reading = reading;
        this.#keep(reading.error ? project : { ...project, design: designFor(project, reading) });
      }
    } catch (error) {
      if (signal.aborted) return;
      this.problem = error instanceof Error ? error.message : String(error);
    }
    this.isBusy = false;
    this.#onChange();
  }

  clear(): void {
    this.#step.abort();
    Object.assign(this, { reading: undefined, isBusy: false, problem: '' });
    this.#keep(undefined);
  }

  restyle(change: Partial<Design>): void {
    if (this.project?.design)
      this.#keep({ ...this.project, design: { ...this.project.design, ...change } });
  }

  setAddress(address: string): void {
    if (this.project) this.#keep({ ...this.project, source: { ...this.project.source, address } });
  }

  /** Another sheet or other places make another map, so that gets a new proposal. */
  async resettle(change: Partial<ReadSettings>): Promise<void> {
    if (!this.project) return;
    const { source, settings, design } = this.project;
    const isSameMap = !('sheet' in change || 'places' in change || 'placeColumn' in change);
    await this.open(() => ({
      source,
      settings: { ...settings, ...change },
      design: isSameMap ? design : undefined,
    }));
  }

  /** Rewrites cells. From then on the data is a CSV file of the builder's own. */
  async correct(change: (cells: string[], row: number) => string[]): Promise<void> {
    const [project, sheet] = [this.project, this.reading?.sheet];
    if (!project || !sheet) return;

    const name = project.source.name.replace(/(\.\w+)?$/, '.csv');
    await this.open(() => ({
      source: {
        name,
        blob: new Blob([`\ufeff${sheet.toCsv(change)}\n`]),
        address: project.source.address && name,
        isNew: true,
      },
      settings: { ...project.settings, sheet: '' },
      design: project.design,
    }));
  }

  #keep(project: Project | undefined): void {
    this.project = project;
    this.#onChange();
    void saveProject(project)
      .then(
        () => true,
        () => false,
      )
      .then((isStored) => {
        if (isStored === this.isStored) return;
        this.isStored = isStored;
        this.#onChange();
      });
  }
}

const designFor = ({ design, source }: Project, reading: Reading): Design =>
  design ? keptTo(design, reading) : propose(reading, source.name);
