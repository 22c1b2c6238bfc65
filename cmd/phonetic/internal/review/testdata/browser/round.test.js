// The whole round as a user makes it: run, open the page from disk, decide, save, run again.

import assert from "node:assert/strict";

import { example, mark, scenario, verdictsOn } from "./harness.js";

/** @type {(rows: Record<string, unknown>[], column: string) => string} */
const column = (rows, name) => rows.map((row) => row[name] || "-").join(" ");

scenario("decisions last from round to round", async (user) => {
  const customers = example("customers.csv");
  user.write("c.csv", customers);
  user.run("dedupe --in c.csv --report review.html");
  let page = await user.open();
  assert.deepEqual(await page.locator("#totals dd").allTextContents(), ["10", "7", "3", "0", "2"]);
  assert.match(await page.innerText("#assumed"), /born\s+birthdate/);
  await page.selectOption("#section", "joined");
  const scores = (await page.locator(".score").allTextContents()).map(parseFloat);
  assert.deepEqual(scores, scores.toSorted((a, b) => a - b));
  const nowak = page.locator(".pair", { hasText: "Nowak" });
  assert.deepEqual(await nowak.locator("mark").allTextContents(), ["K", "w", "C", "v"]);
  assert.equal(await nowak.locator(".share").count(), 5);

  await page.keyboard.type("sdd");
  assert.equal(await verdictsOn(page), "same different different");
  await page.keyboard.press("u");
  await page.keyboard.type("kx");
  assert.equal(await verdictsOn(page), "same open open");
  await page.reload();
  await page.selectOption("#section", "joined");
  assert.equal(await verdictsOn(page), "same open open");
  await page.click("#undo");
  assert.equal(await verdictsOn(page), "same different open");
  await mark(page, "Different", "Okafor");
  await mark(page, "Different", "Okafor");
  assert.equal(await verdictsOn(page), "same different open");

  await page.keyboard.type("/DÉRBY sd");
  assert.equal(await verdictsOn(page), "");
  await page.fill("#search", "DÉRBY novak");
  assert.equal(await verdictsOn(page), "same");
  await page.fill("#search", "");
  await page.selectOption("#state", "open");
  assert.match(await page.innerText("#pairs"), /Okafor/);
  assert.equal(await verdictsOn(page), "open");
  assert.match(await page.innerText("#progress"), /2 of 5 decided · 2 changes not saved/);
  const first = await user.save(page);
  assert.equal(await page.innerText("#progress"), "2 of 5 decided");
  assert.equal(first.split("\n").length, 5);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /Nowak|Harmon/);

  // The table is turned round and added to, and one of the rows changes.
  const [header, ...rows] = customers.replace("Novak", "Novac").trim().split("\n");
  user.write("c.csv", [header, "11,Piet de Wit,1950-01-02,1 Markt,Gouda", ...rows.reverse()].join("\n"));
  const second = user.run("dedupe --in c.csv --decisions decisions.json --report review.html");
  const groupOf = (/** @type {number} */ id) => second.rows.find((row) => Number(row.id) === id)?.group;
  assert.notEqual(groupOf(1), groupOf(3));
  assert.match(second.messages, /1 of 2 decisions are not applied/);

  page = await user.open();
  assert.equal(await page.isDisabled("#undo"), true, "the moves of the first report do not reach the second");
  assert.match(await page.innerText("#lost"), /1 of 2/);
  await mark(page, "Same", "Okafor");
  await page.selectOption("#section", "earlier");
  assert.equal(await verdictsOn(page), "same different");
  const third = await user.save(page);
  assert.deepEqual(JSON.parse(third).decisions.slice(0, 2), JSON.parse(first).decisions);

  user.run("dedupe --in c.csv --decisions decisions.json --report review.html");
  page = await user.open();
  assert.equal(await user.save(page), third);
  await page.selectOption("#section", "earlier");
  await mark(page, "Same", "Bill Harmon");
  await mark(page, "Same", "Novak");
  assert.deepEqual(JSON.parse(await user.save(page)).decisions.map((/** @type {{same: boolean}} */ d) => d.same), [true, true]);
});

