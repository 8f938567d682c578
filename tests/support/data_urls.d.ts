export default function parse(url: string): { mimeType: object; body: Uint8Array } | null;
