import { GeoError, quote } from '../base/error.js';
import { defineElement } from '../map/geo-element.js';
import { setting, settings, type Setting } from '../map/settings.js';
import { GeoPlugin, type SetupResult } from './geo-plugin.js';
import type { PluginContext } from './plugin-context.js';

type ValueOf<Declared> = Declared extends Setting<infer Value> ? Value : Declared;

/** The element of a plugin, with a property for each of its attributes. */
export type PluginElement<Attributes> = GeoPlugin & {
  [Name in keyof Attributes]: ValueOf<Attributes[Name]>;
};

export interface PluginDefinition<Attributes> {
  /**
   * Each attribute with its default, whose type decides how the attribute is read; or with one of
   * `setting`, for limits. `lineWidth` is the attribute `line-width`.
   */
  attributes?: Attributes;
  /** The product that it needs. It runs only while its map has a licence for that. */
  product?: string;
  /** Called each time the element joins a map. It may be async, and may return a clean-up function. */
  setup(context: PluginContext<PluginElement<Attributes>>): SetupResult;
}

function toSetting(initial: unknown): Setting {
  if (typeof initial === 'number') return setting.number(-Infinity, Infinity, initial);
  if (typeof initial === 'boolean') return { ...setting.flag(), initial };
  if (typeof initial !== 'object' || initial === null) return setting.text(initial?.toString());

  // The cast holds because only a setting has a `parse` function.
  return 'parse' in initial ? (initial as Setting) : { ...setting.json((value) => value), initial };
}

/** Defines an element that plugs into a map. If the tag is defined already, that definition stays. */
export function definePlugin<Attributes extends Record<string, unknown>>(
  tag: string,
  definition: PluginDefinition<Attributes>,
): new () => PluginElement<Attributes> {
  if (!/^[a-z][^A-Z\s/>]*$/.test(tag) || !tag.includes('-')) {
    const message = `${quote(tag)} cannot be a tag. Use lower case and a hyphen, like "my-plugin".`;
    throw new GeoError('invalid-argument', message);
  }
  if (typeof definition?.setup !== 'function') {
    throw new GeoError('invalid-argument', `The plugin <${tag}> needs a setup function.`);
  }

  const declared = Object.entries(definition.attributes ?? {}).map(([name, initial]) => [
    name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
    toSetting(initial),
  ]);

  defineElement(
    tag,
    class extends GeoPlugin {
      static override requiredProduct = definition.product;
      static override properties = settings(Object.fromEntries(declared));

      protected setup(context: PluginContext): SetupResult {
        // This cast and the next hold because the properties above come from the attributes.
        return definition.setup(context as PluginContext<PluginElement<Attributes>>);
      }
    },
  );
  return customElements.get(tag) as new () => PluginElement<Attributes>;
}