scenario("twins can be looked at, and joined", async (user) => {
  user.write("c.csv", example("customers.csv"));
  user.run("dedupe --in c.csv --report review.html");
  const page = await user.open();
  await page.selectOption("#section", "alike");
  assert.match(await page.innerText("#pairs"), /^Look-alikes/);
  assert.match(await page.locator(".pair", { hasText: "Mario" }).innerText(), /not joined.*Might be twins/s);
  await mark(page, "Same", "Mario");
  await user.save(page);
  const { rows } = user.run("dedupe --in c.csv --decisions decisions.json");
  assert.equal(rows[1].group, rows[3].group);
});

scenario("cells stay text", async (user, faults) => {
  const hostile = [
    `</script><script>alert(1)</script><!--<script>`,
    `<img src=x.png onerror=alert(2)>&amp;{{.ID}}`,
    `=HYPERLINK("x","y")`,
    `'+1\\u0041\t"two\nlines"`,
    "محمد عبد الله",
    "דוד \u202egnp\u2028\u0085.exe",
    "Mu\u0308ller 👩‍👩‍👧",
  ];
  const names = ["Anna Berg", "Carl Dunn", "Edith Frey", "Gus Hale", "Ida Jung", "Kai Lund", "Mia Nagy"];
  const note = "<b onclick=alert(3)>note";
  const line = (/** @type {string[]} */ cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",");
  const rows = names.flatMap((name, n) => [0, 1].map((copy) => [name, `19${n}5-0${n + 1}-1${n}`, hostile[n], `x${copy}`]));
  user.write("<i>.csv", [["name", "born", note, "__proto__"], ...rows].map(line).join("\n"));
  const command = "dedupe --in <i>.csv --column name --column born";
  user.run(`${command} --report review.html`);
  const page = await user.open();
  assert.equal(await page.innerText("h1"), "Review of <i>.csv");
  assert.equal(await page.locator("img, [onclick], h1 i").count(), 0);
  assert.equal(await page.locator("script").count(), 2);
  const shown = await page.locator(".cell").allTextContents();
  for (const text of [...hostile.slice(0, 5), "דוד U+202EgnpU+2028U+0085.exe"]) assert.ok(shown.includes(text), text);
  const direction = await page.locator(".cell", { hasText: "محمد" }).first().evaluate((cell) => getComputedStyle(cell).direction);
  assert.equal(direction, "rtl");

  await page.keyboard.type("jk" + "d".repeat(names.length));
  const saved = await user.save(page);
  assert.doesNotMatch(saved, /[<\u202e\u2028]/);
  /** @type {{a: Record<string, string>}[]} */
  const decisions = JSON.parse(saved).decisions;
  assert.deepEqual(decisions.map(({ a }) => a[note].normalize().trim()).sort(), hostile.map((text) => text.normalize()).sort());
  assert.deepEqual(Object.keys(decisions[0].a), [note, "__proto__", "born", "name"]);
  const again = user.run(`${command} --decisions decisions.json`);
  assert.match(again.messages, /rows: 14, groups: 14/);
  assert.doesNotMatch(again.messages, /not applied/);

  // Even a script that got in could load nothing.
  assert.deepEqual(faults, []);
  const refusedBy = await page.evaluate(() => {
    const refusal = new Promise((resolve) => addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective)));
    return fetch("data:,x").then(() => "nothing", () => refusal);
  });
  assert.equal(refusedBy, "connect-src");
  await page.close();
  faults.length = 0;
});

