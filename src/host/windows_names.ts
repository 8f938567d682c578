// The names that Windows gives to devices. Node gets past them, and makes files that most other
// programs can neither open nor delete.

const DEVICES = String.raw`nul|con|conin\$|conout\$|prn|aux|(?:com|lpt)[1-9¹²³]`;
const BARE_DEVICE = new RegExp(`^(${DEVICES})[ .]*:?$`, "i");
const DEVICE_STEM = new RegExp(`^(${DEVICES}) *(?:[.:]|$)`, "i");
// Of all devices, only this one is in every folder on Windows 11 too.
const NUL_IN_A_FOLDER = /(?:^[a-z]:|\\)nul[ .]*:?$/i;
const FULL_DEVICE = /^\\\\[.?]\\[^\\]+$/;
const PIPE = /^\\\\[^\\]+\\pipe\\/i;
// After this prefix, Windows takes each name as it is written.
const LITERAL = "\\\\?\\";

/** The full name of the device or pipe that a path stands for. */
export function deviceAt(path: string, access: "read" | "write" = "write"): string | undefined {
  const spelling = path.replaceAll("/", "\\");
  if (FULL_DEVICE.test(spelling) || PIPE.test(spelling)) return spelling;
  if (spelling.startsWith(LITERAL)) return undefined;
  if (path === "/dev/null" || NUL_IN_A_FOLDER.test(spelling)) return "\\\\.\\NUL";
  const name = BARE_DEVICE.exec(spelling)?.[1].toUpperCase();
  if (name === "CON") return access === "read" ? "\\\\.\\CONIN$" : "\\\\.\\CONOUT$";
  return name && `\\\\.\\${name}`;
}

/** Why nothing should be made under a path's last name, if there is a reason. */
export function faultOfName(path: string): string | undefined {
  if (path.startsWith(LITERAL)) return undefined;
  const name = path.replace(/^[a-z]:/i, "").split(/[\\/]/).at(-1)!;
  const device = DEVICE_STEM.exec(name)?.[1];
  if (device) return `Windows keeps the name ${device} for a device`;
  const endsBadly = /[ .]$/.test(name) && name !== "." && name !== "..";
  return endsBadly ? "on Windows a name cannot end in a dot or a space" : undefined;
}
