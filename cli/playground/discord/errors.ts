const REFUSALS = {
  unauthorized: [401, 0, "401: Unauthorized"],
  notFound: [404, 0, "404: Not Found"],
  crashed: [500, 0, "500: Internal Server Error"],
  unknownChannel: [404, 10003, "Unknown Channel"],
  unknownServer: [404, 10004, "Unknown Guild"],
  unknownMember: [404, 10007, "Unknown Member"],
  unknownMessage: [404, 10008, "Unknown Message"],
  unknownRole: [404, 10011, "Unknown Role"],
  unknownUser: [404, 10013, "Unknown User"],
  unknownWebhook: [404, 10015, "Unknown Webhook"],
  unknownInteraction: [404, 10062, "Unknown interaction"],
  unknownCommand: [404, 10063, "Unknown application command"],
  tooManyCommands: [400, 30032, "Maximum number of application commands reached"],
  tooLarge: [413, 40005, "Request entity too large"],
  alreadyAnswered: [400, 40060, "Interaction has already been acknowledged."],
  badUserAgent: [403, 40333, "Cloudflare is blocking your request. Set a DiscordBot User-Agent."],
  missingAccess: [403, 50001, "Missing Access"],
  notTheAuthor: [403, 50005, "Cannot edit a message authored by another user"],
  emptyMessage: [400, 50006, "Cannot send an empty message"],
  closedDms: [403, 50007, "Cannot send messages to this user"],
  notTextChannel: [400, 50008, "Cannot send messages in a non-text channel"],
  missingPermissions: [403, 50013, "Missing Permissions"],
  wrongChannelType: [400, 50024, "Cannot execute action on this channel type"],
  invalidToken: [401, 50027, "Invalid Webhook Token"],
  invalidBody: [400, 50035, "Invalid Form Body"],
  threadArchived: [400, 50083, "Thread is archived"],
  invalidJson: [400, 50109, "The request body contains invalid JSON."],
  threadLocked: [403, 160005, "Thread is locked"],
} as const;

export interface Problem {
  path: readonly PropertyKey[];
  message: string;
}

/** One of Discord's error answers. */
export class Refusal extends Error {
  readonly status: number;
  readonly body: { code: number; message: string; errors?: ErrorTree };

  constructor(kind: keyof typeof REFUSALS, problems: readonly Problem[] = []) {
    const [status, code, message] = REFUSALS[kind];
    const details = problems.map(({ path, message }) => `${path.join(".") || "body"}: ${message}`);
    super([`${message} (${code})`, ...details].join("\n"));
    this.status = status;
    this.body = { code, message, ...(problems.length > 0 && { errors: treeOf(problems) }) };
  }
}

export function invalidBody(path: readonly PropertyKey[], message: string): Refusal {
  return new Refusal("invalidBody", [{ path, message }]);
}

/** Discord's wording for an error code, for scripted faults. */
export function messageOfCode(code: number): string | undefined {
  return code === 0 ? undefined : Object.values(REFUSALS).find((refusal) => refusal[1] === code)?.[2];
}

type ErrorTree = Record<string, unknown>;

function treeOf(problems: readonly Problem[]): ErrorTree {
  const here = problems.filter(({ path }) => path.length === 0);
  if (here.length > 0) return { _errors: here.map(({ message }) => ({ code: "BASE_TYPE_INVALID", message })) };
  const branches = Map.groupBy(problems, ({ path }) => String(path[0]));
  const below = ({ path, message }: Problem): Problem => ({ path: path.slice(1), message });
  return Object.fromEntries([...branches].map(([key, branch]) => [key, treeOf(branch.map(below))]));
}

/** Something that Discord's own client would not let a person do, so nothing was sent. */
export class NotPossible extends Error {
  override readonly name = "NotPossible";
}
