import fc from "fast-check";
import { parseIdentifier } from "../../../src/server/modules/promises/service.js";
import { createKeyring } from "../../../src/server/modules/secrets/index.js";
import { fieldAt, fill } from "../../../src/server/modules/webhook-sources/rules.js";
import { checkSignature } from "../../../src/server/modules/webhook-sources/schemes.js";
import { SECRET, SIGNERS } from "../../support/webhooks.js";

const text = (options) => fc.string({ unit: "binary", ...options });
const check = (scheme, headers, body, secret = SECRET) =>
  checkSignature(scheme, [secret], (name) => headers[name.toLowerCase()], Buffer.from(body), new Date());

test("an identifier is split at its first colon, and anything else is refused", () => {
  fc.assert(
    fc.property(text({ minLength: 1 }), fc.uuid(), (key, id) => {
      expect([parseIdentifier(`key:${key}:${key}`), parseIdentifier(`id:${id}`)]).toEqual([
        { key: `${key}:${key}` },
        { id },
      ]);
      for (const wrong of [`id:${id}${key}`, ` key:${key}`])
        expect(() => parseIdentifier(wrong)).toThrow("identifier must be");
    }),
  );
});

test.each(Object.keys(SIGNERS))(
  "%s: a signature holds for its own body alone, and no other header passes",
  (scheme) => {
    fc.assert(
      fc.property(text({ minLength: 1 }), text({ minLength: 1 }), (body, noise) => {
        const headers = SIGNERS[scheme](body);
        const name = Object.keys(headers).find((each) => each.includes("signature"));
        check(scheme, headers, body);
        for (const wrong of [
          () => check(scheme, headers, body + noise),
          () => check(scheme, { ...headers, [name]: noise }, body),
        ])
          expect(wrong).toThrow(expect.objectContaining({ code: "signature_invalid" }));
      }),
    );
  },
);

test("one good signature among several is enough", () => {
  const stripe = SIGNERS.stripe("{}")["stripe-signature"].replace(",", ",v0=00,v1=00,");
  const standard = SIGNERS.standard_webhooks("{}");
  expect(() => check("stripe", { "stripe-signature": stripe }, "{}")).not.toThrow();
  expect(() =>
    check(
      "standard_webhooks",
      { ...standard, "webhook-signature": `v1a,AA v1,AA ${standard["webhook-signature"]}` },
      "{}",
    ),
  ).not.toThrow();
});

test("the example in GitHub's documentation verifies", () => {
  const headers = { "x-hub-signature-256": "sha256=757107ea0eb2509fc211221cce984b8a37570b6d7586c22c46f4379c8b043e17" };
  expect(() => check("github", headers, "Hello, World!", "It's a Secret to Everybody")).not.toThrow();
});

test("a pointer reaches any key and nothing inherited, and a field is never read as a template", () => {
  fc.assert(
    fc.property(text(), text({ minLength: 1 }), (name, value) => {
      expect(fieldAt({ a: [{ [name]: value }] }, `/a/0/${name.replaceAll("~", "~0").replaceAll("/", "~1")}`)).toBe(
        value,
      );
      expect(fill("<{/a}>", { a: `{/b}$&${value}`, b: "no" })).toBe(`<{/b}$&${value}>`);
    }),
  );
  for (const pointer of ["/constructor/name", "/list/length", "/text/0"])
    expect(fill(`{${pointer}}`, { list: [], text: "a" })).toEqual({ missing: pointer });
});

test("a sealed text opens only whole, and only for its owner", () => {
  const keyring = createKeyring(["k".repeat(32)]);
  fc.assert(
    fc.property(text(), (secret) => {
      const sealed = keyring.seal(secret, "owner");
      expect(keyring.open(sealed, "owner")).toBe(secret);
      for (const wrong of [() => keyring.open(sealed, "another"), () => keyring.open(sealed.slice(0, -2), "owner")])
        expect(wrong).toThrow();
    }),
  );
});
