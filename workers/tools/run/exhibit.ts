import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Display, Place } from "../../../sdk/tools/component.ts";
import { IOError } from "../../../sdk/tools/errors.ts";
import { describeError } from "../handling.ts";
import { errorNotice } from "../screens/parts.ts";

/** A fault in the app's code while something is drawn spoils only that. The run goes on. */
export function drawingFailed(id: string, error: unknown): ViewNode {
  console.error("A part of a run could not be drawn:", error);
  return errorNotice(id, "This could not be shown", { ...describeError(error), cause: undefined });
}

/** One display of a step. Most are drawn once; a table is drawn for each look, since it pages. */
export class Exhibit {
  readonly id: string;
  readonly display: Display;
  firstDrawn: ViewNode[] = [];

  constructor(id: string, display: Display) {
    this.id = id;
    this.display = display;
  }

  /** A fault here is the handler's to hear of, unless it is only that rows could not be fetched. */
  async drawFirst(place: Place): Promise<void> {
    try {
      this.firstDrawn = [await this.display.draw(place)].flat();
    } catch (error) {
      if (!(error instanceof IOError && error.kind === "RESPONSE_HANDLER_ERROR")) throw error;
      this.firstDrawn = [drawingFailed(this.id, error)];
    }
  }

  async draw(place: Place): Promise<ViewNode[]> {
    if (!this.display.isLive) return this.firstDrawn;
    try {
      return [await this.display.draw(place)].flat();
    } catch (error) {
      return [drawingFailed(this.id, error)];
    }
  }
}
