import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { report, run, UsageError, verify } from "../../api/index.ts";
import { readShown } from "../../runtime/report/stored/shown.ts";
import { margo, scratchFolder } from "../scratch.ts";
import { exampleFiles } from "../support.ts";

// The claims add up to 48,000, and the margin is half of an sd of 6,000.
const files = {
  "margo.json": "{}",
  "data/claims.csv": "year,paid\n1,18000\n2,30000",
  "parts/house.margo": "/// The board's choice.\nlet multiple = 0.5",
  "book/a.margo": `import { multiple } from "../parts/house.margo"
let spread = 12.5%
/// </script><img src=x onerror=alert(1)> \u001b[2J
liability motor { distribution: normal(sum(table("../data/claims.csv").paid), cv: spread), margin: sd_multiple(multiple) }
let listed = [liability { name: "=1+1", distribution: 1, margin: sd_multiple(0) }]
sensitivity wider { spread: 2 * spread }
assert motor.margin > 4_000, "Below the minimum"`,
};

async function written(options = {}) {
  const folder = scratchFolder(files);
  const file = join(folder, "out.html");
  await report(join(folder, "book/a.margo"), file, options);
  const html = readFileSync(file, "utf8");
  const edited = (from, to) => {
    expect(html.replace(from, to)).not.toBe(html);
    writeFileSync(join(folder, "edited.html"), html.replace(from, to));
    return join(folder, "edited.html");
  };
  const withManifest = (change) =>
    edited(/(?<=id="margo-report">).*(?=<\/script>)/, (json) => {
      const manifest = JSON.parse(json);
      change(manifest);
      return JSON.stringify(manifest).replaceAll("<", "\\u003c");
    });
  return { folder, file, html, edited, withManifest };
}

describe("report", () => {
  test("it opens with the figures and the failed assertion, and loads nothing", async () => {
    const { html } = await written();
    const summary = html.slice(html.indexOf("<header>"), html.indexOf("</header>"));
    expect(summary).toMatch(/48,000.*3,000.*51,000.*69\.1%/s);
    expect(summary).toContain("Below the minimum");
    expect(html).not.toMatch(/<img|<link|https?:|url\(/);
    expect(html).not.toContain("\u001b");
    expect(html.match(/<\/script>/g)).toHaveLength(1);
  });

  test("its manifest holds every statement that a parser finds in the page", async () => {
    const { statements, manifest } = readShown((await written({ set: { spread: "10%" } })).html);
    expect(JSON.parse(manifest).statements).toEqual(statements);
  });

  test("it has the same bytes wherever it is written from", async () => {
    const { folder, html } = await written();
    const { status, stdout } = margo(join(folder, "book"), "report", "a.margo", "-o", "again.html");
    expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining("data/claims.csv") });
    expect(readFileSync(join(folder, "book/again.html"), "utf8")).toBe(html);
  });

  test("an error leaves an earlier report as it was, and an input is never overwritten", async () => {
    const { folder, file, html } = await written();
    expect(await report(join(folder, "book/a.margo"), file, { set: { spread: "-1" } })).toMatchObject({
      written: false,
    });
    expect(readFileSync(file, "utf8")).toBe(html);
    symlinkSync(join(folder, "data/claims.csv"), join(folder, "link.xlsx"));
    await expect(report(join(folder, "book/a.margo"), join(folder, "link.xlsx"))).rejects.toThrow("inputs");
    await expect(report(join(folder, "book/a.margo"), join(folder, "a.pdf"))).rejects.toThrow(UsageError);
  });

  test("the workbook holds numbers as numbers, and names as text", async () => {
    const { folder } = await written();
    await report(join(folder, "book/a.margo"), join(folder, "out.xlsx"));
    const { unzipSync, strFromU8 } = await import("fflate");
    const parts = Object.entries(unzipSync(readFileSync(join(folder, "out.xlsx")))).map(([name, bytes]) => [
      name,
      strFromU8(bytes),
    ]);
    const text = (pattern) =>
      parts
        .filter(([name]) => pattern.test(name))
        .map(([, xml]) => xml)
        .join("");
    expect(text(/workbook\.xml$/).match(/(?<=name=")[^"]+/g)).toEqual([
      "Summary",
      "Values",
      "motor",
      "listed",
      "listed 1 =1+1",
      "wider",
      "Sensitivities compared",
    ]);
    expect(text(/sheet1\.xml$/)).toMatch(/<v>48000<\/v>.*<v>3000<\/v>.*<v>51000<\/v>.*<v>0\.69146246/s);
    expect(text(/worksheets/)).not.toContain("<f>");
    expect(text(/sharedStrings/)).toContain("=1+1");
  });
});

