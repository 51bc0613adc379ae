const role = "platform_ops";

export const cases = {
  getMailStatus: { role },
  listMail: { role },
  retryMail: { role, body: { since: "2190-01-01T00:00:00Z" } },
  sendTestMail: { role, body: { to: "ada@example.test" } },
};
