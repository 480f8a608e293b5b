import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Target } from "../../../../core/view/actions.ts";
import type { Control, Filter } from "../../../../core/view/nodes.ts";
import { FIELD } from "../protocol.ts";
import { domId, type Screen } from "../screen.ts";
import { Empty } from "./block.tsx";
import { Icon } from "./icon.tsx";
import { changesOf, Link } from "./link.tsx";

export interface ControlsProps {
  /** The id of the node that they belong to. */
  owner: string;
  search?: Control;
  filters?: Filter[];
  /** The params of the pagers that a change sends back to their first page. */
  pagers: string[];
  screen: Screen;
  children?: Child;
}

export function removing(params: string[]): Record<string, null> {
  return Object.fromEntries(params.map((param) => [param, null]));
}

function controlsOf({ search, filters = [] }: ControlsProps): Control[] {
  return search ? [search, ...filters] : filters;
}

/** Where the controls are all empty, unless they are already. */
function cleared(props: ControlsProps): Target | undefined {
  const controls = controlsOf(props);
  if (controls.every(({ value }) => value === "")) return undefined;
  return { type: "params", set: removing([...controls.map(({ param }) => param), ...props.pagers]) };
}

function nameOf({ param }: Control, screen: Screen): string {
  return screen.inForm ? FIELD.param + param : param;
}

function FilterControl({ filter, id, name }: { filter: Filter; id: string; name: string }): JSX.Element {
  return (
    <div class={filter.value ? "filter active" : "filter"}>
      <label for={id}>{filter.label}</label>
      {filter.type === "select" ? (
        <select id={id} name={name}>
          <option value="">All</option>
          {filter.options.map(({ value, label }) => (
            <option value={value} selected={value === filter.value}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <input
          id={id}
          name={name}
          type={filter.type}
          value={filter.value}
          step={filter.type === "number" ? "any" : undefined}
        />
      )}
    </div>
  );
}

/** A search box and filters. The script applies them as they change; without it, a button does. */
export function Controls(props: ControlsProps): JSX.Element | null {
  const { owner, search, filters = [], pagers, screen, children } = props;
  const own = controlsOf(props).map(({ param }) => param);
  if (own.length === 0) return children ? <div class="controls">{children}</div> : null;

  const clear = cleared(props);
  const posting = screen.inForm ? { name: FIELD.go, value: changesOf(removing(pagers)), formnovalidate: true } : {};
  const content = (
    <>
      {search && (
        <div class="search">
          <Icon name="search" />
          <input
            id={domId(owner, "search")}
            type="search"
            name={nameOf(search, screen)}
            value={search.value}
            placeholder="Search"
            aria-label="Search"
            autocomplete="off"
          />
        </div>
      )}
      {filters.map((filter) => (
        <FilterControl filter={filter} id={domId(owner, "filter", filter.param)} name={nameOf(filter, screen)} />
      ))}
      <button type="submit" class="button without-script" data-apply {...posting}>
        Apply
      </button>
      {clear && (
        <Link to={clear} screen={screen} class="button quiet">
          Clear
        </Link>
      )}
      {children}
    </>
  );
  if (screen.inForm) return <div class="controls">{content}</div>;

  const kept = Object.entries(screen.params).filter(([param]) => !own.includes(param) && !pagers.includes(param));
  return (
    <form id={domId(owner, "controls")} class="controls" method="get" action={screen.path}>
      {content}
      {kept.map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
    </form>
  );
}

/** Says why a list is empty: nothing is there, or nothing matches. */
export function NoResults(props: { controls: ControlsProps; text: string | undefined; children?: Child }): JSX.Element {
  const { controls, text, children } = props;
  const isNarrowed = cleared(controls) !== undefined;
  return (
    <Empty>
      <strong>{isNarrowed ? "Nothing matches" : (text ?? "Nothing here yet")}</strong>
      {isNarrowed ? "Try other words, or clear the filters." : children}
    </Empty>
  );
}
