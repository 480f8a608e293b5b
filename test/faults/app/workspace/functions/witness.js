exports.handler = async (_event, context) => {
  const { label } = executionParams.data ?? executionParams.payload;
  await api.createRecord("effects", { label, run: context.executionId });
  // Long enough for a kill to find some runs between their effect and their end.
  await new Promise((resolve) => setTimeout(resolve, 300));
  return { label };
};
