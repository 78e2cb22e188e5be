// Numbers as people and spreadsheets write them: with thousands marks, a currency or a per cent sign.
import { toAscii } from './coordinates.js';
import { COMMA, POINT } from './plain-number.js';

export interface WrittenNumber {
  /** With a doubtful mark taken for a decimal one. A percentage is not yet divided. */
  value: number;
  /** The decimal mark that it proves, or 0. */
  proves: number;
  /** The mark of a number such as 1,234, which could be for decimals or for thousands. Otherwise 0. */
  doubtful: number;
  /** A currency, `%` or nothing. */
  unit: string;
  isGrouped: boolean;
  hasPlus: boolean;
}

const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|RUB|UAH|TRY|BRL|MXN|ZAR|KRW|SGD|HKD|AED|IDR|S?Fr\.?|Rs\.?|Rp\.?|RM|TL|kr\.?|zł|Kč|Ft|lei|руб\.?|грн\.?|лв\.?|円|元|원`;
const WRITTEN = new RegExp(
  String.raw`^([+-])? ?(?:(${CURRENCY}|%) ?)?(-)?([\d.,](?:[\d.,' ]*\d)?)(?:[.,]-{1,2})? ?(${CURRENCY}|%)?$`,
  'u',
);

/** Groups of three, or of two before the last as in India, and then perhaps decimals. */
const GROUPED = /^([1-9]\d{0,2}([.,' ])(?:(?:\d{3}\2)*|(?:\d\d,)+)\d{3})(?:(?!\2)([.,])(\d+))?$/;

/** A leading zero marks a code, and past 15 digits a number would lose some. */
const UNGROUPED = /^(0|[1-9]\d{0,14}|(?=[.,]))(?:([.,])(\d+))?$/;
const SCIENTIFIC = /^-?\d(?:([.,])\d+)?[eE][+-]\d+$/;

const LONGEST = 48;

const codeOf = (mark = ''): number => (mark === '.' ? POINT : mark === ',' ? COMMA : 0);
export const otherMark = (mark: number): number => mark && POINT + COMMA - mark;

function parseDigits(digits: string): Omit<WrittenNumber, 'unit' | 'hasPlus'> | undefined {
  const [, whole, mark, decimals = ''] = UNGROUPED.exec(digits) ?? [];
  if (whole !== undefined) {
    const isDoubtful = decimals.length === 3 && /^[1-9]\d{0,2}$/.test(whole);
    const [proves, doubtful] = isDoubtful ? [0, codeOf(mark)] : [codeOf(mark), 0];
    return { value: Number(`${whole}.${decimals}`), proves, doubtful, isGrouped: false };
  }

  const [, groups, groupMark, decimalMark, fraction = ''] = GROUPED.exec(digits) ?? [];
  const bare = groups?.replace(/\D/g, '');
  if (!bare || bare.length > 15) return undefined;

  const proves = codeOf(decimalMark) || otherMark(codeOf(groupMark));
  return { value: Number(`${bare}.${fraction}`), proves, doubtful: 0, isGrouped: true };
}

export function parseWritten(cell: string): WrittenNumber | undefined {
  if (cell.length > LONGEST) return undefined;

  const text = toAscii(cell)
    .replace(/[’‘´]/g, "'")
    .replace(/^(\d[\d.,' ]*[.,]\d+)-$/, '-$1');
  const scientific = SCIENTIFIC.exec(text);
  if (scientific) {
    const value = Number(text.replace(',', '.'));
    const number = { value, proves: codeOf(scientific[1]), doubtful: 0, unit: '' };
    return Number.isFinite(value) ? { ...number, isGrouped: false, hasPlus: false } : undefined;
  }

  // Accountants put a loss in brackets. Around a bare whole number they may be a footnote.
  const loss = /^(\p{Sc}?) ?\((?!\d+\))(.+)\)$/u.exec(text);
  const [, sign, before, innerSign, digits, after] =
    WRITTEN.exec(loss ? `-${loss[1]}${loss[2]}` : text) ?? [];
  const number = digits && !(before && after) && !(sign && innerSign) && parseDigits(digits);
  if (!number || Number.isNaN(number.value)) return undefined;

  const value = sign === '-' || innerSign ? 0 - number.value : number.value;
  return { ...number, value, unit: before ?? after ?? '', hasPlus: sign === '+' };
}
