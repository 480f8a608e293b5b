import type { Row } from "./format.ts";

/** Unseals on the way out, and seals with the new deployment's key on the way in. */
export type Recode = (secret: string) => Promise<string>;

/** Recodes the secrets in a stored text. */
export type SecretsIn = (text: string, recode: Recode) => Promise<string>;

export const wholeText: SecretsIn = (text, recode) => recode(text);

export const everyMember: SecretsIn = async (json, recode) => {
  const members = Object.entries<string>(JSON.parse(json)).map(async ([name, secret]) => [name, await recode(secret)]);
  return JSON.stringify(Object.fromEntries(await Promise.all(members)));
};

export function member(name: string): SecretsIn {
  return async (json, recode) => {
    if (!json.includes(`"${name}"`)) return json;
    const object: Record<string, unknown> = JSON.parse(json);
    const secret = object[name];
    return typeof secret === "string" ? JSON.stringify({ ...object, [name]: await recode(secret) }) : json;
  };
}

export const runInputSecrets = member("sealedTriggerParams");

export async function recodeRow(row: Row, columns: Record<string, SecretsIn>, recode: Recode): Promise<Row> {
  const recoded = { ...row };
  for (const [column, secretsIn] of Object.entries(columns)) {
    const text = row[column];
    if (typeof text === "string") recoded[column] = await secretsIn(text, recode);
  }
  return recoded;
}
