// Step 3: a page to download, or code to paste.
import { html, nothing, type TemplateResult } from 'lit';
import { writeCode, type Form } from './code.js';
import { entry, save } from './controls.js';
import { markupOf, settingsFeed, understoodFeed, type Feed } from './markup.js';
import { writePage } from './page.js';
import type { Design, Project } from './project.js';
import type { Reading } from './reading.js';
import type { Workshop } from './workshop.js';

const FORMS: [form: Form, label: string, advice: string][] = [
  ['tags', 'Tags', 'Paste this into an HTML block.'],
  [
    'data',
    'Plain tags',
    "For an editor that strips other tags. The first line goes into your site's template, once.",
  ],
  ['iframe', 'Iframe', 'For a site that allows no script.'],
  ['shortcode', 'WordPress', 'For a Shortcode block, on a site with our plugin.'],
];

/** Characters. embed.html takes no more, and no editor would. */
const LONGEST = 500_000;

const isAbsolute = (address: string): boolean => /^(https?:)?\//i.test(address);

export class PublishStep {
  readonly #workshop: Workshop;
  readonly #redraw: () => void;
  #form: Form = 'tags';
  #library = new URL('.', import.meta.url).href;
  #said = '';
  #copied = '';

  constructor(workshop: Workshop, redraw: () => void) {
    this.#workshop = workshop;
    this.#redraw = redraw;
  }

  render(
    project: Project,
    design: Design,
    reading: Reading,
    whenShown: () => unknown,
  ): TemplateResult {
    const { source } = project;
    const { code = '', advice } = this.#codeFor(project, design, reading);
    const download = (): Promise<void> =>
      this.#attempt('Making the page…', async () => {
        // The page gets those outlines that the preview needed.
        await whenShown();
        const blob = new Blob([await writePage(project, design, reading)], { type: 'text/html' });
        const name = `${source.name.replace(/\.\w+$/, '')}.html`;
        save(name, blob);
        return `Saved ${name}, ${(blob.size / 1e6).toFixed(1)} MB.`;
      });

    return html`<section id="publish" aria-labelledby="publish-title">
      <h2 id="publish-title">Publish</h2>
      <button type="button" class="main" @click=${download}>Download page</button>
      <p class="hint">
        One file that works from your disk and on any site. It holds every column of your data. To
        change it later, drop it here.
      </p>
      <p role="status">${this.#said || nothing}</p>

      <fieldset class="ticks">
        <legend><h3>Or paste code into your site</h3></legend>
        ${FORMS.map(
          ([form, label]) =>
            html`<label class="tick"
              ><input
                type="radio"
                name="form"
                .checked=${form === this.#form}
                @change=${() => this.#set(() => (this.#form = form))}
              />${label}</label
            >`,
        )}
      </fieldset>
      <div class="fields">
        ${entry(
          'Address of your file',
          source.address,
          (address) => this.#workshop.setAddress(address),
          {
            placeholder: 'None: the data is in the code',
          },
        )}
        ${
          this.#form === 'shortcode'
            ? nothing
            : entry('Address of the library', this.#library, (library) =>
                this.#set(() => (this.#library = library)),
              )
        }
      </div>
      <p class="hint">${advice}</p>
      <textarea
        rows="10"
        readonly
        wrap="off"
        dir="ltr"
        aria-label="The code to paste"
        .value=${code}
        ?hidden=${!code}
      ></textarea>
      <div class="buttons">
        <button type="button" ?hidden=${!code} @click=${(event: Event) => this.#copy(code, event)}>
          ${code === this.#copied ? 'Copied' : 'Copy the code'}
        </button>
        ${
          source.isNew
            ? html`<button type="button" @click=${() => save(source.name, source.blob)}>
                Download ${source.name}
              </button>`
            : nothing
        }
      </div>
    </section>`;
  }

  #codeFor(project: Project, design: Design, reading: Reading): { code?: string; advice: string } {
    const form = this.#form;
    const { address, isNew, name, blob } = project.source;
    const tooLong = {
      advice:
        'This is too much data for the code. Put the file on your site, and give its address.',
    };
    if (form === 'shortcode' && !isAbsolute(address))
      return {
        advice:
          "Add the file to WordPress's media library, and give the address that it gets there.",
      };

    // A frame would look for a file beside the library, and not beside the page.
    const isInline = address === '' || (form === 'iframe' && !isAbsolute(address));
    if (isInline && blob.size > LONGEST) return tooLong;

    const feed: Feed = isInline
      ? inlineFeed(project, reading)
      : { attributes: { src: address, ...settingsFeed(project.settings) } };
    const markup = markupOf(design, reading, feed, /tags|data/.test(form) ? 'map' : undefined);
    const code = writeCode(markup, form, this.#library, design.title);
    if (code.length > LONGEST) return tooLong;

    const upload =
      isInline || isAbsolute(address)
        ? ''
        : ` ${isNew ? `Download ${name}, and put it` : `Put ${name}`} beside your page.`;
    const notice =
      !isInline && reading.warnings.length > 0
        ? ' The map will show the first thing to check, until the file is put right.'
        : '';
    return { code, advice: FORMS.find(([one]) => one === form)?.[2] + upload + notice };
  }

  async #copy(code: string, { target }: Event): Promise<void> {
    Object(target).closest('section').querySelector('textarea').select();
    try {
      await navigator.clipboard.writeText(code);
      this.#set(() => (this.#copied = code));
    } catch {
      // A page with no HTTPS has no clipboard.
      this.#set(
        () => (this.#said = 'The code is selected. Copy it with Ctrl+C, or from the menu.'),
      );
    }
  }

  async #attempt(doing: string, act: () => Promise<string>): Promise<void> {
    this.#set(() => (this.#said = doing));
    const outcome = await act().catch((error: Error) => error.message);
    this.#set(() => (this.#said = outcome));
  }

  #set(change: () => void): void {
    change();
    this.#redraw();
  }
}

/** A table with nothing to check stays a table, which is shorter and can be edited in the page. */
function inlineFeed({ settings }: Project, reading: Reading): Feed {
  if (!reading.sheet || reading.warnings.length > 0) return understoodFeed(reading);
  return {
    attributes: settingsFeed({ ...settings, sheet: '' }),
    inline: { type: 'text/csv', text: reading.sheet.toCsv() },
  };
}
