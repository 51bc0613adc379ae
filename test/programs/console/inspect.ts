// What every page must pass. With CONSOLE_SCREENSHOTS set to a folder, it also saves a picture of each there.
import { basename, join } from "node:path";
import { accessibilityFindings, NARROW, scrollsSideways, seeHeading, settled, WIDE } from "../../support/browser.js";

const { CONSOLE_SCREENSHOTS } = process.env;
let pictures = 0;

export async function inspect(page, name) {
  const picture = async (kind) =>
    CONSOLE_SCREENSHOTS &&
    page.screenshot({
      path: join(CONSOLE_SCREENSHOTS, `${kind}-${basename(expect.getState().testPath, ".test.ts")}-${pictures}.png`),
      fullPage: true,
    });
  await settled(page);
  pictures++;
  await picture("wide");
  const findings = await accessibilityFindings(page);
  const isCutOff = `[...document.querySelectorAll(":not(.unseen) > .table")].some((each) => each.scrollWidth > each.clientWidth)`;
  if (await page.evaluate(isCutOff)) findings.push("A table is cut off.");
  await page.setViewportSize(NARROW);
  await page.emulateMedia({ colorScheme: "dark" });
  await picture("narrow");
  if (await scrollsSideways(page)) findings.push("It is wider than a narrow screen.");
  await page.setViewportSize(WIDE);
  await page.emulateMedia({ colorScheme: "light" });
  if (await page.locator("main .notice:has(button.small)").count()) findings.push("A read failed.");
  expect({ name, findings }).toEqual({ name, findings: [] });
}

/** Goes by the history, as a link would, which spares loading the console and axe for each. */
export async function tour(page, root, headings) {
  for (const [path, heading] of Object.entries(headings)) {
    await page.evaluate(`history.pushState(null, "", "${root}${path}"); dispatchEvent(new PopStateEvent("popstate"))`);
    await seeHeading(page, heading);
    await inspect(page, root + path);
  }
}
