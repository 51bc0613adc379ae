import { type Document, parseDocuments, type Revision } from "../../../documents/index.js";
import { nameOfFile, readText } from "./read-text.js";

export * from "../../../documents/index.js";

export const readDocuments = async (path: string, revise?: Revision): Promise<Document[]> =>
  parseDocuments(await readText(path), nameOfFile(path), revise);
