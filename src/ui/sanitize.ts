/** Whether a link from data is safe to follow: http, https, mailto, tel, or relative. */
export function isSafeLink(url: string): boolean {
  if (!URL.canParse(url, 'https://host.invalid')) return false;
  return /^(https?|mailto|tel):$/.test(new URL(url, 'https://host.invalid').protocol);
}

const TEXT_TAGS = (
  'a b i u s em strong small big sub sup span br hr p div pre code blockquote center font ' +
  'ul ol li dl dt dd h1 h2 h3 h4 h5 h6 table thead tbody tfoot tr td th caption'
).split(' ');

/**
 * HTML from data as safe nodes: text, formatting, tables and links. Images are left out unless
 * they are asked for, because each is a request that the author did not name.
 */
export async function sanitizeHtml(
  html: string,
  { images = false } = {},
): Promise<DocumentFragment> {
  const { default: purify } = await import('dompurify');
  const fragment =
    purify.sanitize(html, {
      ALLOWED_TAGS: images ? [...TEXT_TAGS, 'img'] : TEXT_TAGS,
      ALLOWED_ATTR: ['href', 'title', 'colspan', 'rowspan', 'lang', 'dir', 'src', 'alt'],
      ALLOW_DATA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();

  for (const link of fragment.querySelectorAll('a')) {
    if (!isSafeLink(link.getAttribute('href') ?? '')) link.removeAttribute('href');
    link.target = '_blank';
    link.rel = 'noopener';
  }
  return fragment;
}
