import { Header } from "tar";

/** Each entry is a tar header's fields, with `text` as a file's content. */
export function tarOf(entries) {
  const blocks = entries.flatMap(({ text = "", ...fields }) => {
    const header = new Header({
      type: "File",
      mode: 0o644,
      size: Buffer.byteLength(text),
      mtime: new Date(0),
      ...fields,
    });
    header.encode();
    const body = Buffer.alloc(Math.ceil(header.size / 512) * 512);
    body.write(text);
    return [header.block, body];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
