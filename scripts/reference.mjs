// Fills each `<!-- reference: geo-map -->` of a page from the manifest. A base class goes by its name.

/** What an element has from these is listed once, on the page that is named. */
const SHARED = {
  GeoPlugin: '[every child of a map](map.md#every-child)',
  GeoDataElement: '[every element that holds features](data.md#reference)',
};

const BLOCK = /<!-- reference: ([\w-]+) -->(?:(?:(?!<!-- reference:)[^])*?<!-- \/reference -->)?/g;

const cell = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
const code = (text) => (text ? `\`${text}\`` : '');

function table(head, rows) {
  if (rows.length === 0) return [];
  const lines = [head, head.map(() => '-'), ...rows].map(
    (row) => `| ${row.map(cell).join(' | ')} |`,
  );
  return lines.join('\n');
}

function signature({ name, kind, parameters = [], static: isStatic }) {
  const names = parameters.map((parameter) => {
    const isOptional = parameter.optional || 'default' in parameter;
    return (parameter.name.startsWith('{') ? 'options' : parameter.name) + (isOptional ? '?' : '');
  });
  return `${isStatic ? 'static ' : ''}${name}${kind === 'method' ? `(${names.join(', ')})` : ''}`;
}

function describe(declaration, declarations) {
  const { tagName, attributes = [], members = [], events = [] } = declaration;
  const isShared = ({ name, description, inheritedFrom }) => {
    const base =
      SHARED[inheritedFrom?.name] &&
      declarations.find((other) => other.name === inheritedFrom.name);
    const original =
      base && [...base.attributes, ...base.events].find((item) => item.name === name);
    return base && (!original || original.description === description);
  };
  const own = (list = []) => list.filter((item) => !isShared(item));
  const rows = (list, nameOf) => own(list).map((item) => [nameOf(item), item.description]);
  const valuesOf = (type) =>
    type?.text.includes("'")
      ? type.text
          .match(/[\w-]+/g)
          .map(code)
          .join(', ')
      : type?.text;

  const fields = new Set(attributes.map(({ fieldName }) => fieldName));
  const isListed = ({ name }) => !fields.has(name) && !name.endsWith('Callback');
  const bases = Object.keys(SHARED).filter((base) =>
    members.some(({ inheritedFrom }) => inheritedFrom?.name === base),
  );

  return [
    tagName ? `### \`<${tagName}>\`` : [],
    tagName ? declaration.description : [],
    table(
      ['Attribute', 'Value', 'Meaning'],
      own(attributes).map(({ name, type, description }) => [
        code(name),
        valuesOf(type),
        description,
      ]),
    ),
    table(
      ['Member', 'Meaning'],
      rows(members.filter(isListed), (member) => code(signature(member))),
    ),
    table(
      ['Event', 'When'],
      rows(events, ({ name }) => code(name)),
    ),
    table(
      ['Slot', 'Holds'],
      rows(declaration.slots, ({ name }) => code(name) || 'default'),
    ),
    table(
      ['CSS', 'Styles'],
      [
        ...rows(declaration.cssParts, ({ name }) => code(`::part(${name})`)),
        ...rows(declaration.cssProperties, ({ name }) => code(name)),
      ],
    ),
    bases.length > 0
      ? `It also has the settings of ${bases.map((base) => SHARED[base]).join(' and of ')}.`
      : [],
  ]
    .flat()
    .join('\n\n');
}

export function withReference(page, { modules }) {
  const declarations = modules.flatMap((module) => module.declarations);

  return page.replace(BLOCK, (_, wanted) => {
    const declaration = declarations.find(({ name, tagName }) => [name, tagName].includes(wanted));
    if (!declaration) throw new Error(`The manifest has no ${wanted}.`);
    return `<!-- reference: ${wanted} -->\n\n${describe(declaration, declarations)}\n\n<!-- /reference -->\n`;
  });
}
