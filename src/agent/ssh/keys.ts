// ed25519 keys in the forms that OpenSSH keeps them in.
import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from "node:crypto";
import { SshReader, sshStrings } from "./wire.js";

export const KEY_TYPE = "ssh-ed25519";
const MAGIC = "openssh-key-v1\0";

export interface PublicKey {
  /** As it stands in a signature. */
  blob: Buffer;
  key: KeyObject;
}
export interface HostKey {
  blob: Buffer;
  privateKey: KeyObject;
}

const jwkOf = (point: Buffer) => ({ kty: "OKP", crv: "Ed25519", x: point.toString("base64url") });

/** Takes a line of a .pub file. */
export function parsePublicKey(line: string): PublicKey {
  const [type, encoded = ""] = line.trim().split(/\s+/);
  const blob = Buffer.from(encoded, "base64");
  const point = blob.subarray(-32);
  if (type !== KEY_TYPE || point.length < 32 || !blob.equals(sshStrings(KEY_TYPE, point)))
    throw new Error(`it is not an ${KEY_TYPE} public key`);
  return { blob, key: createPublicKey({ format: "jwk", key: jwkOf(point) }) };
}

export function parsePrivateKey(text: string): HostKey {
  const armoured = /-----BEGIN OPENSSH PRIVATE KEY-----([^-]+)-----END/.exec(text)?.[1];
  if (!armoured) throw new Error("it is not an OpenSSH private key. Make one with ssh-keygen -t ed25519");
  const file = new SshReader(Buffer.from(armoured, "base64"));
  file.take(MAGIC.length);
  const [cipher] = [file.text(), file.text(), file.string(), file.take(4)];
  if (cipher !== "none") throw new Error("it has a passphrase, which a host key must not");
  const blob = file.string();
  const secret = new SshReader(file.string());
  secret.take(8);
  if (secret.text() !== KEY_TYPE) throw new Error("it is not an ed25519 key");
  const [point, pair] = [secret.string(), secret.string()];
  const damaged = new Error("it is damaged: its private and public halves do not match");
  if (point.length !== 32 || pair.length !== 64) throw damaged;
  const privateKey = createPrivateKey({
    format: "jwk",
    key: { ...jwkOf(point), d: pair.toString("base64url", 0, 32) },
  });
  // Node takes any seed beside any point, and every host would then refuse what it signs.
  const { x = "" } = createPublicKey(privateKey).export({ format: "jwk" });
  if (!blob.equals(sshStrings(KEY_TYPE, Buffer.from(x, "base64url")))) throw damaged;
  return { blob, privateKey };
}

export const publicLineOf = ({ blob }: { blob: Buffer }): string => `${KEY_TYPE} ${blob.toString("base64")}`;

/** The text of a new private key, as ssh-keygen would write it. */
export function newPrivateKey(): string {
  const { x = "", d = "" } = generateKeyPairSync("ed25519").privateKey.export({ format: "jwk" });
  const [point, seed] = [Buffer.from(x, "base64url"), Buffer.from(d, "base64url")];
  const fields = sshStrings(KEY_TYPE, point, Buffer.concat([seed, point]), "");
  const secret = Buffer.concat([Buffer.alloc(8), fields, Buffer.from([1, 2, 3, 4, 5])]);
  const header = [Buffer.from(MAGIC), sshStrings("none", "none", ""), Buffer.from([0, 0, 0, 1])];
  const encoded = Buffer.concat([...header, sshStrings(sshStrings(KEY_TYPE, point), secret)]).toString("base64");
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${encoded.replace(/.{1,70}/g, "$&\n")}-----END OPENSSH PRIVATE KEY-----\n`;
}
