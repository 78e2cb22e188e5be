// Which legacy code page some bytes are in. chardet is made for prose, and a table has only a few
// names among its numbers. So each code page is also charged, in bits, for how oddly it spells them.
import { analyse } from 'chardet';

/** Bytes of different words that are judged, and bytes that are searched for them. */
const SAMPLE = 4096;
const SEARCHED = 2 ** 22;

/** The letters beyond ASCII of each language, the most frequent first. */
const CENTRAL = [
  'íáěéřžčýšůúňťďó',
  'áíéčžýšľúťôňäóďĺŕ',
  'łóęążśćńź',
  'áéöóőíüúű',
  'ăşţâî',
  'čšžćđ',
];
const CYRILLIC = ['оаеинрстлвкмдпуягбыьзчйхжшцюфщэёъ', 'оанівиретскулдмпяьзгбчхцйжшюїєщфґ'];
const ALPHABETS: Record<string, string[]> = {
  'windows-1252': [
    ...['éèàêôçâîûëïùœü', 'üäößé', 'áóíéñúü', 'ãçáéíóêõúâôà', 'àèòùìé', 'øåæé', 'äöåé', 'äõüöšž'],
    'áðíóöúþæéý',
    'éüáöäíóèãçñøåúßàôâêëæîïòìõûùœšžýðþÿ',
  ],
  'windows-1250': CENTRAL,
  'iso-8859-2': CENTRAL,
  'windows-1254': ['ıüşçğöİâî'],
  'windows-1257': ['ėšųįžūčąę', 'āēīšūņļžķčģ'],
  'windows-1251': [...CYRILLIC, 'аиоенрстјвкдулпмбгзшчцћњљжхђфџ'],
  'koi8-u': CYRILLIC,
  ibm866: CYRILLIC,
  'iso-8859-5': CYRILLIC,
  'windows-1253': ['αοιετνρκσςλμπηυίάόέγδήωύχθφβώξζψϊ'],
  'windows-1255': ['יוהלראבתמשנםעדקחפכסגטןצזךףץ'],
  'windows-1256': ['اليمرونبةدتسعهحقكفجشأطصخزىضإغثذئءظؤآپکگچژ'],
  'windows-874': ['านรอกเงม่ยล้วัดทสีิตะปบคหแพขจุชใไโู็์ืำศึถซผธณญษภฟฉฐฝฮๆ๊๋ฤฎฏฒฑฬฆ'],
};

type Range = [first: number, last: number, bits: number];

/** Code pages of two bytes: the ranges of everyday characters, and the commonest in names of places. */
const WIDE: Record<string, { ranges: Range[]; common: string }> = {
  shift_jis: {
    ranges: [
      [0x8140, 0x829a, 9],
      [0x829f, 0x8396, 7],
      [0x889f, 0x9872, 11],
    ],
    common: '市区町村県都府東西南北京大山川田本中名称所店駅目',
  },
  'euc-jp': {
    ranges: [
      [0xa1a1, 0xa3fa, 10],
      [0xa4a1, 0xa5f6, 7],
      [0xb0a1, 0xcfd3, 11.5],
    ],
    common: '市区町村県都府東西南北京大山川田本中名称所店駅目',
  },
  'euc-kr': {
    ranges: [
      [0xa1a1, 0xa3fe, 10],
      [0xb0a1, 0xc8fe, 10.5],
    ],
    common: '시구동로도서울부산대이리가경위명름주소점역원광남천',
  },
  gb18030: {
    ranges: [
      [0xa1a1, 0xa3fe, 10],
      [0xb0a1, 0xd7fe, 11.5],
    ],
    common: '市区省县路街号东西南北京上海大山中名称店站度经纬州广',
  },
  big5: {
    ranges: [
      [0xa140, 0xa3bf, 10],
      [0xa440, 0xc67e, 11.5],
    ],
    common: '市區縣路街號東西南北台臺大山中名稱店站度經緯高新港',
  },
};

/** What a choice of code page costs before any text is seen. */
const priorOf = (encoding: string): number =>
  encoding === 'windows-1252' ? 0 : /^(iso|ibm|koi|euc-jp)/.test(encoding) ? 9 : 6;

const BITS = { ascii: 4.5, common: 7, symbol: 7, slip: 8, foreign: 13, rare: 17, invalid: 30 };

/** A lead of fewer bits than this leaves a doubt, and so do fewer bytes than this beyond ASCII. */
const SURE_LEAD = 6;
const SURE_BYTES = 12;

const isAsciiLetter = (character = ''): boolean => /^[a-z]$/i.test(character);
const isLetter = (character = ''): boolean => /[\p{L}\p{M}]/u.test(character);

