import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readGeo } from './index.ts';

const tables = new Map();

/** A text in a legacy code page, by running that page's decoder backwards. */
function encodeAs(text, encoding) {
  if (!tables.has(encoding)) {
    const table = new Map();
    const note = (...bytes) => {
      const character = new TextDecoder(encoding).decode(new Uint8Array(bytes), { stream: true });
      if (character.length === 1 && !table.has(character)) table.set(character, bytes);
      return character;
    };
    for (let lead = 255; lead > 127; lead--) {
      if (note(lead) === '') for (let trail = 64; trail < 255; trail++) note(lead, trail);
    }
    tables.set(encoding, table);
  }
  const bytesOf = (one) => (one < '\x80' ? one.charCodeAt(0) : tables.get(encoding).get(one));
  return new Uint8Array([...text].flatMap(bytesOf));
}

const fileOf = (names, encoding) =>
  encodeAs(`name,lat,lon\n${names.map((name, i) => `${name},1.5,${i}`).join('\n')}`, encoding);
const namesOf = ({ data }) => data.features.map(({ properties }) => properties.name);

const NAMES = [
  ['windows-1252', 'Zürich, Köln, Gießen'],
  ['windows-1252', 'Besançon, Orléans, Sète, L’Haÿ-les-Roses'],
  ['windows-1252', 'São Paulo, Århus, A Coruña, Forlì, Tromsø, Reykjavík, Malmö'],
  ['windows-1252', 'Þingvellir, Ísafjörður, Mývatn'],
  ['windows-1252', 'Hämeenlinna, Äänekoski, Ylöjärvi'],
  ['windows-1252', 'CAFÉ ÉTÉ, 12 m², 20 °C, £5'],
  ['windows-1252', 'Ærøskøbing'],
  ['windows-1250', 'Łódź, Kraków, Gdańsk, Białystok'],
  ['windows-1250', 'Plzeň, Třebíč, Kroměříž, České Budějovice'],
  ['windows-1250', 'Győr, Pécs, Hódmezővásárhely, Gödöllő, Balatonfűzfő'],
  ['windows-1250', 'Bucureşti, Timişoara, Constanţa, Bacău'],
  ['windows-1250', 'Čakovec, Đakovo, Poreč, Šibenik, Metković'],
  ['iso-8859-2', 'Łódź, Świnoujście, Dąbrowa Górnicza, Elbląg'],
  ['windows-1251', 'Москва, Казань, Самара'],
  ['windows-1251', 'МОСКВА, КАЗАНЬ, САМАРА, НОВОСИБИРСК'],
  ['windows-1251', 'Київ, Львів, Запоріжжя'],
  ['koi8-r', 'Москва, Казань, Самара'],
  ['ibm866', 'Москва, Казань, Самара'],
  ['windows-1253', 'Αθήνα, Θεσσαλονίκη, Πάτρα'],
  ['windows-1254', 'İstanbul, Eskişehir, Muğla, Diyarbakır'],
  ['windows-1255', 'ירושלים, תל אביב, חיפה, באר שבע'],
  ['windows-1256', 'القاهرة, الرياض, بيروت, دمشق'],
  ['windows-1257', 'Rīga, Liepāja, Cēsis, Jēkabpils, Ķekava'],
  ['windows-1257', 'Klaipėda, Šiauliai, Panevėžys, Biržų pilis'],
  ['windows-874', 'กรุงเทพมหานคร, เชียงใหม่, ภูเก็ต'],
  ['shift_jis', '札幌, 横浜, 名古屋, 福岡'],
  ['shift_jis', 'さくら公園, ｾﾝﾀｰ前, 東京タワー'],
  ['euc-jp', 'さくら公園, 横浜市, 東京タワー'],
  ['gbk', '北京, 成都, 深圳, 武汉, 重庆'],
  ['big5', '台北, 高雄, 花蓮, 嘉義, 基隆'],
  ['euc-kr', '서울, 인천, 광주, 제주, 춘천'],
];

describe('text in a legacy code page', () => {
  for (const [encoding, list] of NAMES) {
    it(`is read from ${encoding}: ${list}`, async () => {
      const names = list.split(', ');
      const result = await readGeo(fileOf(names, encoding));
      assert.deepEqual(namesOf(result), names);
      if (encoding === 'windows-1252') assert.deepEqual(result.warnings, []);
    });
  }

  it('is found when it starts far into the file', async () => {
    const names = [...Array(40_000).fill('Plain'), 'Москва', 'Казань', 'Самара'];
    const file = encodeAs(`name,lat,lon\n${names.join(',1,2\n')},1,2`, 'windows-1251');
    assert.deepEqual(namesOf(await readGeo(file)), names);
  });

  it("is read as the reply's charset says, with no warning", async () => {
    const result = await readGeo(fileOf(['Győr'], 'windows-1250'), { charset: 'Windows-1250' });
    assert.deepEqual([namesOf(result), result.warnings], [['Győr'], []]);
  });

  it('is not garbled by a label that a server puts on every file', async () => {
    const utf8 = Buffer.from('name,lat,lon\nZürich,1,2');
    for (const [file, charset] of [
      [utf8, 'ISO-8859-1'],
      [utf8, 'binary'],
      [fileOf(['Zürich'], 'windows-1252'), 'utf-8'],
    ])
      assert.deepEqual(namesOf(await readGeo(file, { charset })), ['Zürich']);
  });

  it('is not what a stray byte makes of UTF-8', async () => {
    const parts = [
      Buffer.from('name,lat,lon\nMünchen Süd,1,2\n'),
      Buffer.from('\xff,1,2', 'latin1'),
    ];
    const result = await readGeo(Buffer.concat(parts));
    assert.deepEqual(namesOf(result), ['München Süd', '\ufffd']);
    assert.match(result.warnings[0].message, /not valid UTF-8/);
  });
});
