/** The settings that go to the server. */

interface Inspected {
  globalValue?: unknown;
  workspaceValue?: unknown;
}
interface Section {
  [name: string]: unknown;
}

const EDITOR_ONLY = /^(server|panel|trace)\./;

/** Only what the user has set, nested. VS Code's defaults would override ucg.toml. */
export function chosenSettings(
  names: string[],
  inspect: (name: string) => Inspected | undefined,
): Section {
  const chosen: Section = {};
  for (const name of names.map((each) => each.replace(/^ucg\./, ""))) {
    const found = inspect(name);
    const value = found?.workspaceValue ?? found?.globalValue;
    if (value === undefined || value === null || EDITOR_ONLY.test(name)) continue;
    const [group = "", key] = name.split(".");
    chosen[group] = key ? { ...(chosen[group] as Section | undefined), [key]: value } : value;
  }
  return chosen;
}
