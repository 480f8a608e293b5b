export async function loadWorkspaceFiles(
  _site: { url: string; token: string; workspace: string },
  _app: string,
): Promise<void> {}
