// Reads a PDF back with PDF.js, which Firefox shows them with.
import { extractText } from "unpdf";

/** Each page's text, with a space in place of each line break. */
export async function pagesOf(bytes) {
  const { text } = await extractText(new Uint8Array(bytes));
  return text.map((page) => page.replace(/\s+/g, " "));
}

export const NAMES_IN_SCRIPTS = {
  Latin: "Nguyễn Đặng, Łódź Şığ Ærø",
  Cyrillic: "ООО «Ромашка» Їжак",
  Greek: "Ελληνική Εταιρεία",
  "simplified Chinese": "北京云计算有限公司",
  "traditional Chinese": "臺灣積體電路製造",
  Japanese: "株式会社さくらデータ",
  Korean: "주식회사 한글과컴퓨터",
  Arabic: "شركة الاتصالات مُحَمَّد",
  Hebrew: "חברת שָׁלוֹם בע״מ",
  Devanagari: "श्री कृष्णा प्रौद्योगिकी",
  Thai: "บริษัท น้ำดื่มที่ดี จำกัด",
};
