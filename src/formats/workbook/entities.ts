// The character references of XML, and those of HTML that exports use.

/** In the order of their codes, from 160. */
const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg
  plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave
  Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH
  Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig
  agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml
  eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`;

const OTHERS = `amp& lt< gt> quot" apos' euro€ ndash– mdash— minus− lsquo‘ rsquo’ sbquo‚ ldquo“ rdquo”
  bdquo„ prime′ Prime″ hellip… bull• trade™ OEligŒ oeligœ ScaronŠ scaronš YumlŸ`;

const NAMED = new Map([
  ...LATIN_1.split(/\s+/).map((name, i) => [name, String.fromCharCode(160 + i)] as const),
  ...OTHERS.split(/\s+/).map((entry) => [entry.slice(0, -1), entry.slice(-1)] as const),
]);

/** A reference that is not known stays as it is. No document can define its own. */
export function decodeEntities(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,6}|\d{1,7})|(\w{2,8}));/gi, (whole, digits, name) => {
    if (name) return NAMED.get(name) ?? whole;
    const code = Number(`0${digits}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
