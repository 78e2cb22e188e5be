import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as XLSX from 'xlsx';
import { assertSurvivesDamage } from '../../../test/support/damage.js';
import { assertNear } from '../../../test/support/properties.js';
import {
  odsContent,
  odsOf,
  sheetXml,
  xlsxOf,
  xlsxParts,
  zipOf,
} from '../../../test/support/workbooks.js';
import { readGeo } from '../index.ts';

const placesOf = ({ data }) => data.features.map(({ geometry }) => geometry.coordinates);
const propertiesOf = ({ data }) => data.features.map(({ properties }) => properties);
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');

const HEADER = ['name', 'lat', 'lon'];
const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;

describe('a workbook that SheetJS writes', () => {
  function write(bookType, options) {
    const sheet = XLSX.utils.aoa_to_sheet([
      ['Our shops'],
      [],
      ['Region', 'Name', 'Zip', 'Staff', 'Open', 'Latitude', 'Longitude'],
      ['Süd', 'A & <B>', '01608', 6, true, 47.376912345, 8.5],
      [null, '東京', '80331', 1.234, false, -33.5, -70.25],
    ]);
    sheet['!merges'] = ['A1:G1', 'A4:A5'].map(XLSX.utils.decode_range);
    const book = XLSX.utils.book_new();
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['Read me first']]), 'Notes');
    XLSX.utils.book_append_sheet(book, sheet, 'Shops');
    return XLSX.write(book, { type: 'buffer', bookType, compression: true, ...options });
  }

  for (const [bookType, format, options] of [
    ['xlsx', 'xlsx'],
    ['xlsm', 'xlsx', { bookSST: true }],
    ['ods', 'ods'],
    ['fods', 'ods'],
    ['xlml', 'spreadsheetml'],
    ['html', 'html', { sheet: 'Shops' }],
  ]) {
    it(`is read as ${bookType}, with its notes, title and merged cells`, async () => {
      const result = await readGeo(write(bookType, options), { name: 'wrong.csv' });
      assert.deepEqual(propertiesOf(result), [
        { Region: 'Süd', Name: 'A & <B>', Zip: '01608', Staff: 6, Open: true },
        { Region: 'Süd', Name: '東京', Zip: '80331', Staff: 1.234, Open: false },
      ]);
      assertNear(placesOf(result), [8.5, 47.376912345, -70.25, -33.5], 1e-8);
      assert.deepEqual([result.format, result.warnings], [format, []]);
    });
  }

  it('gets advice if it is binary', async () => {
    for (const bookType of ['biff8', 'xlsb'])
      await assert.rejects(readGeo(write(bookType)), { message: /Save it as xlsx/ });
  });

  it('is refused when it is cut off, and survives other damage', async () => {
    await assertSurvivesDamage(write('xlsx'));
    await assertSurvivesDamage(write('xlml'));
  });
});

describe('an xlsx', () => {
  it('gives dates as ISO text, in either epoch, and keeps what a format makes a code', async () => {
    const formats = [
      14,
      'dd\\.mm\\.yyyy\\ hh:mm',
      20,
      '00000',
      '0.0 &quot;days&quot;',
      '[Red]0%',
      '[$-409]mmm',
    ];
    const values = [45351, 45351.75, 0.375, 501, 2.5, 0.25, 45351];
    const rows = [
      ['lat', 'lon', ...'abcdefg'],
      [1, 2, ...values.map((value, i) => styled(i + 1, value))],
    ];
    assert.deepEqual(Object.values(propertiesOf(await readGeo(xlsxOf({ rows }, { formats })))[0]), [
      ...['2024-02-29', '2024-02-29T18:00:00', '09:00:00', '00501', 2.5, 0.25, '2024-02-29'],
    ]);

    const mac = await readGeo(xlsxOf({ rows }, { formats, properties: 'date1904="1"' }));
    assert.equal(propertiesOf(mac)[0].a, '2028-03-01');
  });

  it('reads the results of formulas, rich text, and cells that lie apart', async () => {
    const texts = [
      '<r><t>Caf</t></r><r><t xml:space="preserve">é &amp; Co_x000D_\nX</t></r><rPh><t>カ</t></rPh>',
    ];
    const rows = [
      ['name', 'lat', '<c r="AB1" t="str"><f>"l"&amp;"on"</f><v>lon</v></c>', 'n'],
      [
        '<c t="s"><v>0</v></c>',
        '<c><f>1+1</f><v>52.954799999999999</v></c>',
        '<c r="AB2"><v>1.5E-2</v></c>',
        3,
      ],
      ['B', 1, '<c r="AB3"><v>2</v></c>', '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'],
    ];
    const result = await readGeo(xlsxOf({ rows }, { texts }));
    assert.deepEqual(placesOf(result)[0], [0.015, 52.9548]);
    assert.deepEqual(propertiesOf(result), [{ name: 'Café & Co\nX', n: 3 }, { name: 'B' }]);
  });

  it('says so when formulas were saved without results', async () => {
    const rows = [HEADER, ['A', '<c><f>1+1</f><v></v></c>', '<c><f>2</f></c>']];
    await assert.rejects(readGeo(xlsxOf({ rows })), /row 2 were saved without their results/);
  });

  it('takes a header of two rows, and names a bad row by its number in the sheet', async () => {
    const sheet = sheetXml(
      [['Shop', 'Position'], [null, 'Lat', 'Lon'], ['A', 1.5, 2.5], [], ['B', 'x', 3]],
      '<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:C1"/></mergeCells>',
    );
    const result = await readGeo(xlsxOf({ sheet }));
    assert.deepEqual([propertiesOf(result), result.warnings[0].line], [[{ Shop: 'A' }], 5]);
  });

  it('shows the first visible sheet with places, names the others, and obeys sheet', async () => {
    const key = [
      ['column', 'meaning'],
      ['lat', 'Latitude'],
      ['lon', 'Longitude'],
    ];
    const [Old, North, South] = ['old', 'north', 'south'].map((name) => [HEADER, [name, 1, 2]]);
    const file = xlsxOf({ key, Old, North, South }, { hidden: ['Old'] });

    const found = await readGeo(file);
    assert.deepEqual(propertiesOf(found), [{ name: 'north' }]);
    assert.match(messagesOf(found), /Only the sheet "North".*in "South" too. Set sheet/);

    const chosen = await readGeo(file, { sheet: ' south ' });
    assert.deepEqual([propertiesOf(chosen), chosen.warnings], [[{ name: 'south' }], []]);
    await assert.rejects(readGeo(file, { sheet: 'East' }), {
      code: 'unknown-sheet',
      message: /"North"/,
    });
  });

  it('lists its columns when it has no places', async () => {
    const file = xlsxOf({
      notes: [['Hello']],
      list: [
        ['name', 'street'],
        ['A', 'Main St'],
      ],
    });
    await assert.rejects(readGeo(file), { code: 'no-coordinates', message: /"name", "street"/ });
  });

  it('is refused quickly when a few bytes stand for too much text', async () => {
    const rows = [HEADER, ...Array(13_000).fill(['<c t="s"><v>0</v></c>', 1, 2])];
    const file = xlsxOf({ rows }, { texts: [`<t>${'x'.repeat(32_767)}</t>`] });
    await assert.rejects(readGeo(file), { code: 'too-large' });
  });

  it('survives damage inside each of its parts', async () => {
    const rows = [HEADER, ['<c r="A2" t="s"><v>0</v></c>', 1.5, styled(1, 2)], ['B', 3, 4]];
    const sheet = sheetXml(rows, '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>');
    const parts = xlsxParts({ sheet }, { texts: ['<t>A&#233;</t>'], formats: ['0.0'] });
    for (const [path, part] of Object.entries(parts)) {
      const wrap = (bytes) => zipOf({ ...parts, [path]: bytes });
      await assertSurvivesDamage(part, { wrap, cuts: path.includes('worksheets') });
    }
  });
});

