import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/layer.js';
import '../../entries/markers.js';
import { checkTemplate, fillTemplate, fillText } from '../../entries/popup.js';
import { click } from '../../test/support/input.js';
import { mount, mountMap, point, square } from '../../test/support/page.js';

const templateOf = (innerHTML) => Object.assign(document.createElement('template'), { innerHTML });

/** Browsers differ in which of their spaces they put into numbers and times. */
const plain = (text) => text.replace(/\s+/g, ' ').trim();
const inLanguage = (lang) => ({ element: Object.assign(mount(), { lang }) });
const textIn = (lang, field, value) =>
  plain(fillText(field, point([0, 0], { value }), inLanguage(lang)));

function filled(markup, properties, coordinates = [0, 0]) {
  const box = document.createElement('div');
  box.append(fillTemplate(templateOf(markup), point(coordinates, properties)));
  return box;
}

/** The popup that a click at 0, 0 opens. */
async function popupOf(markup) {
  const map = await mountMap('lat="0" lon="0" zoom="4"', markup);
  await click(map, map.camera.project([0, 0]));
  await waitUntil(() => map.querySelector('geo-popup'), 'a popup', { timeout: 10_000 });
  return map.querySelector('geo-popup');
}

function jpeg() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 12, height: 8 });
  return canvas.toDataURL('image/jpeg');
}

describe('a format', () => {
  for (const [format, value, english, german] of [
    ['number', 1234567, '1,234,567', '1.234.567'],
    ['number', 0.00012345, '0.000123', '0,000123'],
    ['number', 0, '0', '0'],
    ['percent', 0.25, '25%', '25 %'],
    ['EUR', 4.5, '€4.50', '4,50 €'],
    [' jpy ', 1200, '¥1,200', '1.200 ¥'],
    ['EUR', '1234.5', '€1,234.50', '1.234,50 €'],
    ['date', '2024-03-25', 'Mar 25, 2024', '25.03.2024'],
    ['time', '2024-03-25 14:30', 'Mar 25, 2024, 2:30 PM', '25.03.2024, 14:30'],
    ['time', '2024-03-25T00:05:00', 'Mar 25, 2024, 12:05 AM', '25.03.2024, 00:05'],
  ]) {
    it(`writes ${JSON.stringify(value)} as ${format}, in the page's language`, () => {
      expect(['en-US', 'de'].map((lang) => textIn(lang, `{value|${format}}`, value))).to.eql([
        english,
        german,
      ]);
    });
  }

  it("shows a moment in the visitor's time", () => {
    const moment = new Date(2024, 2, 25, 14, 30);
    for (const value of [moment.getTime(), moment.toISOString()])
      expect(textIn('de', '{value|time}', value)).to.equal('25.03.2024, 14:30');
  });

  it('leaves a value that does not suit it as it is', () => {
    for (const format of ['number', 'percent', 'EUR', 'date', 'time'])
      for (const value of ['on request', '', null, true, '0x10', '12345678901234567890'])
        expect(textIn('en', `{value|${format}}`, value), format).to.equal(String(value ?? ''));
  });

  it('is not looked for in the name of a column that has a bar', () => {
    expect(filled('{in|out}', { 'in|out': 3, in: 5 }).textContent).to.equal('3');
  });

  it('reads a date as its whole column is written, in the language around the map', async () => {
    const popup = await popupOf(`<geo-markers lang="de" icon="dot" no-cluster>
      <script type="text/csv">Opened,lat,lon\n01/02/2024,0,0\n25/03/2024,9,9</script>
      <template>{opened|date}</template></geo-markers>`);
    expect(popup.textContent).to.equal('01.02.2024');
  });
});

describe('data-if', () => {
  it('leaves an element out when its cell is empty, which 0 and false are not', () => {
    const isKept = (Phone) =>
      filled('<p data-if="phone"><b>Call</b></p>', { Phone }).hasChildNodes();
    expect([undefined, null, '', '  ', []].filter(isKept)).to.eql([]);
    expect(['1', 0, false].map(isKept)).to.eql([true, true, true]);
  });

  it('nests, and takes a name in braces', () => {
    const markup = '<p data-if="{a}">{a}<i data-if="b">and {b}</i></p>';
    expect(
      [{ a: 1 }, { b: 2 }, { a: 1, b: 2 }].map((cells) => filled(markup, cells).textContent),
    ).to.eql(['1', '', '1and 2']);
  });
});

