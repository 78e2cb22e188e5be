// Carries the request of a device with no network to the server, and shows the answer. The request
// comes in the fragment of the address, which reaches no log.

const ACTIVATION = {
  method: 'POST',
  field: 'offline_activation_key',
  purpose: 'This activates a licence on the device that showed you the code.',
  instruction: 'Type this key on the device to finish the activation.',
};
const DEACTIVATION = {
  method: 'DELETE',
  field: 'offline_deactivation_key',
  purpose: 'This frees the licence of the device that showed you the code.',
  instruction: 'The licence is free for another device. Type this key on the old one to clean up.',
};
const INVITATION = 'Scan the code on the device with your camera, or paste its request here.';
const UNREACHABLE = 'The licence server cannot be reached. Check your connection and try again.';

const form = document.querySelector('form');
const [request, purpose, problem, result, instruction, key] = [
  'request',
  'purpose',
  'problem',
  'result',
  'instruction',
  'key',
].map((id) => document.getElementById(id));

let texts = {};
const say = (english) => texts[english] ?? english;

/** The field may hold the blob, or the whole link. */
const blobOf = () => request.value.split('#').at(-1).replace(/\s/g, '');

/** A blob's second byte is its action, and 1 is to deactivate. */
function taskOf(blob) {
  try {
    return atob(blob.slice(0, 4)).charCodeAt(1) === 1 ? DEACTIVATION : ACTIVATION;
  } catch {
    return ACTIVATION;
  }
}

function explain() {
  purpose.textContent = say(blobOf() ? taskOf(blobOf()).purpose : INVITATION);
  problem.textContent = '';
}

function readAddress() {
  request.value = location.hash.slice(1);
  form.hidden = false;
  result.hidden = true;
  explain();
}

async function send() {
  const task = taskOf(blobOf());
  const response = await fetch('services/tokens/v1/activations', {
    method: task.method,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ request_blob: blobOf() }),
    signal: AbortSignal.timeout(20_000),
  });
  const reply = await response.json();
  if (!response.ok) {
    problem.textContent = say(reply.message ?? UNREACHABLE);
    return;
  }

  instruction.textContent = say(task.instruction);
  key.textContent = reply[task.field].match(/.{5}/g).join(' ');
  form.hidden = true;
  result.hidden = false;
  result.focus();
}

async function translate() {
  const tables = await (await fetch('offline.json')).json();
  const language = navigator.languages
    .flatMap((tag) => [tag, tag.split('-')[0]])
    .find((tag) => tag === 'en' || Object.hasOwn(tables, tag));
  if (!tables[language]) return;

  texts = tables[language];
  document.documentElement.lang = language;
  document.documentElement.dir = 'auto';
  for (const element of document.querySelectorAll('[data-text]')) {
    element.textContent = say(element.textContent.trim());
  }
  explain();
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  if (form.ariaBusy === 'true') return;

  form.ariaBusy = 'true';
  problem.textContent = '';
  await send().catch(() => (problem.textContent = say(UNREACHABLE)));
  form.ariaBusy = 'false';
});
request.addEventListener('input', explain);
window.addEventListener('hashchange', readAddress);

readAddress();
await translate();
