import type { LimitName } from "./trial.ts";

const within = (area: string, names: string) => names.split(/\s+/).map((name) => `${area}.${name}` as LimitName);

/** By the test file that meets them. */
export const TRIED_ELSEWHERE: Record<string, LimitName[]> = {
  "discord/limits.test.ts": within(
    "discord",
    `contentLength embeds embedTitleLength embedDescriptionLength embedFields embedValueLength embedFooterLength
     embedsTotalLength files fileBytes rowItems customIdLength buttonLabelLength placeholderLength options
     layoutComponents layoutTextLength layoutTextBytes sectionTexts commandTotalLength`,
  ),
  "compute/limits.test.ts": within(
    "functions",
    "concurrentRuns recordCallsPerMinute httpRequestsPerMinute functionCallsPerMinute inboundRequestsPerMinute",
  ),
  "compute/triggers.test.ts": ["functions.chainDepth"],
  "html/http.test.ts": within("browser", "formBytes formValues formWithFilesBytes"),
  "tools/inputs.test.ts": ["tools.identityTries"],
  "html/pure.test.ts": ["browser.htmlDepth"],
  "pages/forms.test.ts": within("pages", "valuesPerInput visitorSubmissionsPerMinute"),
  "people/sign-in.test.ts": within("people", "linksPerEmail attemptsPerClient"),
};

/** By the reason. */
export const NOT_TRIED: Record<string, LimitName[]> = {
  "It is a time: a lifetime, a wait or a pace, which has no size to send": [
    ...within("request", "lingerMs"),
    ...within("views", "runPatienceMs runRedrawMs runWaitMs attachmentMs boardDelayMs boardAgeMs registrationRetryMs"),
    ...within("console", "stagedFileMs"),
    ...within("data", "writeRetryMs idempotencyKeyMs abandonedImportMs"),
    ...within("csv", "abandonedPiecesMs"),
    ...within("files", "linkMs longestLinkMs unsentUploadMs"),
    ...within(
      "people",
      `sessionMs adminSessionMs requestedLinkMs issuedLinkMs providerVisitMs providerTimeoutMs discoveryMs
       discordRolesMs discordRetryMs signInWindowMs`,
    ),
    ...within("notifications", "providerTimeoutMs outboxMs"),
    ...within("pages", "submissionMemoryMs submissionLeaseMs repeatWaitMs"),
    ...within(
      "functions",
      `defaultTimeoutMs reportGraceMs runRetentionMs signatureToleranceSeconds unrecordedMs cutOffGraceMs sweepMs
       localSweepMs firstTurnMs turnMs`,
    ),
    ...within(
      "tools",
      `answerWaitMs backgroundAnswerWaitMs runMs nextStepWaitMs progressIntervalMs unseenMs uploadRetentionMs
       runRetentionMs`,
    ),
    ...within(
      "discord",
      `signatureAgeMs deferAfterMs lastAnswerMs tokenLifeMs handlerTurnMs receiptMs watchdogMs pageTtlMs deletedPageMs
       requestTimeoutMs firstRetryMs retryWaitMs answerLeadMs editIntervalMs`,
    ),
  ],
  "It refuses nothing: what lies past it is cut, paged or left out": [
    ...within("views", "sheetLength entryLength rowLength cellLength descriptionLength barLength trailPlaces"),
    ...within("console", "rowsPerPage listedItems differingLines"),
    ...within("data", "problems examples"),
    ...within("csv", "previewRows choices warnings"),
    ...within("people", "returnPathLength"),
    ...within("notifications", "providerAnswerBytes outboxMessages outboxAttachmentBytes"),
    ...within("pages", "chartCategories chartSeries calendarEvents pickerOptions searchedTitles searchedColumns"),
    ...within("functions", "logEntries logCharacters logEntryCharacters eventBytes"),
    ...within(
      "tools",
      `storedStepBytes logLines logLineLength historyTextLength historyAnswers historyResultBytes rowsPerPage
       searchResults rememberedSearchResults queuedActionsShown`,
    ),
    ...within("browser", "lookupQueryLength feedbackLength pieSlices"),
  ],
  "It is a default, or the size of Quire's own batches, caches and retries, which no caller meets": [
    ...within("request", "defaultPageSize"),
    ...within("data", "cachedResultBytes sweepRecords"),
    ...within("csv", "pieceBytes batchBytes batchRows exportPageRecords"),
    ...within("files", "unsentRemovedAtOnce"),
    ...within("backup", "pageRows pageBytes"),
    ...within("pages", "defaultRows"),
    ...within("functions", "inlineBytes defaultQueryRecords sweepRuns pruneRuns isolatesPerRequest"),
    ...within("discord", "rememberedInteractions replays requestAttempts editAttempts"),
  ],
  "A full queue gives a notice to try again, which names no figure; no test fills one": ["discord.waitingClicks"],
  "Cloudflare enforces it, and the local runtime does not": within("functions", "leastCpuMs mostCpuMs memoryMegabytes"),
};
