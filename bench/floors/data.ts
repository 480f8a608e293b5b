// Bare D1 statements: no sign-in, no validation and no total.
const LIST = "SELECT * FROM sales WHERE data ->> 'status' = ? ORDER BY data ->> 'total' DESC LIMIT 50";

const AGGREGATES = [
  "SELECT count(*) AS value FROM sales",
  "SELECT sum(data ->> 'quantity') AS value FROM sales",
  "SELECT avg(data ->> 'total') AS value FROM sales",
  "SELECT max(data ->> 'total') AS value FROM sales",
  "SELECT data ->> 'status' AS label, count(*) AS value FROM sales GROUP BY 1",
  "SELECT data ->> 'region' AS label, sum(data ->> 'quantity') AS value FROM sales GROUP BY 1",
];

export default {
  async fetch(request, { DB }): Promise<Response> {
    if (request.method === "POST") {
      const [id, data] = [crypto.randomUUID(), await request.text()];
      await DB.prepare("INSERT INTO sales (id, data) VALUES (?, ?)").bind(id, data).run();
      return Response.json({ id, data: JSON.parse(data) });
    }
    const status = new URL(request.url).searchParams.get("status");
    if (status) return Response.json((await DB.prepare(LIST).bind(status).all()).results);
    const answers = await DB.batch(AGGREGATES.map((query) => DB.prepare(query)));
    return Response.json(answers.map(({ results }) => results));
  },
} satisfies ExportedHandler<{ DB: D1Database }>;
