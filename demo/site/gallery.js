// Shows the example that the address names, beside its source.
const links = [...document.querySelectorAll('nav a')];
const [frame, code, open, copy] = ['iframe', 'code', '#open', '#copy'].map((selector) =>
  document.querySelector(selector),
);

const TOKENS =
  /(<!--[^]*?-->|(?<=\s)\/\/ .*)|(<\/?geo-[\w-]+>?)|(<\/?[a-z][\w-]*>?)|("[^"\n]*"|'[^'\n]*')|[^]/g;
const KINDS = ['comment', 'ours', 'tag', 'text'];

function colored(source) {
  const fragment = new DocumentFragment();
  for (const [textContent, ...groups] of source.matchAll(TOKENS)) {
    const className = KINDS[groups.findIndex(Boolean)];
    fragment.append(
      className
        ? Object.assign(document.createElement('span'), { className, textContent })
        : textContent,
    );
  }
  fragment.normalize();
  return fragment;
}

const nameOf = (link) => link.getAttribute('href').replace('.html', '');

async function show() {
  const current = links.find((link) => `#${nameOf(link)}` === location.hash) ?? links[0];
  for (const link of links) link.ariaCurrent = link === current ? 'page' : null;
  frame.title = current.textContent;
  frame.contentWindow.location.replace(current.href);
  open.href = current.href;
  copy.textContent = 'Copy the source';

  const source = await (await fetch(current.href)).text();
  if (open.href === current.href) code.replaceChildren(colored(source));
}

for (const link of links) {
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    location.hash = nameOf(link);
  };
}
copy.onclick = () =>
  navigator.clipboard.writeText(code.textContent).then(() => (copy.textContent = 'Copied'));
addEventListener('hashchange', show);
show();
