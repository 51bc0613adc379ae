// Debian's Postfix, run as root from a folder of its own. It listens on loopback, delivers example.test to one maildir,
// and has no transport that could relay.
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { simpleParser } from "mailparser";
import { afterFile } from "./cleanup.js";
import { startProgram, succeed } from "./programs.js";

const NOBODY = 65534;
export const LOGIN = { user: "app@yard", pass: "p:ss/w@rd #1" };

/** A server on loopback that hands each connection to `serve`, and drops them all when it is closed. */
export async function tcpServer(serve) {
  const sockets = new Set();
  const server = createServer((socket) => (sockets.add(socket.on("error", () => {})), serve(socket)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((done) => (server.close(done), sockets.forEach((socket) => socket.destroy())));
  afterFile(close);
  return { port: server.address().port, sockets, close };
}

/** Postfix asks another program about passwords, here in Dovecot's protocol. */
const passwordChecker = () =>
  tcpServer((socket) => {
    socket.write("VERSION\t1\t1\nMECH\tPLAIN\tplaintext\nSPID\t1\nCUID\t1\nDONE\n");
    const right = `resp=${btoa(`\0${LOGIN.user}\0${LOGIN.pass}`)}`;
    createInterface(socket).on("line", (line) => {
      const [command, id, ...fields] = line.split("\t");
      if (command === "AUTH") socket.write(`${fields.includes(right) ? "OK" : "FAIL"}\t${id}\tuser=appyard\n`);
    });
  });

const mainCf = (dir, checkerPort) => `compatibility_level = 3.6
queue_directory = ${dir}/queue
data_directory = ${dir}/data
maillog_file_prefixes = ${dir}
maillog_file = ${dir}/log
myhostname = mail.example.test
inet_interfaces = 127.0.0.1
inet_protocols = ipv4
mydestination =
alias_maps =
default_transport = error:It relays nothing
in_flow_delay = 0
smtpd_peername_lookup = no
smtpd_relay_restrictions = reject_unauth_destination
smtpd_recipient_restrictions = check_recipient_access inline:{ {busy@example.test = 450 Try later}, {gone@example.test = 550 No such user} }
virtual_mailbox_domains = example.test
virtual_mailbox_base = ${dir}/mail
virtual_mailbox_maps = static:box/
virtual_uid_maps = static:${NOBODY}
virtual_gid_maps = static:${NOBODY}
smtpd_tls_chain_files = ${dir}/key.pem, ${dir}/certificate.pem
smtpd_sasl_type = dovecot
smtpd_sasl_path = inet:127.0.0.1:${checkerPort}
`;

const WITH_LOGIN = "-o smtpd_sasl_auth_enable=yes -o smtpd_sender_restrictions=permit_sasl_authenticated,reject";

const masterCf = (ports) => `127.0.0.1:${ports.plain} inet n - n - - smtpd
127.0.0.1:${ports.starttls} inet n - n - - smtpd -o smtpd_tls_security_level=encrypt ${WITH_LOGIN}
127.0.0.1:${ports.tls} inet n - n - - smtpd -o smtpd_tls_wrappermode=yes ${WITH_LOGIN}
cleanup unix n - n - 0 cleanup
qmgr unix n - n 300 1 qmgr
tlsmgr unix - - n 1000? 1 tlsmgr
rewrite unix - - n - - trivial-rewrite
bounce unix - - n - 0 bounce
defer unix - - n - 0 bounce
error unix - - n - - error
virtual unix - n n - - virtual
anvil unix - - n - 1 anvil
proxymap unix - - n - - proxymap
postlog unix-dgram n - n - 1 postlogd
`;

const accepts = (port) =>
  new Promise((done) => {
    const socket = connect(port, "127.0.0.1").on("error", () => done(false));
    socket.on("data", () => (socket.destroy(), done(true)));
  });

const filesIn = (dir) =>
  existsSync(dir) ? readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()) : [];

/** It puts off mail to busy@example.test, and refuses gone@example.test. Its ports with TLS ask for `LOGIN`. */
export async function startPostfix() {
  // Its own users must be able to reach the folder, and the tests' root is closed to them.
  const dir = mkdtempSync(join(tmpdir(), "appyard-postfix-"));
  chmodSync(dir, 0o755);
  afterFile(() => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  for (const name of ["etc", "queue", "mail"]) mkdirSync(join(dir, name));
  chownSync(join(dir, "mail"), NOBODY, NOBODY);
  const certificate = join(dir, "certificate.pem");
  await succeed("openssl", [
    ..."req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=mail".split(" "),
    ...["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", join(dir, "key.pem"), "-out", certificate],
  ]);

  const checker = await passwordChecker();
  const taken = await Promise.all([0, 1, 2].map(() => tcpServer(() => {})));
  const ports = { plain: taken[0].port, starttls: taken[1].port, tls: taken[2].port };
  const config = join(dir, "etc");
  for (const [name, text] of Object.entries({ "main.cf": mainCf(dir, checker.port), "master.cf": masterCf(ports) })) {
    writeFileSync(join(config, name), text);
    // Postfix waits for a file that has only just changed to cool down.
    utimesSync(join(config, name), 0, 0);
  }
  // This makes the queue's folders.
  await succeed("postfix", ["-c", config, "check"]);
  await Promise.all(taken.map(({ close }) => close()));
  await startProgram("/usr/lib/postfix/sbin/master", ["-c", config], () => accepts(ports.plain));

  return {
    ports,
    certificate,
    url: `smtp://127.0.0.1:${ports.plain}`,
    /** Parsed, with `deliveredTo` from the envelope. */
    received: () =>
      Promise.all(
        filesIn(join(dir, "mail/box/new")).map(async ({ parentPath, name }) => {
          const parsed = await simpleParser(readFileSync(join(parentPath, name)));
          return { ...parsed, deliveredTo: parsed.headers.get("x-original-to") };
        }),
      ),
  };
}
