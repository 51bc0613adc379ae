import type { Http2Server } from "node:http2";

export function createService(onWaiting: (key: string, id: string) => void): Http2Server;
