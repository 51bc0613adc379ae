import { COLORS, type Column, type Style, WIDTH } from "./sheet.js";

export const FULL_WIDTH: Column = { from: 0, to: WIDTH };
export const AMOUNTS: Column = { from: WIDTH - 90, to: WIDTH, alignRight: true };

export const LABEL: Style = { size: 8, bold: true, color: COLORS.muted };
export const NOTE: Style = { size: 7.5, color: COLORS.muted };
export const FIGURE: Style = { isFigure: true };
