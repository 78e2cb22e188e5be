/** The column that an option names, in any case and with any spaces. -1 if there is none. */
export function columnNamed(headers: string[], name: string): number {
  const loose = (text: string): string =>
    text.normalize().trim().toLowerCase().replace(/\s+/g, ' ');
  const exact = headers.indexOf(name);
  return exact >= 0 ? exact : headers.findIndex((header) => loose(header) === loose(name));
}