describe("verify", () => {
  test.each(Object.keys(exampleFiles()).filter((name) => name.endsWith(".margo")))("the report of %s", async (name) => {
    const file = join(scratchFolder(), "out.html");
    await report(join("examples", name), file);
    expect(await verify(file)).toMatchObject({ verified: true, problems: [], notes: [] });
  });

  test("a report with --set and a failed assertion is still true", async () => {
    const { file } = await written({ set: { spread: "10%" } });
    expect(margo(".", "verify", file)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("1 failed assertion"),
    });
  });

  test.each([
    [">3,000<", ">3,001<", "motor.margin is shown as 3,001, but the sources give 3,000"],
    [">69.1%<", ">69%<", "motor.confidence"],
    [/(<tspan data-figure="motor.margin">)3,000/, "$14,000", "motor.margin"],
    [' data-figure="motor.margin">3,000', ">3,000", "motor.margin"],
    ['<span class="number">12.5%', '<span class="number">15%', "line 2 of book/a.margo"],
    ["<code>12.5%", "<code>15%", '"12.5%"'],
    [/<li class="error">.*?<\/li>/, "", "Failed assertion"],
    ["</body>", "<script>1</script></body>", "script"],
    [/"statements".*/s, "", "damaged"],
    ['"format":1', '"format":2', "format 2"],
  ])("it fails when %s becomes %s", async (from, to, words) => {
    const { verified, problems } = await verify((await written()).edited(from, to));
    expect({ verified, problem: problems[0] }).toEqual({ verified: false, problem: expect.stringContaining(words) });
  });

  test("it names the file and the figures when stored data is edited", async () => {
    const file = (await written()).withManifest((manifest) => {
      manifest.files.at(-1).base64 = btoa("year,paid\n1,18000\n2,31000");
    });
    const problems = (await verify(file)).problems.join("\n");
    expect(problems).toContain("motor.best_estimate is shown as 48,000, but the sources give 49,000");
    expect(problems).toContain("data/claims.csv does not have its stated hash");
  });

  test("another layout is a note, not a failure", async () => {
    const file = (await written()).edited(/<style>.*<\/style>(.*?)<h2>Values/s, "$1<p>Restyled</p><h2>Plain values");
    expect(await verify(file)).toMatchObject({ verified: true, notes: [expect.stringContaining("Restyled")] });
  });

  test("a report stored in format 1 verifies", async () => {
    expect(await verify("test/cli/stored/format-1.html")).toMatchObject({ verified: true });
  });

  test("--extract writes sources that run", async () => {
    const { folder, file } = await written();
    await verify(file, { extract: join(folder, "out") });
    expect(readFileSync(join(folder, "out/book/a.margo"), "utf8")).toBe(files["book/a.margo"]);
    expect((await run(join(folder, "out/book/a.margo"))).values.motor.margin).toBe(3000);
  });

  test.each(["../escaped", "a/../../escaped", "..\\escaped", ".git/config"])(
    "--extract refuses the path %s",
    async (path) => {
      const { folder, withManifest } = await written();
      const file = withManifest((manifest) => manifest.files.push({ ...manifest.files[0], path }));
      expect(await verify(file, { extract: join(folder, "out") })).toMatchObject({ verified: false });
      expect([existsSync(join(folder, "escaped")), existsSync(join(folder, "out"))]).toEqual([false, false]);
    },
  );

  test("--extract follows no link, and overwrites nothing", async () => {
    const { folder, file } = await written();
    for (const name of ["out", "elsewhere"]) mkdirSync(join(folder, name));
    symlinkSync(join(folder, "elsewhere"), join(folder, "out/data"));
    await expect(verify(file, { extract: join(folder, "out") })).rejects.toThrow("nothing was extracted");
    expect(readdirSync(join(folder, "elsewhere"))).toEqual([]);
    writeFileSync(join(folder, "book/a.margo"), "let mine = 1");
    await expect(verify(file, { extract: folder })).rejects.toThrow("there already");
  });
});
