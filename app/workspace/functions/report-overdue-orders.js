/** @type {import("quire/function-globals").Handler} */
exports.handler = async () => {
  const today = api.formatDate(new Date(), "YYYY-MM-DD");
  const { items } = await api.queryRecords("orders", {
    filter: { status: { in: ["new", "packed"] }, dueDate: { lt: today } },
    sort: "dueDate",
  });

  const file = await api.storeAsCSV(items, `overdue-${today}.csv`, {
    folder: "/reports",
    headers: ["orderNumber", "status", "dueDate", "total"],
  });
  if (!file.success) return file;
  return { success: true, data: { fileUrl: file.fileUrl }, metrics: { overdue: items.length } };
};
