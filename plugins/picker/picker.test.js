import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { click, drag, press, tap } from '../../test/support/input.js';
import { expectNear, mount } from '../../test/support/page.js';
import { partsOf, type, VIEW } from '../../test/support/panels.js';

async function show(attributes = '', view = VIEW) {
  const box =
    mount(`<form><fieldset style="margin:0;padding:0;border:0"><geo-map ${view} basemap="none">
    <geo-picker name="where" ${attributes}></geo-picker><geo-search no-places></geo-search></geo-map></fieldset></form>`);
  const [form, map, picker] = ['form', 'geo-map', 'geo-picker'].map((tag) =>
    box.querySelector(tag),
  );
  await map.whenIdle();

  const events = [];
  for (const name of ['input', 'change'])
    form.addEventListener(name, ({ target }) => target === picker && events.push(name));
  const pixel = () => map.camera.project(picker.value.split(',').map(Number).reverse());
  return {
    form,
    map,
    picker,
    events,
    pixel,
    errors: box.errors,
    sent: () => new FormData(form).get('where'),
  };
}

const button = (map, name) => map.shadowRoot.querySelector(`button[aria-label="${name}"]`);

describe('<geo-picker>', () => {
  it('is set by a tap and a drag, and a map with no view stays where it is', async () => {
    const { form, map, picker, events, pixel, sent } = await show('required', '');
    expect([sent(), form.checkValidity(), picker.validity.valueMissing]).to.eql(['', false, true]);

    await tap(map, [350, 200]);
    await map.whenIdle();
    expectNear(pixel(), [350, 200], 1);
    expect([sent(), form.checkValidity(), events]).to.eql([
      picker.value,
      true,
      ['input', 'change'],
    ]);

    await drag(map, [350, 180], [400, 130]);
    expectNear(pixel(), [400, 150], 1);
    expect(events.filter((name) => name === 'change')).to.have.length(2);
    await expect(form).to.be.accessible();
  });

  it('is set, moved and cleared by the keyboard, and takes a search result', async () => {
    const { map, picker, pixel } = await show();
    picker.focus();
    await press('Enter');
    expect(picker.value).to.equal('0,0');
    await map.whenIdle();
    picker.shadowRoot.querySelector('geo-marker').focus();
    await press('ArrowRight');
    expectNear(pixel(), [310, 200], 0.5);
    await press('Delete');
    expect(picker.value).to.equal('');

    await click(partsOf(map.querySelector('geo-search'), 'input')[0]);
    await type('46.5, 7.25');
    await press('Enter');
    await map.whenIdle();
    expect(picker.value).to.equal('46.5,7.25');
    await click(button(map, 'Clear'));
    expect(picker.value).to.equal('');
  });

  it('resets, restores, refuses a bad value and is disabled as an input is', async () => {
    const { form, map, picker, events, errors, sent } = await show('value="1, 2"');
    picker.value = '3,4';
    picker.value = '100,4';
    expect([sent(), events, errors[0].message]).to.eql([
      '3,4',
      [],
      '<geo-picker> value="100,4": expected "lat,lon", like "47.37,8.54".',
    ]);
    form.reset();
    expect(sent()).to.equal('1,2');
    picker.formStateRestoreCallback('50,60');
    await map.whenIdle();
    expect([sent(), map.camera.isVisible([60, 50])]).to.eql(['50,60', true]);

    form.querySelector('fieldset').disabled = true;
    await click(map, [400, 250]);
    expect([sent(), picker.value, button(map, 'Clear')]).to.eql([null, '50,60', null]);
  });
});