describe('an ods', () => {
  const cell = (text, more = '') =>
    `<table:table-cell ${more}><text:p>${text}</text:p></table:table-cell>`;
  const typed = (type, name, value, shown, more = '') =>
    cell(shown, `office:value-type="${type}" office:${name}="${value}" ${more}`);
  const row = (cells, repeats = 1) =>
    `<table:table-row table:number-rows-repeated="${repeats}">${cells.join('')}</table:table-row>`;
  const header = row(['name', 'lat', 'lon', 'day', 'zip'].map((name) => cell(name)));
  const cells = [
    cell(
      'A<text:s text:c="2"/><text:span>B</text:span></text:p><office:annotation><text:p>Note</text:p></office:annotation><text:p>C',
    ),
    typed('float', 'value', 1.2345, '1,2', 'table:number-columns-repeated="2"'),
    typed('date', 'date-value', '2024-02-29', '29.02.24'),
    typed('float', 'value', 501, '00501'),
    '<table:table-cell table:number-columns-repeated="16379"/>',
  ];
  const content = odsContent(header + row(cells, 2) + row(cells.slice(-1), 1_048_573));

  it('gives values and not their looks, repeats cells and rows, and leaves out comments', async () => {
    const result = await readGeo(odsOf(content));
    assert.deepEqual(placesOf(result), Array(2).fill([1.2345, 1.2345]));
    assert.deepEqual(propertiesOf(result)[1], { name: 'A  B\nC', day: '2024-02-29', zip: '00501' });
  });

  it('is refused at once when it repeats too much', async () => {
    for (const rows of [
      row(cells, 1e9),
      row([cell('x', 'table:number-columns-repeated="999999999"')]),
    ])
      await assert.rejects(readGeo(odsOf(odsContent(header + rows))), { code: 'too-large' });
  });

  it('survives damage', () => assertSurvivesDamage(content, { wrap: odsOf }));
});

describe('a table in HTML', () => {
  const page = `<html><script>let a = "<table><tr><td>";</script><table><tr><td>Menu
    <TABLE border=1><tr><th colspan=4>Shops<tr><th>area<th>name<th>lat<th>lon
    <tr><td rowspan=2>Nord<td><b>Caf&eacute;</b>&nbsp;&#x41; <br> 1 < 2<td x:num="1.2345">1.2<td>2.5&deg;
    <!-- <tr><td>no --><tr><td>B<td>3<td>4</TABLE></table>`;

  it('is read from loose markup, inside another table', async () => {
    const result = await readGeo(page);
    assert.deepEqual(placesOf(result), [
      [2.5, 1.2345],
      [4, 3],
    ]);
    assert.deepEqual(propertiesOf(result), [
      { area: 'Nord', name: 'Café\u00a0A\n1 < 2' },
      { area: 'Nord', name: 'B' },
    ]);
  });

  it('is a web page if no table has places, and is refused if it nests too deep', async () => {
    await assert.rejects(
      readGeo('<html><table><tr><td>User<td>Password</table>'),
      /web page.*login/,
    );
    await assert.rejects(readGeo('<table><tr><td>'.repeat(300)), { code: 'too-deep' });
  });

  it('survives damage', () => assertSurvivesDamage(page));
});