/** The different words that have a byte beyond ASCII. No byte below 64 is half of a character. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const words = new Set<string>();
  const end = Math.min(bytes.length, SEARCHED);

  for (let i = 0, size = 0; i < end && size < SAMPLE; i++) {
    const start = i;
    let all = 0;
    for (; i < end && bytes[i] >= 64; i++) all |= bytes[i];
    if (all < 128) continue;

    const word = String.fromCharCode(...bytes.subarray(start, Math.min(i, start + 256)));
    size += words.has(word) ? 0.1 : word.length;
    words.add(word);
  }
  return Uint8Array.from(` ${[...words].join(' ')} `, (character) => character.charCodeAt(0));
}

function alphabetCost(text: string, alphabet: string): number {
  const isLatin = /\p{Script=Latin}/u.test(alphabet);
  const spread = Math.log(alphabet.length) + 0.6;
  let bits = 0;

  for (let i = 1, run = 0; i < text.length; i++) {
    const [before, character, after] = [text[i - 1], text[i], text[i + 1]];
    run = character < '\x80' ? 0 : run + 1;

    if (run === 0) bits += character === ' ' ? 0 : BITS.ascii;
    else if (/[\ufffd\x80-\x9f]/.test(character)) bits += BITS.invalid;
    else if (/[\xa0‘’´–—·…ºª]/.test(character)) bits += BITS.symbol;
    else if (!isLetter(character)) {
      const isUsual = /[°€£§©®«»“”„•²³½×№™¡¿،]/.test(character);
      bits += isUsual && !(isLetter(before) && isLetter(after)) ? BITS.symbol : BITS.rare;
    } else {
      // Letters follow Zipf's law closely enough.
      const rank = Math.max(alphabet.indexOf(character), alphabet.indexOf(character.toLowerCase()));
      bits += rank < 0 ? BITS.foreign : Math.log2((rank + 1) * spread);

      // Turkish has its ş and ı where Icelandic has þ and ý, which do not stand in these places.
      if (/\p{Ll}\p{Lu}|\p{L}[þÞ]/u.test(before + character)) bits += BITS.slip;
      if (/^(Ý.|ý )/.test(character + after) && alphabet.includes('þ')) bits += BITS.slip;
      if (isLatin) bits += Math.min(BITS.slip, 2 * (run - 1));
      else if (isAsciiLetter(before) || isAsciiLetter(after)) bits += BITS.slip;
    }
  }
  return bits;
}

function wideCost(sample: Uint8Array, text: string, encoding: string): number {
  const { ranges, common } = WIDE[encoding];
  let bits = 0;

  for (let i = 0; i < sample.length; i++) {
    if (sample[i] < 128) bits += sample[i] === 32 ? 0 : BITS.ascii;
    else if (encoding === 'shift_jis' && sample[i] > 0xa0 && sample[i] < 0xe0) bits += BITS.slip;
    else {
      const code = 256 * sample[i] + sample[++i];
      const isInRows = encoding === 'shift_jis' || encoding === 'big5' || sample[i] > 0xa0;
      const range = ranges.find(([first, last]) => code >= first && code <= last);
      bits += range && isInRows ? range[2] : BITS.rare;
    }
  }

  for (let i = 0; i < text.length; i++) {
    if (/[\ufffd\p{Co}]/u.test(text[i])) bits += BITS.invalid;
    else if (common.includes(text[i])) bits -= 11 - BITS.common;
    else if (text[i] >= '\x80' && /[a-z]/.test(text[i - 1] + text[i + 1])) bits += BITS.slip;
  }
  return bits;
}

/** The code page that each of chardet's names belongs with. */
const FAMILIES: Record<string, string | undefined> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
  'koi8-r': 'koi8-u',
};
const familyOf = (name: string): string => FAMILIES[name.toLowerCase()] ?? name.toLowerCase();

export interface CodePageGuess {
  /** A label that `TextDecoder` takes. */
  encoding: string;
  /** A word as it then reads, if the guess could be wrong. */
  doubt?: string;
}

/** `bytes` are not UTF-8, and are judged by their first megabytes. */
export function guessCodePage(bytes: Uint8Array): CodePageGuess {
  const sample = sampleOf(bytes);
  const highCount = sample.filter((byte) => byte >= 128).length;
  const matches = analyse(sample);

  const [best, ...others] = [...Object.keys(ALPHABETS), ...Object.keys(WIDE)]
    .map((encoding) => {
      const text = new TextDecoder(encoding).decode(sample, { stream: true });
      const cost = WIDE[encoding]
        ? wideCost(sample, text, encoding)
        : Math.min(...ALPHABETS[encoding].map((alphabet) => alphabetCost(text, alphabet)));
      const match = matches.find(({ name }) => familyOf(name) === familyOf(encoding));
      const credit = ((match?.confidence ?? 0) / 100) * highCount;
      return { encoding, text, cost: cost + priorOf(encoding) - credit };
    })
    .sort((a, b) => a.cost - b.cost);

  const rival = others.find(({ text }) => text !== best.text);
  const lead = (rival?.cost ?? Infinity) - best.cost;
  const isOdd = best.cost - BITS.ascii * (sample.length - highCount) > 9 * highCount;
  const isSure =
    best.encoding === 'windows-1252'
      ? lead >= SURE_LEAD / 3
      : lead >= SURE_LEAD && highCount >= SURE_BYTES;
  if (isSure && !isOdd) return { encoding: best.encoding };

  const words = best.text.trim().split(' ');
  return { encoding: best.encoding, doubt: words.find((word) => !rival?.text.includes(word)) };
}
