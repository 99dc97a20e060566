import { expect, test } from "vitest";
import { decodeText } from "../../../runtime/data/decode.ts";

const text = "Année;Höhe\n2020;5 €\n";
const littleEndian = Buffer.from(text, "utf16le");
const bigEndian = Buffer.from(littleEndian).swap16();

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16 LE", littleEndian],
  ["UTF-16 BE", bigEndian],
  ["UTF-16 LE with a mark", Buffer.concat([Buffer.from([0xff, 0xfe]), littleEndian])],
  ["UTF-16 BE with a mark", Buffer.concat([Buffer.from([0xfe, 0xff]), bigEndian])],
  ["Windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
])("%s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

// The bytes are from Python's codecs.
test.each([
  ["cp1252", "Coût £5; m³; ¿Qué? Ærø; l’été", "436ffb7420a3353b206db33b20bf5175e93f20c672f83b206c92e974e9"],
  ["cp1250", "Rok szkody;Wypłata;Łódź", "526f6b20737a6b6f64793b577970b36174613ba3f3649f"],
  ["cp1250", "Rok;Škoda;Pojištění", "526f6b3b8a6b6f64613b506f6a699a74ec6eed"],
  ["cp1251", "Год;Выплаты по страхованию", "c3eee43bc2fbefebe0f2fb20efee20f1f2f0e0f5eee2e0ede8fe"],
  ["cp1251", "Год;Сумма", "c3eee43bd1f3ecece0"],
  ["cp1253", "Έτος;Πληρωμές ζημιών", "b8f4eff23bd0ebe7f1f9ecddf220e6e7ece9feed"],
  ["cp932", "事故年度;支払保険金の合計", "8e968ccc944e93783b8e7895a595db8caf8be082cc8d878c76"],
  ["gbk", "事故年份;已付赔款的金额", "cac2b9cac4eab7dd3bd2d1b8b6c5e2bfeeb5c4bdf0b6ee"],
])("%s: %s", (_, expected, hex) => {
  expect(decodeText(Buffer.from(hex, "hex"))).toBe(expected);
});
