/** Strings as ISO 10303-21 spells them: quotes and backslashes doubled, and other scripts escaped. */
import { strFromU8 } from 'fflate';

const ESCAPE =
  /''|\\\\|\\X2\\((?:[\da-f]{4})*)\\X0\\|\\X4\\((?:[\da-f]{8})*)\\X0\\|\\X\\([\da-f]{2})|\\S\\(''|.)|\\P[A-I]\\/gi;

/** The standard asks for ASCII or UTF-8, but systems also write Latin-1. */
function decodeBytes(bytes: Uint8Array): string {
  const utf8 = strFromU8(bytes);
  return utf8.includes('\ufffd') ? strFromU8(bytes, true) : utf8;
}

const fromHex = (hex: string): string => {
  const code = parseInt(hex, 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
};

export function decodeString(bytes: Uint8Array): string {
  return decodeBytes(bytes)
    .replace(/[\r\n]/g, '')
    .replace(ESCAPE, (escape, units?: string, points?: string, latin?: string, upper?: string) => {
      if (units !== undefined) return units.replace(/.{4}/g, fromHex);
      if (points !== undefined) return points.replace(/.{8}/g, fromHex);
      if (latin !== undefined) return fromHex(latin);
      if (upper !== undefined) return String.fromCharCode(upper.charCodeAt(0) + 128);
      return escape.length === 2 ? escape[0] : '';
    });
}

function escaped(run: string, directive: string, digits: number): string {
  const codes = Array.from(run, (character) => character.codePointAt(0)!.toString(16).padStart(digits, '0'));
  return `\\${directive}\\${codes.join('').toUpperCase()}\\X0\\`;
}

/** With its quotes, in printable ASCII. OpenCASCADE would end it at a doubled quote before a comma or parenthesis. */
export function encodeString(text: string): string {
  const body = text
    .replace(/['\\]/g, '$&$&')
    .replace(/''(?= *[,)])/g, '\\X\\27')
    .replace(/[^ -~\u{10000}-\u{10ffff}]+/gu, (run) => escaped(run, 'X2', 4))
    .replace(/[\u{10000}-\u{10ffff}]+/gu, (run) => escaped(run, 'X4', 8));
  return `'${body}'`;
}