describe('a field that is worked out', () => {
  it('gives the position of a point, or of the middle of a shape', () => {
    const place = (feature) => fillText('{lat} {LON}', feature);
    expect(place(point([8.12345678, -47.5, 400]))).to.equal('-47.5 8.123457');
    expect(place(square([10, 20, 12, 24]))).to.equal('22 11');
    expect(place({ type: 'Feature', properties: {}, geometry: null })).to.equal(' ');
  });

  it('gives a link to directions', () => {
    const { href } = filled('<a href="{directions}"></a>', {}, [8.5, 47.25]).firstChild;
    expect(href).to.equal('https://www.google.com/maps/dir/?api=1&destination=47.25,8.5');
  });

  it("gives the distance in the units of the page's country", () => {
    const distances = (lang) =>
      [0.001, 0.02, 1].map((lat) =>
        plain(fillText('{distance}', point([0, lat]), { ...inLanguage(lang), origin: [0, 0] })),
      );
    expect(distances('en')).to.eql(['110 m', '2.2 km', '111 km']);
    expect(distances('de-CH')[2]).to.equal('111 km');
    expect(distances('de')[1]).to.equal('2,2 km');
    expect(distances('en-US')).to.eql(['360 ft', '1.4 mi', '69 mi']);
    expect(distances('en-GB')).to.eql(['120 yd', '1.4 mi', '69 mi']);
  });

  it("measures from the map's centre, and then from the visitor", async () => {
    const map = await mountMap('lat="1" lon="0" zoom="4" lang="en"', '<geo-layer></geo-layer>');
    const distance = () =>
      plain(fillText('{distance}', point([0, 0]), { element: map.firstChild }));
    expect(distance()).to.equal('111 km');
    map.bus.emit('geo-position', { position: [0, 0.02] });
    expect(distance()).to.equal('2.2 km');
  });

  it('gives way to a column of that name, also in a row where that is empty', async () => {
    expect(filled('{directions}', { Directions: 'Second left' }).textContent).to.equal(
      'Second left',
    );
    expect(filled('{directions}', { Directions: null }).textContent).to.equal('');

    const data = [point([0, 0], { name: 'A' }), point([9, 9], { Distance: '5K' })];
    const popup = await popupOf(`<geo-layer>
      <script type="application/geo+json">${JSON.stringify({ type: 'FeatureCollection', features: data })}</script>
      <template>{name}<i data-if="distance">{distance}</i></template></geo-layer>`);
    expect(popup.textContent).to.equal('A');
  });

  it('follows a feature that moves, and keeps content that stays the same', async () => {
    const open = (template) =>
      popupOf(
        `<geo-layer><script type="text/csv">id,lat,lon\na,0,0</script><template>${template}</template></geo-layer>`,
      );
    const move = async ({ parentElement: layer }) => {
      layer.add({ ...layer.get('a'), geometry: { type: 'Point', coordinates: [2, 1] } });
      await layer.map.whenIdle();
    };

    const moving = await open('{lat}, {lon}');
    await move(moving);
    expect(moving.textContent).to.equal('1, 2');
    moving.closest('geo-map').remove();

    const still = await open('<input value="{id}">');
    const input = still.firstChild;
    await move(still);
    expect(still.firstChild === input).to.equal(true);
  });
});

describe('text from data', () => {
  it('stays text, with any format and in an attribute', () => {
    const value = '<b>bold</b> "{other}"';
    const box = filled('<p title="{value}">{value|EUR}</p>', { value, other: 'no' });
    expect([box.firstChild.title, box.textContent, box.querySelector('b')]).to.eql([
      value,
      value,
      null,
    ]);
  });

  it('shows as a picture if it is one in a data: address', async () => {
    const image = filled('<img src="{photo}">', { photo: jpeg() }).firstChild;
    await image.decode();
    expect(image.naturalWidth).to.equal(12);
  });

  it('is no data: address anywhere else, or of anything else', () => {
    for (const markup of ['<a href="{photo}"></a>', '<iframe src="{photo}"></iframe>'])
      expect(filled(markup, { photo: jpeg() }).firstChild.getAttributeNames()).to.eql([]);
    for (const photo of ['data:text/html;base64,PGI+', 'data:image/svg+xml;base64,PHN2Zy8+'])
      expect(filled('<img src="{photo}">', { photo }).firstChild.getAttributeNames()).to.eql([]);
  });
});

describe('the default popup', () => {
  async function linksOf(properties) {
    const popup = await popupOf(
      `<geo-layer popup><script type="application/geo+json">${JSON.stringify(point([0, 0], properties))}</script></geo-layer>`,
    );
    expect([...popup.querySelectorAll('td')].map((cell) => cell.textContent)).to.eql(
      Object.values(properties).map(String),
    );
    return [...popup.querySelectorAll('a')].map((link) => link.getAttribute('href'));
  }

  it('makes links of web addresses, emails and phone numbers', async () => {
    expect(
      await linksOf({
        site: 'https://shop.test/a?b=1',
        home: 'www.shop.test',
        mail: 'ann.lee+x@shop.test',
        Telefon: '044 123 45 67',
        contact: '+41 (0)44 123 45 67',
        desk: '(555) 123-4567',
        shopPhone: 441234568,
        'Tél. 2': '01.23.45.67.89',
      }),
    ).to.eql([
      'https://shop.test/a?b=1',
      'https://www.shop.test',
      'mailto:ann.lee+x@shop.test',
      'tel:0441234567',
      'tel:+41441234567',
      'tel:5551234567',
      'tel:441234568',
      'tel:0123456789',
    ]);
  });

  it('makes none of dates, codes, amounts, markup and other schemes', async () => {
    expect(
      await linksOf({
        opened: '2024-03-25',
        code: '0123456789',
        phone: 'ask at the desk',
        automobiles: 1250000,
        cell_id: '20481234',
        smartphones: 3400000,
        note: '<a href="https://shop.test">here</a>',
        run: 'javascript:void(0)',
        handle: '@shop.test',
      }),
    ).to.eql([]);
  });
});

describe('checkTemplate', () => {
  const check = (markup) => () =>
    checkTemplate(templateOf(markup), [{ name: 'Name' }, { name: 'Price' }]);

  it('passes columns in any case, formats, and fields that are worked out', () => {
    expect(
      check('<a data-if="price" href="{directions}">{name} {Price|EUR} {id} {distance}</a>'),
    ).not.to.throw();
  });

  it('lists what would be right', () => {
    for (const markup of ['{Nmae}', '<p data-if="Nmae"></p>', '<a href="{Nmae}"></a>'])
      expect(check(markup)).to.throw(/\{Nmae\}.*"Name", "Price"/);
    expect(check('{Price|money}')).to.throw(/number, percent, date, time/);
  });
});
