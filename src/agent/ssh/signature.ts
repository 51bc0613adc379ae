// Signs and checks requests in OpenSSH's SSHSIG format, so that `ssh-keygen -Y` can do either side.
import { createHash, sign, verify } from "node:crypto";
import { sha256 } from "../json.js";
import { type HostKey, KEY_TYPE, type PublicKey } from "./keys.js";
import { SshReader, sshStrings } from "./wire.js";

export interface SignedParts {
  method: string;
  path: string;
  timestamp: string;
  body: Buffer;
}

const MAGIC = Buffer.from("SSHSIG");
const PREAMBLE = Buffer.concat([MAGIC, Buffer.from([0, 0, 0, 1])]);
const NAMESPACE = "fort-agent";

function signedData({ method, path, timestamp, body }: SignedParts, hash: string): Buffer {
  const text = [method, path, timestamp, sha256(body)].join("\n");
  return Buffer.concat([MAGIC, sshStrings(NAMESPACE, "", hash, createHash(hash).update(text).digest())]);
}

export function signRequest({ blob, privateKey }: HostKey, parts: SignedParts): string {
  const signature = sshStrings(KEY_TYPE, sign(null, signedData(parts, "sha512"), privateKey));
  return Buffer.concat([PREAMBLE, sshStrings(blob, NAMESPACE, "", "sha512", signature)]).toString("base64");
}

export function isSignedBy({ blob, key }: PublicKey, parts: SignedParts, header: string): boolean {
  try {
    const reader = new SshReader(Buffer.from(header, "base64"));
    if (!reader.take(PREAMBLE.length).equals(PREAMBLE) || !reader.string().equals(blob)) return false;
    const [namespace, reserved, hash] = [reader.text(), reader.text(), reader.text()];
    const inner = new SshReader(reader.string());
    const isKnown =
      namespace === NAMESPACE && reserved === "" && ["sha256", "sha512"].includes(hash) && inner.text() === KEY_TYPE;
    return isKnown && verify(null, signedData(parts, hash), key, inner.string()) && inner.isSpent && reader.isSpent;
  } catch {
    return false;
  }
}