scenario("a link is reviewed", async (user) => {
  user.write("c.csv", example("customers.csv"));
  user.write("o.csv", "Vorname,Nachname,Straße\nRuth,Harmann,12 Mill Ln\nRuth,Harmon,12 Mill Lane\nPiet,de Wit,1 Markt\n");
  const command = "link o.csv c.csv --learn --one-to-one";
  assert.equal(column(user.run(`${command} --report review.html`).rows, "right_id"), "- 7 -");
  const page = await user.open();
  assert.deepEqual(await page.locator("main h2").evaluateAll((all) => all.map((h) => h.firstChild?.textContent)), ["Links", "Near misses"]);
  assert.deepEqual(await page.locator(".pair").last().locator("td:nth-child(2) .cell").allTextContents(), ["Ruth Harmann", "Ruth Harmon"]);
  await mark(page, "Same", "left 1");
  await mark(page, "Same", "left 2");
  assert.match(await page.innerText("#message"), /2 decisions contradict/);
  await mark(page, "Different", "left 2");
  assert.equal(await page.isHidden("#message"), true);
  await user.save(page);
  assert.equal(column(user.run(`${command} --decisions decisions.json`).rows, "right_id"), "7 - -");
});

scenario("spellings are reviewed", async (user) => {
  user.write("n.txt", "Thomson\nThomson\nThompson\nThomsen\nAndersen\nAndersson\nAnders\n");
  const command = "group --in n.txt -a ratio --min 85";
  assert.equal(column(user.run(`${command} --report review.html`).rows, "group"), "1 1 1 1 2 3 2");
  let page = await user.open();
  await mark(page, "Different", "Thomsen");
  await mark(page, "Same", "Thompson");
  await mark(page, "Same", "Andersson");
  await user.save(page);
  assert.equal(column(user.run(`${command} --decisions decisions.json --report next.html`).rows, "group"), "1 1 1 2 3 3 3");

  const chain = [[true, "Thomson", "Thompson"], [true, "Thompson", "Thomsen"], [true, "Thomsen", "Thomson"]];
  const decisions = chain.map(([same, a, b]) => ({ same, a: { text: a }, b: { text: b } }));
  user.write("chain.json", JSON.stringify({ format: "phonetic decisions", version: 1, decisions }));
  user.run(`${command} --decisions chain.json --report next.html`);
  page = await user.open("next.html");
  await mark(page, "Different", "Thompson", "Thomsen");
  await page.selectOption("#state", "conflict");
  assert.equal(await verdictsOn(page), "same same different");
});

scenario("equal rows can be kept apart", async (user) => {
  user.write("t.csv", "name,born\n" + "Anna Berg,1970-01-12\n".repeat(3) + "Anna Burg,1970-01-12\nCarl Dunn,1955-06-07\n");
  assert.equal(column(user.run("dedupe --in t.csv --report review.html").rows, "group"), "1 1 1 1 2");
  const page = await user.open();
  await mark(page, "Different", "1 more pair");
  await mark(page, "Same", "Burg");
  await user.save(page);
  assert.equal(column(user.run("dedupe --in t.csv --decisions decisions.json").rows, "group"), "1 2 3 1 4");
});

scenario("a long list has pages, and each report its own memory", async (user) => {
  user.write("n.txt", Array.from({ length: 60 }, (_, n) => `name ${n}\nNAME ${n}\n`).join(""));
  user.run("group --in n.txt -a exact --report review.html");
  user.run("group --in n.txt -a exact --min 99 --report other.html");
  const page = await user.open();
  await page.evaluate(() => scrollTo(0, 3000));
  await page.keyboard.press("s");
  assert.equal(await page.innerText("#progress"), "0 of 60 decided", "a key does not decide on a card that is out of sight");
  await page.click("#next");
  await page.keyboard.type("ks");
  assert.equal(await page.innerText("#position"), "51 to 60 of 60 pairs");
  await page.reload();
  assert.equal(await page.getAttribute("[aria-current]", "data-verdict"), "same");

  assert.equal(await (await user.open("other.html")).innerText("#progress"), "0 of 60 decided");
  const twin = await user.open();
  await twin.keyboard.type("kd");
  await page.locator("#progress", { hasText: "2 of 60" }).waitFor();
});

scenario("a browser that stores nothing is noticed", async (user) => {
  user.write("n.txt", "Meyer\nMeier\n");
  user.run("group --in n.txt -a koeln --report review.html");
  await user.context.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error("full");
    };
  });
  const page = await user.open();
  await mark(page, "Same");
  assert.match(await page.innerText("#message"), /keeps nothing/);
  assert.equal(JSON.parse(await user.save(page)).decisions.length, 1);
});
