import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { sheet, sheetAt, upload } from "./support.ts";

const quire = useQuire();

const PROPERTIES = [
  { name: "itemName", type: "string", required: true },
  { name: "price", type: "number", label: "Unit price (net)" },
  { name: "due", type: "date" },
];
const HEADER = "itemName,price,due\n";
const BODY = "Café €,12.5,2031-03-25\nBolt,7,2031-04-02\n";
const CLEAN = HEADER + BODY;
const ROWS = [
  { itemName: "Café €", price: 12.5, due: "2031-03-25" },
  { itemName: "Bolt", price: 7, due: "2031-04-02" },
];
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");

function formWith(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}

describe("a file gives the same records as a clean one", () => {
  test.each([
    ["as it is", CLEAN],
    ["with a byte order mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
    ["with mixed line ends", "itemName,price,due\rCafé €,12.5,2031-03-25\r\nBolt,7,2031-04-02"],
    ["in UTF-16 with tabs", Buffer.from(`\uFEFF${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
    ["in big-endian UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["in Windows-1252", windows1252(CLEAN)],
    ["from a German spreadsheet", "itemName;price;due\nCafé €;12,50 €;25.03.2031\nBolt;7,00 €;02.04.2031\n"],
    ["with a sep= line", `sep=|\n${CLEAN.replaceAll(",", "|")}`],
    [
      "with titles and totals",
      `Price list; spring,,\nPrinted:,2031-01-01\n\n${CLEAN}Total,19.5,\n\nExported by Sample App\n`,
    ],
    ["with blank rows and empty columns", `\n${CLEAN.replaceAll("\n", ",,\n,,,,\n \n")}\x1a`],
    ["with every cell quoted", CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ["with spaces after the commas", 'price, itemName, due\n12.5, "Café €", 2031-03-25\n7, Bolt, 2031-04-02\n'],
    ["with headers by label and in another case", ` ITEM NAME ,"Unit price\n(net)",Due\n${BODY}`],
    ["with the header repeated", CLEAN.replace("Bolt", `${HEADER}Bolt`)],
    ["with a column of row numbers", `,${HEADER}0,Café €,12.5,2031-03-25\n1,Bolt,7,2031-04-02`],
    ["in a Markdown fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["with a rule below the header", `${HEADER}--------,-----,---\n${BODY}\n(2 rows affected)`],
    ["with Ctrl-Z on its last cell", `${CLEAN.trim()}\x1a`],
    ["with a comma after one row", CLEAN.replace("04-02", "04-02,")],
    ["with a counted total", `${CLEAN}Total (2 items),19.5,`],
    ["in a form", formWith({ file: new File([CLEAN], "prices.csv") })],
  ])("%s", async (_, file) => {
    const prices = await sheet(quire.api, PROPERTIES);
    expect(await prices.send(file)).toMatchObject({ status: 200, imported: 2 });
    expect(await prices.rows()).toEqual(ROWS);
  });
});

describe("a refusal names the place and the cause, and stores nothing", () => {
  test.each([
    ["an empty file", "", 1, "file", /is empty/],
    ["a workbook", Buffer.from("PK\x03\x04\x14\0\0\0"), undefined, "file", /\.xlsx.*Save the sheet as CSV/],
    ["JSON", '[{"itemName": "Bolt"}]', undefined, "file", /JSON/],
    ["two encodings", Buffer.concat([Buffer.from(CLEAN), windows1252("Thé,1,\n")]), 4, "file", /encoding=/],
    ["no header", BODY, 1, "", /names no field/],
    ["an unknown header", "itemName,prise\nBolt,1", 1, "prise", /Did you mean "price".*unknownColumns=ignore/],
    ["a header twice", "itemName,price,Price\nBolt,1,2", 1, "Price", /columns 2 and 3/],
    ["no column for a required field", "price\n1", 1, "itemName", /no column/],
    [
      "a bad value below a quoted line break",
      `${HEADER}"two\r\nlines",1,\n\nNut,cheap,`,
      5,
      "price",
      /"cheap" is not a number/,
    ],
    ["a missing value", `${CLEAN},1,`, 4, "itemName", /required/],
    ["a cell too many", `${CLEAN}Nut,1,2031-01-01,oops`, 4, "column 4", /"oops".*no header/],
    ["a quote that never closes", `${HEADER}"Nut,1,\n${BODY}`, 2, "file", /quote/],
    ["a quote that swallows a row", `${HEADER}"Nut,1,\n"Bolt",2,\n`, 2, "file", /quote/],
    [
      "dates in either order",
      `${HEADER}Nut,1,01/02/2031\nBolt,1,03/04/2031`,
      2,
      "due",
      /"01\/02\/2031".*dateOrder=dmy/,
    ],
    ["dates in both orders", `${HEADER}Nut,1,25/02/2031\nBolt,1,02/25/2031`, 3, "due", /month first.*row 2/],
    ["a point that may be either mark", "itemName;price\nNut;1.234", 2, "price", /1\.234 \(decimal=point\) or 1234/],
    ["a line that may be a remark", `${CLEAN}\nAsk about discounts,,`, 5, "file", /footerRows=1/],
    ["a second table", `${CLEAN}\nSummary\nFood,3`, 5, "file", /footerRows=2/],
    ["a subtotal", `${HEADER}Nut,1,\nSubtotal,1,\n${BODY}`, 3, "file", /totalRows=skip/],
    ["a bank's first line", `${HEADER}Opening balance,100,\n${BODY}`, 2, "file", /totalRows=skip/],
    ["a bank's last line", `${CLEAN}Closing balance,119.5,`, 4, "file", /totalRows=skip/],
    ["a sum without a label", `${CLEAN},19.50,`, 4, "file", /sum of the rows.*footerRows=1/],
    ["a total that does not add up", "itemName,price\nNut,1\nTotal,45", 3, "file", /not the sum.*footerRows=0/],
    ["a header again in another order", `${CLEAN}price,itemName,due\n1,2,`, 4, "file", /another order/],
    ["names in a column without one", ",itemName\nHardware,Nut", 2, "column 1", /"Hardware".*no header/],
    ["a thousand without quotes", "price,itemName\n7,Nut\n1,234.50,", 3, "price", /"1,234.50" may be one cell/],
    ["a point beside dotted dates", `${HEADER}Nut,1.234,25.03.2031`, 2, "price", /decimal=comma/],
    ["a point in a price", `${HEADER}Nut,€1.234,`, 2, "price", /decimal=comma/],
    ["an option in a form", formWith({ file: new File([CLEAN], "a.csv"), dryRun: "true" }), undefined, "body", /URL/],
  ])("%s", async (_, file, row, field, message) => {
    const prices = await sheet(quire.api, PROPERTIES);
    const { status, details } = await prices.send(file);
    expect(status).toBe(400);
    expect(details[0]).toEqual({ row, field, message: expect.stringMatching(message) });
    expect(await prices.rows()).toEqual([]);
  });
});

test.each([
  ["dateOrder=mdy", `${HEADER}Nut,,01/02/2031`, { due: "2031-01-02" }],
  ["decimal=comma", "itemName;price\nNut;1.234", { price: 1234 }],
  ["percent=fraction", `${HEADER}Nut,7%,`, { price: 0.07 }],
  ["firstYear=1900", `${HEADER}Nut,,25/12/31`, { due: "1931-12-25" }],
  ["encoding=windows-1250", Buffer.from("itemName\n\xe8aj", "latin1"), { itemName: "čaj" }],
  ["unknownColumns=ignore", "itemName,colour\nNut,red", {}],
  ["columns=Thing=itemName,%233=", "Thing,price,price\nNut,1,2", { price: 1 }],
  ["headerRow=2", "itemName,price\nitemName,due\nNut,2031-01-01", { due: "2031-01-01" }],
  ["footerRows=1", `${HEADER}Nut,,\nAll items,9,`, {}],
  ["totalRows=skip", `${HEADER}Opening balance,9,\nNut,1,2031-01-01\nNut total,1,`, { price: 1, due: "2031-01-01" }],
  ["totalRows=import", `${HEADER}Subtotal sign,9,`, { itemName: "Subtotal sign", price: 9 }],
  ["footerRows=0", `${HEADER}Total,9,`, { itemName: "Total", price: 9 }],
])("%s settles what the file leaves open", async (query, file, data) => {
  const prices = await sheet(quire.api, PROPERTIES);
  expect(await prices.send(file, query)).toMatchObject({ imported: 1 });
  expect(await prices.rows()).toEqual([{ itemName: "Nut", ...data }]);
});

test.each([
  ["Total,45.2,2031-05-01", { itemName: "Total", price: 45.2, due: "2031-05-01" }],
  ["Total Tools,3,2031-05-01", { itemName: "Total Tools", price: 3, due: "2031-05-01" }],
  ["#42,,", { itemName: "#42" }],
  ["End of year party,,", { itemName: "End of year party" }],
])("the last row %s is a record", async (row, data) => {
  const prices = await sheet(quire.api, PROPERTIES);
  await prices.send(CLEAN + row);
  expect(await prices.rows()).toEqual([...ROWS, data]);
});

test("a total that fills every column is skipped when it adds up", async () => {
  const prices = await sheet(quire.api, PROPERTIES);
  expect(await prices.send("itemName;price\nNut;1.000,10\nBolt;0,20\nSumme;1.000,30")).toMatchObject({ imported: 2 });
});

test("a misspelt option is refused, so that a dry run is never taken for an import", async () => {
  const prices = await sheet(quire.api, PROPERTIES);
  expect(await prices.send(CLEAN, "dryrun=true")).toMatchObject({ status: 400 });
  expect(await prices.send(CLEAN, "dryRun=true")).toEqual({ status: 200, imported: 2, warnings: [] });
  expect(await prices.rows()).toEqual([]);
});

test("all that was assumed or skipped is in the warnings", async () => {
  const prices = await sheet(quire.api, PROPERTIES);
  const { warnings } = await prices.send(
    windows1252(`Prices\n${HEADER}Thé,1.234,25/12/31\nNut,€2\nBolt,$3,\nTotal,6,`),
  );
  expect(warnings.map(({ row, message }) => `${row} ${message}`)).toEqual([
    expect.stringMatching(/^1 "Prices".*headerRow/),
    expect.stringMatching(/^3 .*Windows-1252: "Thé/),
    expect.stringMatching(/^3 "1.234".*decimal=comma/),
    expect.stringMatching(/^3 "25\/12\/31".*firstYear/),
    expect.stringMatching(/^4 the row ends/),
    expect.stringMatching(/^5 "\$3" is in \$/),
    expect.stringMatching(/^6 "Total 6".*footerRows=0/),
  ]);
});

test("an extra column is skipped with a warning, once every field has its own", async () => {
  const prices = await sheet(quire.api, PROPERTIES);
  const { warnings } = await prices.send(`remark,${HEADER}urgent,Nut,1,`);
  expect(warnings).toEqual([{ row: 1, field: "remark", message: expect.stringMatching(/was skipped/) }]);
  expect(await prices.rows()).toEqual([{ itemName: "Nut", price: 1 }]);
});

test("a proposal names the one cell that makes a column text, and the dates that it cannot read", async () => {
  const file = "weight,packed\n1,01/02/2031\n2,\nabout 3,\n4,";
  expect(await upload(quire.api, "/collections/propose", file)).toMatchObject({
    collection: { properties: [{ type: "string" }, { type: "date" }] },
    warnings: [{ row: 4, field: "weight", message: expect.stringMatching(/"about 3".*not a number/) }],
    problems: [{ row: 2, field: "packed", message: expect.stringMatching(/dateOrder/) }],
  });
});

test("a part number that begins like a currency is proposed as text", async () => {
  const { collection } = await upload(quire.api, "/collections/propose", "part,price\nPEN12,PEN 12\nCUP-3,PEN 3");
  expect(collection.properties).toMatchObject([{ type: "string" }, { type: "number", format: "currency" }]);
});

test("text stays exact", async () => {
  const texts = ["007", "10,5", " padded ", "N/A", "1e5", '5" nail', "TRUE"];
  const codes = await sheet(quire.api, [{ name: "code", type: "string" }]);
  await codes.send(`code\n${texts.join("\n")}\n="008"`);
  expect(await codes.rows()).toEqual([...texts, "008"].map((code) => ({ code })));
});

test("references are ids or titles, and a title must name one record", async () => {
  const makers = await sheet(quire.api, [{ name: "name", type: "string" }]);
  const { data } = await makers.add([{ name: "Sample Maker 1" }, { name: "Twin" }, { name: "Twin" }]);
  const [{ id }, twin] = data;
  const reference = { type: "reference", target: makers.slug };
  const parts = await sheet(quire.api, [
    { name: "maker", ...reference },
    { name: "others", isArray: true, ...reference },
  ]);

  expect((await parts.send("maker\nTwin\nNobody")).details).toEqual([
    { row: 2, field: "maker", message: expect.stringMatching(/"Twin" names several/) },
    { row: 3, field: "maker", message: expect.stringMatching(/no record "Nobody"/) },
  ]);
  await parts.send(`maker,others\nsample maker 1,\n${twin.id},Sample Maker 1; ${twin.id}`);
  expect(await parts.rows()).toEqual([{ maker: id }, { maker: twin.id, others: [id, twin.id] }]);
});

test("a proposed collection fits its file", async () => {
  const file = [
    "Stock list;;;;;;;",
    "Part No.;Zip;Unit price;Share;In stock;Added;Checked;Kind",
    "007;10115;1.234,50 €;15%;yes;25.03.2031;2031-03-25 14:30Z;bolt",
    "12;20095;3 €;2,5%;no;01.04.2031;2031-03-26;bolt",
  ].join("\n");
  const { collection, columns, rows, problems } = await upload(quire.api, "/collections/propose?name=Stock", file);
  expect({ rows, problems, choices: columns.at(-1).choices }).toEqual({ rows: 2, problems: [], choices: ["bolt"] });

  await quire.api.post("/collections", collection);
  const stock = sheetAt(quire.api, "stock");
  await stock.send(file);
  expect((await stock.rows())[0]).toEqual({
    partNo: "007",
    zip: "10115",
    unitPrice: 1234.5,
    share: 15,
    inStock: true,
    added: "2031-03-25",
    checked: "2031-03-25T14:30:00.000Z",
    kind: "bolt",
  });
});

test("a preview shows the rows with secrets masked, and says which option to ask for", async () => {
  const keys = await sheet(quire.api, [...PROPERTIES, { name: "pin", type: "string", isSecret: true }]);
  const file = "Item name,due,pin\nNut,,1234\nBolt,01/02/2031,";
  expect(await upload(quire.api, `/records/slug/${keys.slug}/import/preview`, file)).toMatchObject({
    rows: 2,
    columns: [{ header: "Item name", field: "itemName" }, { field: "due" }, { field: "pin" }],
    sample: [{ row: 2, data: { itemName: "Nut", pin: "********" } }],
    problems: [{ row: 3, field: "due" }],
    questions: ["dateOrder"],
  });
  expect(await keys.rows()).toEqual([]);
});
