// The script of embed.html: it shows the map that the address describes.
import { definePlugin } from '../index.js';
import { readEmbed } from './embed-address.js';

// Anyone can write such an address, so it must not show what the visitor's cookies would open.
const Guard = definePlugin('geo-embed-guard', {
  attributes: { problem: '' },
  setup(context) {
    context.addRequestHandler((request, next) =>
      next(new Request(request, { credentials: 'omit' })),
    );
    if (context.element.problem) context.notify(context.element.problem, 'embed');
  },
});

async function show(): Promise<void> {
  const { map, problem } = await readEmbed(location);
  map.prepend(Object.assign(new Guard(), { problem }));
  document.title = map.getAttribute('label') ?? 'Map';
  document.body.replaceChildren(map);
}

addEventListener('hashchange', show);
void show();
