import type { AnyNode, MemberExpression, MethodDefinition, Program, Property, PropertyDefinition } from "acorn";

type Found = AnyNode | null | undefined;

/** Reads a module's top-level values without running it. Whatever it cannot be sure of is `undefined`. */
export class Constants {
  readonly #variables = new Map<string, Found>();
  /** What top-level statements such as `Menu.pageId = "menu"` have set. */
  readonly #assigned = new Map<Found, Map<string, Found>>();

  constructor({ body }: Program) {
    for (const statement of body) {
      if (statement.type === "ClassDeclaration") this.#variables.set(statement.id.name, statement);
      if (statement.type === "ExpressionStatement") this.#assign(statement.expression);
      if (statement.type !== "VariableDeclaration") continue;
      for (const { id, init } of statement.declarations) {
        if (id.type === "Identifier") this.#variables.set(id.name, this.#resolve(init));
      }
    }
  }

  named(name: string): Found {
    return this.#variables.get(name);
  }

  /** An object's property, or a class's static field, inherited or not. */
  memberOf(holder: Found, name: string): Found {
    const assigned = this.#assigned.get(holder);
    if (assigned?.has(name)) return assigned.get(name);
    if (holder?.type === "ObjectExpression") {
      const last = holder.properties.findLast((each) => each.type === "SpreadElement" || keyOf(each) === name);
      return last?.type === "Property" ? this.#resolve(last.value) : undefined;
    }
    if (holder?.type !== "ClassDeclaration" && holder?.type !== "ClassExpression") return undefined;
    const own = holder.body.body.flatMap((member) => staticValuesIn(member, name));
    return own.length > 0 ? this.#resolve(own.at(-1)) : this.memberOf(this.#resolve(holder.superClass), name);
  }

  textOf(node: Found): string | undefined {
    const value = this.#resolve(node);
    if (value?.type === "Literal") return String(value.value);
    if (value?.type === "BinaryExpression" && value.operator === "+") return this.#joined([value.left, value.right]);
    if (value?.type === "TemplateElement") return value.value.cooked ?? undefined;
    if (value?.type !== "TemplateLiteral") return undefined;
    return this.#joined([...value.quasis, ...value.expressions].sort((a, b) => a.start - b.start));
  }

  #joined(parts: AnyNode[]): string | undefined {
    const texts = parts.map((part) => this.textOf(part));
    return texts.includes(undefined) ? undefined : texts.join("");
  }

  #resolve(node: Found): Found {
    if (node?.type === "Identifier") return this.named(node.name);
    if (node?.type !== "MemberExpression") return node;
    const name = keyOf(node);
    return name === undefined ? undefined : this.memberOf(this.#resolve(node.object), name);
  }

  #assign(node: AnyNode): void {
    if (node.type !== "AssignmentExpression") return;
    if (node.left.type === "Identifier") this.#variables.delete(node.left.name);
    if (node.left.type !== "MemberExpression") return;
    const holder = this.#resolve(node.left.object);
    const name = keyOf(node.left);
    if (!holder || name === undefined) return;
    const value = node.operator === "=" ? this.#resolve(node.right) : undefined;
    this.#assigned.set(holder, (this.#assigned.get(holder) ?? new Map()).set(name, value));
  }
}

/** Under an older `target`, the compiler writes a static field as `static { this.name = value }`. */
function staticValuesIn(member: AnyNode, name: string): Found[] {
  if (member.type === "PropertyDefinition" || member.type === "MethodDefinition") {
    return member.static && keyOf(member) === name ? [member.value] : [];
  }
  if (member.type === "StaticBlock") return member.body.flatMap((statement) => staticValuesIn(statement, name));
  const set = member.type === "ExpressionStatement" ? member.expression : undefined;
  if (set?.type !== "AssignmentExpression" || set.left.type !== "MemberExpression") return [];
  return set.left.object.type === "ThisExpression" && keyOf(set.left) === name ? [set.right] : [];
}

function keyOf(node: MemberExpression | Property | PropertyDefinition | MethodDefinition): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : node.key;
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !node.computed ? key.name : undefined;
}
