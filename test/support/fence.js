// Loaded into a server with --import. It then resolves no name, and connects only to loopback ports that it has listened
// on itself or that the file TEST_OPEN_PORTS lists, whatever URLs it is given or finds stored.
import dns from "node:dns";
import { readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import net from "node:net";

const LOOPBACK = "127.0.0.1";
const fenced = (code) => Object.assign(new Error("the test's fence refused it"), { code });

const { lookup } = dns;
// Listening looks its address up too, which asks nobody.
dns.lookup = (name, ...rest) =>
  name === LOOPBACK ? lookup(name, ...rest) : process.nextTick(rest.at(-1), fenced("ENOTFOUND"));
dns.promises.lookup = () => Promise.reject(fenced("ENOTFOUND"));
for (const method of Object.getOwnPropertyNames(dns.promises.Resolver.prototype).filter((name) => /^re/.test(name))) {
  dns.promises[method] = dns.promises.Resolver.prototype[method] = dns.promises.lookup;
  dns[method] = dns.Resolver.prototype[method] = (...args) => process.nextTick(args.at(-1), fenced("ENOTFOUND"));
}
syncBuiltinESMExports();

const ownPorts = new Set();
const { listen } = net.Server.prototype;
net.Server.prototype.listen = function (...args) {
  this.prependOnceListener("listening", () => ownPorts.add(String(this.address().port)));
  return listen.apply(this, args);
};

const isOpen = (port) =>
  ownPorts.has(port) || readFileSync(process.env.TEST_OPEN_PORTS, "utf8").split("\n").includes(port);

const { connect } = net.Socket.prototype;
net.Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const { host, port, path } = typeof first === "object" ? first : { port: first, host: second };
  if (!path && host === LOOPBACK && isOpen(String(port))) return connect.apply(this, args);
  // Writes then wait for the connection, and the failure comes later, as a real one does.
  this.connecting = true;
  setImmediate(() => this.destroy(fenced("ECONNREFUSED")));
  return this;
};
