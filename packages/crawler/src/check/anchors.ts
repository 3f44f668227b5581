import { unescape as percentDecode } from 'node:querystring';

/** Routes of scripted pages, and the views and clips of an SVG image. */
const NAMES_NO_ELEMENT = /^[!/]|^svgView\(|^(t|xywh)=/;

/** A fragment as a browser holds it, without a text directive. Undefined if it needs no anchor. */
export function anchorWanted(written: string): string | undefined {
  const fragment = new URL(`x:#${written}`).hash.slice(1).replace(/:~:.*/s, '');
  const needsNone = /^(top)?$/i.test(percentDecode(fragment)) || NAMES_NO_ELEMENT.test(fragment);
  return needsNone ? undefined : fragment;
}

/** As written, and then decoded. Code hosts prefix the ids in a README, and a script makes up for that. */
export function hasAnchor(anchors: ReadonlySet<string>, fragment: string): boolean {
  const decoded = percentDecode(fragment);
  return anchors.has(fragment) || anchors.has(decoded) || anchors.has(`user-content-${decoded}`);
}
