/** Serves on a port just after the server's, or on any if that one is taken. */
export const serveNear = <Served>(
  serverPort: number,
  offset: number,
  serve: (port: number) => Promise<Served>,
): Promise<Served> => (serverPort === 0 ? serve(0) : serve(serverPort + offset).catch(() => serve(0)));
