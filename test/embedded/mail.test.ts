// Mail's settings, and how other people's words are set in a letter.
import fc from "fast-check";
import { readServerConfig } from "../../src/server/config.js";
import { plain, quoted, unlinked } from "../../src/server/modules/signals/mail/letter.js";

const ON = {
  APPYARD_SMTP_URL: "smtp://mail.example.test",
  APPYARD_MAIL_FROM: "cloud@example.test",
  APPYARD_PUBLIC_URL: "https://cloud.example.test",
};
const read = (changed) => readServerConfig({}, { ...ON, ...changed });

test.each([
  ["smtp://mail.example.test", { port: 587, tls: "starttls", login: undefined }],
  ["smtp://mail.example.test:25?starttls=off", { port: 25, tls: "none" }],
  ["smtp://127.0.0.1.example.test", { tls: "starttls" }],
  ["smtp://[::1]:25/", { host: "::1", tls: "none" }],
  ["smtp://localhost?starttls=on", { tls: "starttls" }],
  ["smtps://a%40b:p%2Fw@mail.example.test", { port: 465, tls: "implicit", login: { user: "a@b", pass: "p/w" } }],
])("%s is understood", (APPYARD_SMTP_URL, expected) => {
  expect(read({ APPYARD_SMTP_URL }).smtpServer).toMatchObject(expected);
});

test.each([
  "mail.example.test:587",
  "https://mail.example.test",
  "smtp://",
  "smtp://me@mail.example.test",
  "smtp://me:hunter2%@mail.example.test",
  "smtp://me:12/hunter2@mail.example.test",
  "smtp://me:12#hunter2@mail.example.test",
  "smtps://me:hunter2@mail.example.test?starttls=off",
  "smtp://mail.example.test?tls.rejectUnauthorized=false",
])("%s is refused by name, and is not repeated", (APPYARD_SMTP_URL) => {
  expect(() => read({ APPYARD_SMTP_URL })).toThrow(/^APPYARD_SMTP_URL must be (?!.*(hunter2|example))/);
});

test("mail needs one sender, and the console's address", () => {
  expect(read({ APPYARD_MAIL_FROM: '"Acme, Inc." <a@example.test>' }).mailFrom).toEqual({
    name: "Acme, Inc.",
    address: "a@example.test",
  });
  for (const APPYARD_MAIL_FROM of ["", "Acme", "a@example.test, b@example.test", "A\nB <a@example.test>"])
    expect(() => read({ APPYARD_MAIL_FROM })).toThrow(/^APPYARD_MAIL_FROM must be/);
  expect(() => read({ APPYARD_PUBLIC_URL: "" })).toThrow(/^APPYARD_PUBLIC_URL must be set/);
});

test("any name is one short line inside its quotes, and has no link once it is unlinked", () => {
  const pieces = ["\r\n", "\u2028", "\u0085", "\u202e", "”", '"', "😀", "a.b", "a。b", "http://", "é", " ", "\0"];
  const names = fc.array(fc.constantFrom(...pieces), { maxLength: 100, size: "max" }).map((each) => each.join(""));
  fc.assert(
    fc.property(names, (name) => {
      expect(quoted(name)).toMatch(/^“[^\p{Cc}\p{Cs}\u2028\u202e"“”]{0,80}”$/u);
      expect(unlinked(plain(name))).not.toMatch(/[.。]\p{L}|:\/\//u);
    }),
  );
});
