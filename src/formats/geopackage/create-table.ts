// SQLite keeps the columns of a table only as the statement that made it.

export interface SqlColumn {
  name: string;
  /** The first word of its declared type, in capitals. */
  type: string;
  /** Whether it is the row's id, which is not among the row's values. */
  isRowId: boolean;
  fallback: number | string | null;
}

const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^[\]]*\]|[(),]|(?:[^\s(),"'`[-]|-(?!-))+/g;

const CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;

function unquoted(token = ''): string {
  const [mark] = token;
  if (mark === '[') return token.slice(1, -1);
  return /["'`]/.test(mark) ? token.slice(1, -1).replaceAll(mark + mark, mark) : token;
}

/** The tokens of each definition between the outer brackets. */
function definitionsOf(sql: string): string[][] {
  const definitions: string[][] = [[]];
  let depth = 0;

  for (const [token] of sql.matchAll(TOKEN)) {
    if (token.startsWith('--') || token.startsWith('/*')) continue;
    if (token === ')' && --depth === 0) break;

    if (token === ',' && depth === 1) definitions.push([]);
    else if (depth > 0) definitions[definitions.length - 1].push(token);
    if (token === '(') depth++;
  }
  return definitions.filter((tokens) => tokens.length > 0);
}

function fallbackOf(words: string[]): SqlColumn['fallback'] {
  const at = words.findIndex((word) => /^DEFAULT$/i.test(word));
  const token = at < 0 ? '' : (words[at + 1] ?? '');
  if (token.startsWith("'")) return unquoted(token);
  if (/^(true|false)$/i.test(token)) return Number(/^t/i.test(token));
  return token && Number.isFinite(Number(token)) ? Number(token) : null;
}

/** The columns that a `CREATE TABLE` statement stores, in their order. */
export function columnsOf(sql: string): SqlColumn[] {
  const definitions = definitionsOf(sql);
  const keys = definitions
    .filter(([first]) => CONSTRAINT.test(first))
    .map((tokens) =>
      /\bPRIMARY KEY \( ([^,)]+?)( ASC| DESC| AUTOINCREMENT)* \)/i.exec(tokens.join(' ')),
    );
  const key = unquoted(keys.find(Boolean)?.[1]).toLowerCase();

  return definitions.flatMap(([first, ...words]) => {
    const plain = words.filter((word) => !/^["'`[]/.test(word)).join(' ');
    const isComputed = /\bAS \(/i.test(plain) && !/\bSTORED\b/i.test(plain);
    if (CONSTRAINT.test(first) || isComputed) return [];

    const [name, type] = [unquoted(first), unquoted(words[0]).toUpperCase()];
    const isKey = name.toLowerCase() === key || /\bPRIMARY KEY(?! DESC)/i.test(plain);
    return { name, type, isRowId: isKey && type === 'INTEGER', fallback: fallbackOf(words) };
  });
}
