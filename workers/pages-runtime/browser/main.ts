import { runBoards } from "./board.ts";
import { applyControlsAsTheyChange } from "./controls.ts";
import { runDialogs } from "./dialogs.ts";
import { focusEachNewStep, submitInPlace } from "./forms.ts";
import { runInputs } from "./inputs.ts";
import { runQuickSearch } from "./quick-search.ts";
import { adoptTimeZone, refreshWhileBusy } from "./refresh.ts";
import { runShortcuts } from "./shortcuts.ts";
import { adoptToast } from "./toast.ts";
import { followLinksInPlace, onEachView } from "./updates.ts";
import { mountWidgets } from "./widgets.ts";

// Every page works without this script, but for dragging. It only makes them smooth.
followLinksInPlace();
submitInPlace();
applyControlsAsTheyChange();
onEachView(mountWidgets);
runInputs();
runDialogs();
focusEachNewStep();
onEachView(adoptToast);
runBoards();
runShortcuts();
runQuickSearch();
adoptTimeZone();
refreshWhileBusy();
